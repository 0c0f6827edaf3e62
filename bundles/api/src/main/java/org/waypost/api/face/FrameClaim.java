package org.waypost.api.face;

import org.osgi.annotation.versioning.ProviderType;
import org.waypost.api.Cancellable;

/** See {@link FaceTable#claimUndecodable}. It ends with its face. Any thread may call it. */
@ProviderType
public interface FrameClaim extends Cancellable {
    /**
     * Sends one whole TLV as it is, past the pipelines, unfragmented and only once. The core takes
     * the array. One that exceeds the MTU, or finds 1024 others waiting, is dropped and counted.
     */
    void send(byte[] frame);
}
