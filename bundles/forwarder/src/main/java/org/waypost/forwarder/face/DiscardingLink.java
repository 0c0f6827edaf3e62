package org.waypost.forwarder.face;

import org.waypost.api.face.Link;

/** The link of the null face, and of any face that has closed. */
final class DiscardingLink implements Link {
    @Override
    public boolean send(byte[] frame) {
        return true;
    }

    @Override
    public void close() {}
}
