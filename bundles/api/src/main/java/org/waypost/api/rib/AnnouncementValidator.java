package org.waypost.api.rib;

import java.util.concurrent.CompletableFuture;
import org.osgi.annotation.versioning.ProviderType;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;

/**
 * The router's trust in prefix announcements, from {@code rib.prefix_announcement_validation}. A
 * service, for the control loop. While it is absent, trust none.
 */
@ProviderType
public interface AnnouncementValidator {
    /**
     * Whether an announcement may become a route. Completes on the control loop; logs a refusal.
     */
    CompletableFuture<Boolean> validate(PrefixAnnouncement announcement);

    /** Signs the router's own announcements, for {@link Rib#findAnnouncement}. */
    Signer signer();
}
