package org.waypost.routing.nlsr;

import java.security.SecureRandom;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.StrategyChoices;
import org.waypost.routing.nlsr.state.Storage;
import org.waypost.security.RouterKeys;

/**
 * What NLSR needs of its router.
 *
 * @param random for new keys
 */
public record Services(
        RouterRuntime runtime,
        FaceTable faces,
        Rib rib,
        StrategyChoices strategies,
        ContentStore cache,
        RouterKeys keys,
        Storage storage,
        SecureRandom random) {}
