package org.waypost.sync.chronosync;

import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.client.sync.MemberProtocol;

/** ChronoSync, with the fixed session number that NLSR uses. */
@Component(service = SyncProtocol.class)
public final class ChronoSync extends MemberProtocol {
    static final String NAME = "chronosync";

    @Activate
    public ChronoSync(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        super(
                NAME,
                /* hopByHop= */ true,
                (options, listener) ->
                        new ChronoSyncMember(runtime, faces, rib, options, listener));
    }
}
