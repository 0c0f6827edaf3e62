package org.waypost.client.sync;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;

/** A sync protocol whose sessions are {@link SyncMember}s. */
public abstract class MemberProtocol implements SyncProtocol {
    private final String name;
    private final boolean hopByHop;
    private final BiFunction<SyncOptions, Consumer<List<SyncUpdate>>, SyncMember> members;

    /** {@code members} makes a member that has not joined yet. */
    protected MemberProtocol(
            String name,
            boolean hopByHop,
            BiFunction<SyncOptions, Consumer<List<SyncUpdate>>, SyncMember> members) {
        this.name = name;
        this.hopByHop = hopByHop;
        this.members = members;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final boolean isHopByHop() {
        return hopByHop;
    }

    @Override
    public final SyncSession start(SyncOptions options, Consumer<List<SyncUpdate>> listener) {
        return members.apply(options, listener).join();
    }
}
