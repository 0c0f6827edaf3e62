package org.waypost.management.fib;

import static org.waypost.packet.management.ControlField.COST;
import static org.waypost.packet.management.ControlField.FACE_ID;
import static org.waypost.packet.management.ControlField.NAME;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.face.FaceEvent;
import org.waypost.api.face.FaceTable;
import org.waypost.api.management.Command;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.Dataset;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.table.Fib;
import org.waypost.api.table.FibChange;
import org.waypost.api.table.FibEntry;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlResponse;
import org.waypost.packet.management.FibStatus;

/** Serves {@code fib/add-nexthop}, {@code fib/remove-nexthop} and {@code fib/list}. */
@Component(service = ManagementModule.class)
public final class FibModule implements ManagementModule {
    private final Fib fib;
    private final FaceTable faces;
    private final AddedHops added;
    private final Cancellable faceEvents;

    @Activate
    public FibModule(@Reference Fib fib, @Reference FaceTable faces) {
        this(fib, faces, Runtime.getRuntime().maxMemory() / 4);
    }

    /** The next hops that commands add may take {@code maxBytes} of memory. */
    public FibModule(Fib fib, FaceTable faces, long maxBytes) {
        this.fib = fib;
        this.faces = faces;
        added = new AddedHops(maxBytes);
        faceEvents =
                faces.onEvent(
                        event -> {
                            if (event.kind() == FaceEvent.Kind.DESTROYED) {
                                added.removeFace(event.face().id());
                            }
                        });
    }

    /** Any thread may call this. */
    @Deactivate
    public void close() {
        faceEvents.cancel();
    }

    @Override
    public String name() {
        return "fib";
    }

    @Override
    public Map<String, Command> commands() {
        return Map.of(
                "add-nexthop", Command.of(Set.of(NAME), Set.of(FACE_ID, COST), this::add),
                "remove-nexthop", Command.of(Set.of(NAME), Set.of(FACE_ID), this::remove));
    }

    @Override
    public Map<String, Dataset> datasets() {
        return Map.of("list", Dataset.ofMany(() -> fib.entries().stream().map(FibModule::encode)));
    }

    private ControlResponse add(CommandRequest request) {
        Name prefix = request.parameters().require(NAME);
        long cost = request.parameters().get(COST).orElse(0L);
        if (prefix.size() > Fib.MAX_DEPTH) {
            return ControlResponse.of(
                    414, "FIB entry prefix cannot exceed " + Fib.MAX_DEPTH + " components");
        }
        if (faces.find(request.faceId()).isEmpty()) {
            return ControlResponse.of(410, "Face not found");
        }
        if (!added.tryAdd(prefix, request.faceId())) {
            return ControlResponse.of(
                    503, "The FIB is full: its share of the router's memory is in use");
        }
        fib.apply(FibChange.add(prefix, request.faceId(), cost));
        return ControlResponse.ok(
                request.parameters().with(FACE_ID, request.faceId()).with(COST, cost));
    }

    private ControlResponse remove(CommandRequest request) {
        Name prefix = request.parameters().require(NAME);
        if (prefix.size() <= Fib.MAX_DEPTH) {
            added.remove(prefix, request.faceId());
            fib.apply(FibChange.remove(prefix, request.faceId()));
        }
        return ControlResponse.ok(request.parameters().with(FACE_ID, request.faceId()));
    }

    private static byte[] encode(FibEntry entry) {
        List<FibStatus.Hop> hops =
                entry.nextHops().stream()
                        .map(hop -> new FibStatus.Hop(hop.face().id(), hop.cost()))
                        .toList();
        return new FibStatus(entry.prefix(), hops).encode();
    }
}
