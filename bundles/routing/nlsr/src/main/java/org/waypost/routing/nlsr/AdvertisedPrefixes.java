package org.waypost.routing.nlsr;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.management.RequestException;
import org.waypost.api.routing.Memento;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.config.Limits;
import org.waypost.routing.nlsr.state.SavedPrefixes;
import org.waypost.routing.nlsr.state.Storage;

/**
 * The prefixes that this router advertises: the operator's, from the file and from commands, and
 * those that applications have registered.
 */
final class AdvertisedPrefixes {
    private static final Logger LOG = LoggerFactory.getLogger(AdvertisedPrefixes.class);

    /** More than the TLV around one prefix, and its share of the packets' names and signatures. */
    private static final int OVERHEAD_BYTES = 20;

    private static final long MOST_BYTES = Limits.LSA_BYTES * 3L / 4;

    private static final int MEMENTO_VERSION = 1;

    private final EventLoop loop;
    private final Executor background;
    private final Storage storage;
    private final Path directory;
    private final Runnable onChange;
    private final Map<Name, Long> operators = new HashMap<>();
    private final Map<Name, Long> registered = new HashMap<>();
    private Map<Name, Long> configured = Map.of();
    private Map<Name, Long> lasting = Map.of();
    private SavedPrefixes saved = SavedPrefixes.NONE;
    private CompletableFuture<?> lastSave;
    private Optional<Memento> inherited = Optional.empty();
    private boolean loaded;
    private int count;
    private long bytes;

    AdvertisedPrefixes(RouterRuntime runtime, Storage storage, Path directory, Runnable onChange) {
        this.loop = runtime.control();
        this.background = runtime.background();
        this.storage = storage;
        this.directory = directory;
        this.onChange = onChange;
        this.lastSave =
                CompletableFuture.supplyAsync(this::readOrNone, background)
                        .thenAcceptAsync(
                                read -> {
                                    saved = read;
                                    loaded = true;
                                    configure(configured);
                                    applyInherited();
                                    onChange.run();
                                },
                                loop);
    }

    /** Applies what has changed in the file, and leaves the effects of commands otherwise. */
    void configure(Map<Name, Long> fromFile) {
        configured = fromFile;
        Map<Name, Long> former = lasting;
        lasting = saved.appliedTo(configured);
        for (Name prefix : former.keySet()) {
            if (!lasting.containsKey(prefix)) {
                set(operators, prefix, null);
            }
        }
        lasting.forEach(
                (prefix, cost) -> {
                    if (!cost.equals(former.get(prefix))) {
                        set(operators, prefix, cost);
                    }
                });
    }

    /** False until the saved changes have been read. */
    boolean isLoaded() {
        return loaded;
    }

    Map<Name, Double> costs() {
        Map<Name, Double> costs = new TreeMap<>();
        registered.forEach((prefix, cost) -> costs.put(prefix, (double) cost));
        operators.forEach((prefix, cost) -> costs.put(prefix, (double) cost));
        return Collections.unmodifiableMap(costs);
    }

    /** Returns whether anything changed, as do the three that follow. */
    boolean advertise(Name prefix, long cost) {
        admit(prefix, cost);
        return set(operators, prefix, cost);
    }

    boolean withdraw(Name prefix) {
        boolean wasRegistered = set(registered, prefix, null);
        return set(operators, prefix, null) || wasRegistered;
    }

    boolean register(Name prefix, long cost) {
        admit(prefix, cost);
        return set(registered, prefix, cost);
    }

    boolean unregister(Name prefix) {
        return set(registered, prefix, null);
    }

    /**
     * Makes a prefix's cost, or its absence, outlast a restart. Fails with a {@link
     * RequestException}.
     */
    CompletableFuture<Void> save(Name prefix, OptionalLong cost) {
        boolean needsNoLine = cost.isEmpty() && !configured.containsKey(prefix);
        UnaryOperator<SavedPrefixes> change =
                all -> needsNoLine ? all.without(prefix) : all.with(prefix, cost);
        CompletableFuture<Void> done =
                lastSave.handleAsync((earlier, failure) -> rewrite(change), background)
                        .thenAcceptAsync(
                                written -> {
                                    saved = written;
                                    lasting = saved.appliedTo(configured);
                                },
                                loop);
        lastSave = done;
        return done;
    }

    /** What commands have changed and no file holds, for the successor after an upgrade. */
    Memento unsaved() {
        StringBuilder lines = new StringBuilder();
        registered.forEach(
                (prefix, cost) -> lines.append("register " + prefix + " " + cost + "\n"));
        operators.forEach(
                (prefix, cost) -> {
                    if (!cost.equals(lasting.get(prefix))) {
                        lines.append("advertise " + prefix + " " + cost + "\n");
                    }
                });
        lasting.keySet().stream()
                .filter(prefix -> !operators.containsKey(prefix))
                .forEach(prefix -> lines.append("withdraw " + prefix + "\n"));
        return inherited.orElse(
                new Memento(MEMENTO_VERSION, lines.toString().getBytes(StandardCharsets.UTF_8)));
    }

    /** Takes over a predecessor's {@link #unsaved}, on top of what the files say. */
    void inherit(Memento memento) {
        inherited = Optional.of(memento).filter(left -> left.version() == MEMENTO_VERSION);
        if (loaded) {
            applyInherited();
        }
    }

    private void applyInherited() {
        String text =
                inherited
                        .map(left -> new String(left.content(), StandardCharsets.UTF_8))
                        .orElse("");
        inherited = Optional.empty();
        for (String line : text.lines().toList()) {
            String[] words = line.split(" ", -1);
            set(
                    words[0].equals("register") ? registered : operators,
                    Name.parse(words[1]),
                    words.length > 2 ? Long.valueOf(words[2]) : null);
        }
    }

    private void admit(Name prefix, long cost) {
        if (!PrefixRoutes.isRoutable(prefix) || cost < 0) {
            throw RequestException.badRequest(
                    "a prefix has at most %d components and is not under /localhost, and its cost is below 2^63"
                            .formatted(Fib.MAX_DEPTH));
        }
        if (costOf(prefix) == null
                && (count >= Limits.OWN_PREFIXES || bytes + sizeOf(prefix) > MOST_BYTES)) {
            throw new RequestException(
                    507,
                    "A router advertises at most %d prefixes, of %d bytes together"
                            .formatted(Limits.OWN_PREFIXES, MOST_BYTES));
        }
    }

    private boolean set(Map<Name, Long> source, Name prefix, @Nullable Long cost) {
        Long before = costOf(prefix);
        Long former = cost == null ? source.remove(prefix) : source.put(prefix.compact(), cost);
        Long after = costOf(prefix);
        int change = (after == null ? 0 : 1) - (before == null ? 0 : 1);
        count += change;
        bytes += change * sizeOf(prefix);
        if (!Objects.equals(before, after)) {
            onChange.run();
        }
        return !Objects.equals(former, cost);
    }

    private @Nullable Long costOf(Name prefix) {
        return operators.containsKey(prefix) ? operators.get(prefix) : registered.get(prefix);
    }

    private static long sizeOf(Name prefix) {
        return prefix.valueLength() + (long) OVERHEAD_BYTES;
    }

    private SavedPrefixes readOrNone() {
        try {
            return SavedPrefixes.read(storage, directory);
        } catch (IOException e) {
            LOG.warn("Saved prefixes are not advertised: {}", e.getMessage());
            return SavedPrefixes.NONE;
        }
    }

    /** Reads the file anew, so that one which cannot be understood is never overwritten. */
    private SavedPrefixes rewrite(UnaryOperator<SavedPrefixes> change) {
        try {
            SavedPrefixes next = change.apply(SavedPrefixes.read(storage, directory));
            next.write(storage, directory);
            return next;
        } catch (IOException e) {
            throw new RequestException(
                    500, "The change is in effect, but was not saved: " + e.getMessage());
        }
    }
}
