package org.waypost.bench.load;

import java.io.IOException;
import java.nio.channels.Selector;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Packet;
import org.waypost.packet.Signer;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;

/** Sends management commands, and waits for their answers. */
final class Commands {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int EXISTS = 409;

    private Commands() {}

    /** Returns the face id in the answer. */
    static long send(Endpoint face, String command, ControlParameters parameters)
            throws IOException, MalformedPacketException, InterruptedException {
        // NFD wants each command later than the last, and installs a route after answering.
        Thread.sleep(50);
        Name name =
                Name.parse("/localhost/nfd/" + command)
                        .append(NameComponent.generic(parameters.encode()));
        byte[] nonce = new byte[8];
        new SecureRandom().nextBytes(nonce);
        face.send(
                Interest.builder(name)
                        .sign(Signer.DIGEST, System.currentTimeMillis(), nonce)
                        .wire());
        face.flush();
        List<Packet> answers = new ArrayList<>();
        try (Selector selector = Selector.open()) {
            face.register(selector);
            while (answers.isEmpty() && selector.select(key -> {}, TIMEOUT_MILLIS) > 0) {
                face.receive(
                        (bytes, from, to) ->
                                answers.add(Packet.decode(Arrays.copyOfRange(bytes, from, to))));
            }
        }
        if (answers.isEmpty() || !(answers.get(0) instanceof Data answer)) {
            throw new IOException(command + " got no answer");
        }
        ControlResponse response = ControlResponse.decode(answer.content());
        if (!response.isSuccess() && response.code() != EXISTS) {
            throw new IOException(command + " was refused with " + response.code());
        }
        Thread.sleep(50);
        return response.body().flatMap(body -> body.get(ControlField.FACE_ID)).orElse(0L);
    }
}
