package org.waypost.sync.psync;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.client.sync.MemberProtocol;

/** PSync's full synchronisation, with the table size and compression that NLSR uses. */
@Component(service = SyncProtocol.class)
public final class PSync extends MemberProtocol {
    static final String NAME = "psync";

    @Activate
    public PSync(@Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        super(
                NAME,
                /* hopByHop= */ true,
                (options, listener) -> new PSyncMember(runtime, faces, rib, options, listener));
    }
}
