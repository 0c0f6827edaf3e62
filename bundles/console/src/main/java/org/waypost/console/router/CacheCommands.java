package org.waypost.console.router;

import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.packet.Name;

/** The content store. */
@Component(service = CommandSet.class)
public final class CacheCommands implements CommandSet {
    /** Packets are forwarded between two batches. */
    private static final int ERASE_BATCH = 1024;

    private static final Parameter<Long> CAPACITY =
            Parameter.named(
                    "capacity", ValueType.number("PACKETS", 0, -1), "The most packets to keep");
    private static final Parameter<Boolean> ADMIT =
            Parameter.named("admit", ValueType.onOff(), "Store arriving Data");
    private static final Parameter<Boolean> SERVE =
            Parameter.named("serve", ValueType.onOff(), "Answer Interests from the cache");
    private static final Parameter<Long> COUNT =
            Parameter.named(
                    "count",
                    ValueType.number("PACKETS", 1, -1),
                    "The most packets to erase; all by default");

    private final ContentStore store;
    private final Parameter<Name> prefix;

    @Activate
    public CacheCommands(@Reference ContentStore store, @Reference Fib fib) {
        this.store = store;
        prefix =
                Prefixes.parameter(
                        ValueType.name("PREFIX"), fib, "Data under this prefix is erased");
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "cs-info",
                        "Shows the cache's settings and counters",
                        List.of(),
                        call -> store.status().thenApply(CacheCommands::details)),
                new ConsoleCommand(
                        "cs-config",
                        "Changes the cache's settings",
                        List.of(CAPACITY, ADMIT, SERVE),
                        this::configure),
                new ConsoleCommand(
                        "cs-erase", "Erases cached Data", List.of(prefix, COUNT), this::erase));
    }

    static Report details(CacheStatus status) {
        return new Report.Details(
                new Fields()
                        .add("capacity", status.capacity())
                        .add("byteCapacity", status.byteCapacity())
                        .add("admit", status.admits())
                        .add("serve", status.serves())
                        .add("policy", status.policy())
                        .add("policyState", status.policyActive() ? "active" : "fallback")
                        .add("entries", status.entries())
                        .add("bytes", status.bytes())
                        .add("hits", status.hits())
                        .add("misses", status.misses()));
    }

    private CompletableFuture<Report> configure(Invocation call) {
        OptionalLong capacity =
                call.find(CAPACITY).map(OptionalLong::of).orElse(OptionalLong.empty());
        return store.configure(capacity, call.find(ADMIT), call.find(SERVE))
                .thenApply(CacheCommands::details);
    }

    /** Erases no more than was there at the start, so that it ends although Data keeps coming. */
    private CompletableFuture<Report> erase(Invocation call) {
        Name name = call.get(prefix);
        long count = call.find(COUNT).filter(given -> given > 0).orElse(Long.MAX_VALUE);
        return store.status()
                .thenCompose(status -> eraseRest(name, 0, Math.min(count, status.entries())))
                .thenApply(
                        erased ->
                                new Report.Sentence(
                                        "packets erased under " + name + ": " + erased,
                                        new Fields().add("prefix", name).add("erased", erased)));
    }

    private CompletableFuture<Long> eraseRest(Name name, long erased, long limit) {
        if (erased >= limit) {
            return CompletableFuture.completedFuture(erased);
        }
        return store.erase(name, (int) Math.min(ERASE_BATCH, limit - erased))
                .thenCompose(
                        batch ->
                                eraseRest(
                                        name,
                                        erased + batch.count(),
                                        batch.moreRemain() ? limit : 0));
    }
}
