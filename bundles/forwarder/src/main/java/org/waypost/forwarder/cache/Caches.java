package org.waypost.forwarder.cache;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.waypost.api.EventLoop;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.forwarder.table.Gather;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/** The forwarding threads' caches as one content store. */
public final class Caches implements ContentStore {
    private final EventLoop control;
    private final CacheSpace space = new CacheSpace();
    private final List<Cache> caches = new CopyOnWriteArrayList<>();
    private volatile boolean admits = true;
    private volatile boolean serves = true;

    /** A prefix this long lies in one cache. */
    private volatile int keyComponents;

    /** Done once the latest call has all its work queued on the forwarding threads. */
    private CompletableFuture<?> latestCall = CompletableFuture.completedFuture(true);

    Caches(EventLoop control) {
        this.control = control;
    }

    Cache add(EventLoop loop) {
        Cache cache = new Cache(loop, space);
        cache.setFlags(admits, serves);
        caches.add(cache);
        return cache;
    }

    List<Cache> all() {
        return caches;
    }

    void shardBy(int components) {
        keyComponents = components;
    }

    void limitTo(long maxPackets, long maxBytes) {
        inTurn(() -> beginResize(maxPackets, maxBytes), offered -> finishResize());
    }

    /** Each cache must have offered what it does not use before any evicts. */
    private CompletableFuture<List<Boolean>> beginResize(long maxPackets, long maxBytes) {
        space.limitTo(maxPackets, maxBytes);
        return caches.size() == 1
                ? CompletableFuture.completedFuture(List.of())
                : tellAll(Cache::offerUnusedSpace);
    }

    private CompletableFuture<Void> finishResize() {
        return tellAll(Cache::fitIntoSpace).thenRun(space.pages::releaseIfUnused);
    }

    @Override
    public CompletableFuture<CacheStatus> status() {
        return inTurn(this::total);
    }

    private CompletableFuture<CacheStatus> total() {
        return askAll(Cache::status)
                .thenApply(parts -> parts.stream().reduce(Caches::sum).orElseThrow());
    }

    private static CacheStatus sum(CacheStatus one, CacheStatus other) {
        return new CacheStatus(
                one.capacity(),
                one.byteCapacity(),
                one.admits(),
                one.serves(),
                one.entries() + other.entries(),
                one.bytes() + other.bytes(),
                one.hits() + other.hits(),
                one.misses() + other.misses(),
                one.policy(),
                one.policyActive() && other.policyActive());
    }

    @Override
    public CompletableFuture<CacheStatus> configure(
            OptionalLong capacity, Optional<Boolean> admit, Optional<Boolean> serve) {
        return inTurn(
                () -> {
                    setFlags(admit.orElse(admits), serve.orElse(serves));
                    return beginResize(capacity.orElse(space.packetLimit()), space.byteLimit());
                },
                offered -> {
                    finishResize();
                    return total();
                });
    }

    private void setFlags(boolean admit, boolean serve) {
        admits = admit;
        serves = serve;
        tellAll(cache -> cache.setFlags(admit, serve));
    }

    @Override
    public CompletableFuture<Erased> erase(Name prefix, int limit) {
        return inTurn(
                () -> divide(prefix, limit),
                limits ->
                        askAll(cache -> cache.erase(prefix, limits.getOrDefault(cache, 0)))
                                .thenApply(Caches::sum));
    }

    private static Erased sum(List<Erased> parts) {
        return new Erased(
                parts.stream().mapToInt(Erased::count).sum(),
                parts.stream().anyMatch(Erased::moreRemain));
    }

    /** How many of the first {@code limit} packets under a prefix each cache may have. */
    private CompletableFuture<Map<Cache, Integer>> divide(Name prefix, int limit) {
        if (prefix.size() >= keyComponents || limit == Integer.MAX_VALUE) {
            return CompletableFuture.completedFuture(
                    caches.stream().collect(Collectors.toMap(cache -> cache, cache -> limit)));
        }
        record Held(Name name, Cache cache) {}
        return askAll(
                        cache ->
                                cache.namesToErase(prefix, limit).stream()
                                        .map(name -> new Held(name, cache))
                                        .toList())
                .thenApply(
                        parts -> {
                            Map<Cache, Integer> counts = new HashMap<>();
                            parts.stream()
                                    .flatMap(List::stream)
                                    .sorted(Comparator.comparing(Held::name))
                                    .limit(Math.max(0, limit))
                                    .forEach(held -> counts.merge(held.cache, 1, Integer::sum));
                            return counts;
                        });
    }

    @Override
    public CompletableFuture<Optional<Cached>> peek(Interest interest) {
        return inTurn(
                () ->
                        askAll(cache -> cache.peek(interest, cache.loop().nanoTime()))
                                .thenApply(
                                        parts ->
                                                parts.stream()
                                                        .flatMap(Optional::stream)
                                                        .min(
                                                                Comparator.comparing(
                                                                        cached ->
                                                                                cached.data()
                                                                                        .fullName()))));
    }

    private <T> CompletableFuture<T> inTurn(Supplier<CompletableFuture<T>> onlyTrip) {
        return inTurn(() -> CompletableFuture.completedFuture(true), ready -> onlyTrip.get());
    }

    /**
     * Keeps calls in order. One that needs no first trip is queued at once, ahead of any later
     * packet, unless it must wait for a call that does.
     */
    private synchronized <F, T> CompletableFuture<T> inTurn(
            Supplier<CompletableFuture<F>> firstTrip, Function<F, CompletableFuture<T>> lastTrip) {
        CompletableFuture<CompletableFuture<T>> queued =
                latestCall
                        .handle((value, failure) -> true)
                        .thenCompose(ready -> firstTrip.get())
                        .thenApply(lastTrip);
        latestCall = queued;
        return queued.thenCompose(Function.identity());
    }

    private <T> CompletableFuture<List<T>> askAll(Function<Cache, T> question) {
        return Gather.on(control, caches, Cache::loop, question);
    }

    private CompletableFuture<List<Boolean>> tellAll(Consumer<Cache> order) {
        return askAll(
                cache -> {
                    order.accept(cache);
                    return true;
                });
    }
}
