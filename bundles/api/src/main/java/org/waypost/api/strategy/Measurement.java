package org.waypost.api.strategy;

import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.packet.Name;

/** A strategy's note on a name prefix. It lives 4 s unless extended. */
@ProviderType
public interface Measurement extends StateHolder {
    Name prefix();

    /** Keeps it for at least this long from now. */
    void keepFor(Duration lifetime);
}
