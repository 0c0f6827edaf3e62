package org.waypost.packet;

import org.jspecify.annotations.Nullable;

/**
 * The NDNLPv2 fields that belong to a whole packet. A face id or congestion mark of 0 is absent.
 * Start from {@link #NONE}.
 */
public record LinkHeaders(
        @Nullable PitToken pitToken,
        long incomingFaceId,
        long nextHopFaceId,
        boolean noCache,
        long congestionMark,
        boolean nonDiscovery,
        @Nullable Data prefixAnnouncement) {

    public static final LinkHeaders NONE = new LinkHeaders(null, 0, 0, false, 0, false, null);

    public boolean isEmpty() {
        return pitToken == null
                && (incomingFaceId | nextHopFaceId | congestionMark) == 0
                && !noCache
                && !nonDiscovery
                && prefixAnnouncement == null;
    }

    public LinkHeaders withPitToken(@Nullable PitToken token) {
        return new LinkHeaders(
                token,
                incomingFaceId,
                nextHopFaceId,
                noCache,
                congestionMark,
                nonDiscovery,
                prefixAnnouncement);
    }

    public LinkHeaders withIncomingFaceId(long id) {
        return new LinkHeaders(
                pitToken,
                id,
                nextHopFaceId,
                noCache,
                congestionMark,
                nonDiscovery,
                prefixAnnouncement);
    }

    public LinkHeaders withNextHopFaceId(long id) {
        return new LinkHeaders(
                pitToken,
                incomingFaceId,
                id,
                noCache,
                congestionMark,
                nonDiscovery,
                prefixAnnouncement);
    }

    public LinkHeaders withNoCache(boolean on) {
        return new LinkHeaders(
                pitToken,
                incomingFaceId,
                nextHopFaceId,
                on,
                congestionMark,
                nonDiscovery,
                prefixAnnouncement);
    }

    public LinkHeaders withCongestionMark(long mark) {
        return new LinkHeaders(
                pitToken,
                incomingFaceId,
                nextHopFaceId,
                noCache,
                mark,
                nonDiscovery,
                prefixAnnouncement);
    }

    public LinkHeaders withNonDiscovery(boolean on) {
        return new LinkHeaders(
                pitToken,
                incomingFaceId,
                nextHopFaceId,
                noCache,
                congestionMark,
                on,
                prefixAnnouncement);
    }

    public LinkHeaders withPrefixAnnouncement(@Nullable Data announcement) {
        return new LinkHeaders(
                pitToken,
                incomingFaceId,
                nextHopFaceId,
                noCache,
                congestionMark,
                nonDiscovery,
                announcement);
    }
}
