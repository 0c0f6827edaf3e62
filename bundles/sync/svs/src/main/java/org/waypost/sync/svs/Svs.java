package org.waypost.sync.svs;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.client.sync.MemberProtocol;

/** State Vector Sync, version 2, unsigned and uncompressed as NLSR uses it. */
@Component(service = SyncProtocol.class)
public final class Svs extends MemberProtocol {
    static final String NAME = "svs";

    @Activate
    public Svs(@Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        super(
                NAME,
                /* hopByHop= */ false,
                (options, listener) -> new SvsMember(runtime, faces, rib, options, listener));
    }
}
