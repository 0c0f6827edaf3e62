package org.waypost.sync.svs;

import java.util.List;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;

/** State Vector Sync, version 2, unsigned and uncompressed as NLSR uses it. */
@Component(service = SyncProtocol.class)
public final class Svs implements SyncProtocol {
    static final String NAME = "svs";

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;

    @Activate
    public Svs(@Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean isHopByHop() {
        return false;
    }

    @Override
    public SyncSession start(SyncOptions options, Consumer<List<SyncUpdate>> listener) {
        return new SvsMember(runtime, faces, rib, options, listener).join();
    }
}
