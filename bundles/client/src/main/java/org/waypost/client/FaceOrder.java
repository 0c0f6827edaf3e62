package org.waypost.client;

import java.util.Optional;
import java.util.OptionalInt;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.packet.Tlv;

/**
 * A permanent face that is wanted. What is left empty keeps the face's own value.
 *
 * @param remote may have a host name, and may lack the port
 * @param local tells apart the faces of several interfaces; its port is ignored
 * @param binding false if the settings yield to those of a face that is permanent already
 */
public record FaceOrder(
        FaceUri remote,
        Optional<FaceUri> local,
        Optional<Integer> mtu,
        Optional<Boolean> reliability,
        Optional<Boolean> liveness,
        boolean binding) {

    /**
     * Reads a block with the remote URI under a key, and {@code local, mtu, reliability, liveness}.
     */
    public static Optional<FaceOrder> read(ConfigBlock block, String remoteKey) {
        if (!block.has(remoteKey)) {
            block.problem(
                    block.location(),
                    remoteKey + " is missing: a URI such as udp://192.0.2.1:6363.");
        }
        Optional<FaceUri> remote = block.parsed(remoteKey, FaceUri::parse);
        Optional<FaceUri> local = block.parsed("local", FaceUri::parse);
        int most = Tlv.MAX_PACKET_SIZE;
        Optional<Integer> mtu =
                block.has("mtu")
                        ? Optional.of((int) block.integer("mtu", most, FaceSettings.MIN_MTU, most))
                        : Optional.empty();
        Optional<Boolean> reliability = flag(block, "reliability");
        Optional<Boolean> liveness = flag(block, "liveness");
        return remote.map(uri -> new FaceOrder(uri, local, mtu, reliability, liveness, true));
    }

    private static Optional<Boolean> flag(ConfigBlock block, String key) {
        return block.has(key) ? Optional.of(block.flag(key, false)) : Optional.empty();
    }

    FaceSettings applyTo(FaceSettings settings) {
        return settings.withMtu(mtu.map(OptionalInt::of).orElse(settings.mtu()))
                .withReliability(reliability.orElse(settings.reliability()))
                .withLiveness(liveness.orElse(settings.liveness()));
    }

    boolean isMetBy(Face face, FaceUri canonical) {
        FaceUri own = face.localUri();
        return face.remoteUri().equals(canonical)
                && local.map(uri -> uri.host().equals(own.host())).orElse(true);
    }
}
