package org.waypost.lab.net;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.waypost.api.EventLoop;
import org.waypost.lab.topology.Adjacency;
import org.waypost.lab.topology.Cable;
import org.waypost.lab.topology.Topology;

/** Carries frames over the cables, to whichever router is at the far end when they arrive. */
final class Wiring {
    private final List<Pipe> pipes = new ArrayList<>();
    private final AtomicReferenceArray<@Nullable LabTransport> attached;
    private final EventLoop loop;
    private final Meter meter;

    Wiring(Topology topology, EventLoop loop, SplittableRandom random, Meter meter) {
        this.loop = loop;
        this.meter = meter;
        this.attached = new AtomicReferenceArray<>(topology.nodes().size());
        for (Cable cable : topology.cables()) {
            pipes.add(new Pipe(cable.quality(), loop, random.split()));
            pipes.add(new Pipe(cable.quality(), loop, random.split()));
        }
    }

    /** Any thread may call this, and {@link #setCut}. */
    void attach(int router, @Nullable LabTransport transport) {
        attached.set(router, transport);
    }

    void setCut(int cable, boolean cut) {
        loop.execute(
                () -> pipes.subList(2 * cable, 2 * cable + 2).forEach(pipe -> pipe.setCut(cut)));
    }

    boolean send(LabTransport sender, Adjacency way, byte[] frame) {
        if (!sender.equals(attached.get(sender.index()))) {
            return true;
        }
        boolean taken = cross(sender.index(), way, 0, frame);
        if (taken) {
            meter.count(frame);
        }
        return taken;
    }

    int queuedBytes(Adjacency way) {
        return pipeOf(way, 0).queuedBytes();
    }

    private boolean cross(int from, Adjacency way, int step, byte[] frame) {
        if (step < way.path().size()) {
            return pipeOf(way, step).send(frame.length, () -> cross(from, way, step + 1, frame));
        }
        LabTransport receiver = attached.get(way.neighbour());
        if (receiver != null) {
            receiver.receive(from, frame.clone());
        }
        return true;
    }

    private Pipe pipeOf(Adjacency way, int step) {
        Adjacency.Step crossing = way.path().get(step);
        return pipes.get(2 * crossing.cable() + (crossing.forward() ? 0 : 1));
    }
}
