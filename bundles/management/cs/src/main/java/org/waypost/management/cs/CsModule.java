package org.waypost.management.cs;

import static org.waypost.packet.management.ControlField.CAPACITY;
import static org.waypost.packet.management.ControlField.COUNT;
import static org.waypost.packet.management.ControlField.FLAGS;
import static org.waypost.packet.management.ControlField.MASK;
import static org.waypost.packet.management.ControlField.NAME;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.management.Command;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.FlagChange;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.management.RequestException;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ContentStore;
import org.waypost.packet.Name;
import org.waypost.packet.Tlv;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.packet.management.CsInfo;

/** Serves {@code cs/config}, {@code cs/erase} and {@code cs/info}. */
@Component(service = ManagementModule.class)
public final class CsModule implements ManagementModule {
    private static final int ERASE_LIMIT = 256;

    private final ContentStore store;

    @Activate
    public CsModule(@Reference ContentStore store) {
        this.store = store;
    }

    @Override
    public String name() {
        return "cs";
    }

    @Override
    public Map<String, Command> commands() {
        return Map.of(
                "config", Command.async(Set.of(), Set.of(CAPACITY, FLAGS, MASK), this::configure),
                "erase", Command.async(Set.of(NAME), Set.of(COUNT), this::erase));
    }

    @Override
    public Map<String, Dataset> datasets() {
        return Map.of(
                "info",
                arguments ->
                        store.status().thenApply(status -> List.of(describe(status).encode())));
    }

    private CompletableFuture<ControlResponse> configure(CommandRequest request) {
        FlagChange flags = FlagChange.of(request.parameters());
        OptionalLong capacity =
                request.parameters()
                        .get(CAPACITY)
                        .map(OptionalLong::of)
                        .orElse(OptionalLong.empty());
        return store.configure(capacity, flags.get(CsInfo.ADMIT), flags.get(CsInfo.SERVE))
                .thenApply(
                        status ->
                                ControlParameters.EMPTY
                                        .with(CAPACITY, status.capacity())
                                        .with(FLAGS, flagsOf(status)))
                .thenApply(ControlResponse::ok);
    }

    private CompletableFuture<ControlResponse> erase(CommandRequest request) {
        Name prefix = request.parameters().require(NAME);
        long wanted = Tlv.saturate(request.parameters().get(COUNT).orElse(Long.MAX_VALUE));
        if (wanted == 0) {
            throw RequestException.badRequest("Count is 0");
        }
        return store.erase(prefix, (int) Math.min(wanted, ERASE_LIMIT))
                .thenApply(
                        erased -> {
                            ControlParameters body =
                                    ControlParameters.EMPTY
                                            .with(NAME, prefix)
                                            .with(COUNT, erased.count());
                            boolean cutShort = erased.moreRemain() && wanted > ERASE_LIMIT;
                            return ControlResponse.ok(
                                    cutShort ? body.with(CAPACITY, ERASE_LIMIT) : body);
                        });
    }

    private static CsInfo describe(CacheStatus status) {
        return new CsInfo(
                status.capacity(),
                flagsOf(status),
                status.entries(),
                status.hits(),
                status.misses());
    }

    private static long flagsOf(CacheStatus status) {
        return (status.admits() ? CsInfo.ADMIT : 0) | (status.serves() ? CsInfo.SERVE : 0);
    }
}
