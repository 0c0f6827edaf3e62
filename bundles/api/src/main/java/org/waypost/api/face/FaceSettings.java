package org.waypost.api.face;

import java.time.Duration;
import java.util.OptionalInt;

/**
 * What can change while a face is open. Start from {@link #of}.
 *
 * @param localFields whether NextHopFaceId is obeyed and IncomingFaceId is sent
 * @param reliability whether lost frames are sent again
 * @param congestionThreshold the send queue, in bytes, above which packets are marked
 * @param mtu an upper limit on the link's own MTU, if one was set
 * @param liveness whether the link is probed while quiet, and the face goes down when it is dead
 */
public record FaceSettings(
        Persistency persistency,
        boolean localFields,
        boolean reliability,
        boolean congestionMarking,
        Duration markingInterval,
        long congestionThreshold,
        OptionalInt mtu,
        boolean liveness) {

    public static final int MIN_MTU = 64;

    /** NFD's defaults, with every flag off. */
    public static FaceSettings of(Persistency persistency) {
        return new FaceSettings(
                persistency,
                false,
                false,
                false,
                Duration.ofMillis(100),
                65536,
                OptionalInt.empty(),
                false);
    }

    public FaceSettings withPersistency(Persistency value) {
        return new FaceSettings(
                value,
                localFields,
                reliability,
                congestionMarking,
                markingInterval,
                congestionThreshold,
                mtu,
                liveness);
    }

    public FaceSettings withLocalFields(boolean on) {
        return new FaceSettings(
                persistency,
                on,
                reliability,
                congestionMarking,
                markingInterval,
                congestionThreshold,
                mtu,
                liveness);
    }

    public FaceSettings withReliability(boolean on) {
        return new FaceSettings(
                persistency,
                localFields,
                on,
                congestionMarking,
                markingInterval,
                congestionThreshold,
                mtu,
                liveness);
    }

    public FaceSettings withCongestionMarking(boolean on) {
        return new FaceSettings(
                persistency,
                localFields,
                reliability,
                on,
                markingInterval,
                congestionThreshold,
                mtu,
                liveness);
    }

    public FaceSettings withMarkingInterval(Duration interval) {
        return new FaceSettings(
                persistency,
                localFields,
                reliability,
                congestionMarking,
                interval,
                congestionThreshold,
                mtu,
                liveness);
    }

    public FaceSettings withCongestionThreshold(long bytes) {
        return new FaceSettings(
                persistency,
                localFields,
                reliability,
                congestionMarking,
                markingInterval,
                bytes,
                mtu,
                liveness);
    }

    public FaceSettings withMtu(OptionalInt bytes) {
        return new FaceSettings(
                persistency,
                localFields,
                reliability,
                congestionMarking,
                markingInterval,
                congestionThreshold,
                bytes,
                liveness);
    }

    public FaceSettings withLiveness(boolean on) {
        return new FaceSettings(
                persistency,
                localFields,
                reliability,
                congestionMarking,
                markingInterval,
                congestionThreshold,
                mtu,
                on);
    }
}
