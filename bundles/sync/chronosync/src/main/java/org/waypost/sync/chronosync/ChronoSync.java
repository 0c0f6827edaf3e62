package org.waypost.sync.chronosync;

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

/** ChronoSync, with the fixed session number that NLSR uses. */
@Component(service = SyncProtocol.class)
public final class ChronoSync implements SyncProtocol {
    static final String NAME = "chronosync";

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;

    @Activate
    public ChronoSync(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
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
        return true;
    }

    @Override
    public SyncSession start(SyncOptions options, Consumer<List<SyncUpdate>> listener) {
        return new ChronoSyncMember(runtime, faces, rib, options, listener).join();
    }
}
