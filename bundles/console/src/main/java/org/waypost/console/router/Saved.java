package org.waypost.console.router;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.client.FaceOrder;
import org.waypost.packet.Name;

/** The strategy choices and faces that an operator has saved, and their file. Its methods block. */
record Saved(SortedMap<Name, Name> choices, List<FaceOrder> faces) {
    private static final String FORMAT = "waypost-saved 1";
    private static final String END = "end";
    private static final String NONE = "-";
    private static final int MOST_BYTES = 16 << 20;

    static Saved nothing() {
        return new Saved(new TreeMap<>(), new ArrayList<>());
    }

    static Saved read(Path file) throws IOException {
        Saved saved = nothing();
        if (Files.notExists(file)) {
            return saved;
        }
        if (Files.size(file) > MOST_BYTES) {
            throw damaged("it has more than " + MOST_BYTES + " bytes");
        }
        List<String> lines =
                new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                        .replace("\uFEFF", "")
                        .stripTrailing()
                        .lines()
                        .map(String::strip)
                        .toList();
        if (lines.isEmpty() || !lines.get(0).equals(FORMAT)) {
            throw damaged("it does not start with \"" + FORMAT + "\" in UTF-8");
        }
        if (!lines.get(lines.size() - 1).equals(END)) {
            throw damaged("its last line is not \"" + END + "\", so it was cut short");
        }
        for (int i = 1; i < lines.size() - 1; i++) {
            try {
                if (!lines.get(i).isEmpty()) {
                    saved.add(lines.get(i).split("\\s+", -1));
                }
            } catch (IllegalArgumentException e) {
                throw damaged("line " + (i + 1) + ": " + e.getMessage());
            }
        }
        return saved;
    }

    /** Replaces the file whole or not at all. */
    Saved write(Path file) throws IOException {
        StringJoiner text = new StringJoiner("\n", "", "\n").add(FORMAT);
        choices.forEach((prefix, strategy) -> text.add("strategy " + prefix + " " + strategy));
        for (FaceOrder face : faces) {
            text.add(
                    String.join(
                            " ",
                            "face",
                            face.remote().toString(),
                            face.local().map(FaceUri::toString).orElse(NONE),
                            face.mtu().map(String::valueOf).orElse(NONE),
                            face.reliability().orElse(false) ? "on" : "off",
                            face.liveness().orElse(false) ? "on" : "off"));
        }
        byte[] bytes = text.add(END).toString().getBytes(StandardCharsets.UTF_8);
        if (bytes.length > MOST_BYTES) {
            throw new IOException("it would have more than " + MOST_BYTES + " bytes");
        }
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            Files.write(
                    draft,
                    bytes,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            draft.toFile().delete();
        }
        return this;
    }

    private void add(String[] fields) {
        if (fields[0].equals("strategy") && fields.length == 3) {
            choices.put(
                    ValueType.prefix().parser().apply(fields[1]),
                    ValueType.name("STRATEGY").parser().apply(fields[2]));
        } else if (fields[0].equals("face") && fields.length == 6) {
            var mtu = ValueType.number("MTU", FaceSettings.MIN_MTU, Integer.MAX_VALUE).parser();
            var onOff = ValueType.onOff().parser();
            faces.add(
                    new FaceOrder(
                            FaceUri.parse(fields[1]),
                            given(fields[2]).map(FaceUri::parse),
                            given(fields[3]).map(mtu).map(Long::intValue),
                            Optional.of(onOff.apply(fields[4])),
                            Optional.of(onOff.apply(fields[5])),
                            true));
        } else {
            throw new IllegalArgumentException(
                    "expected \"strategy\" with 2 fields or \"face\" with 5");
        }
    }

    private static Optional<String> given(String field) {
        return field.equals(NONE) ? Optional.empty() : Optional.of(field);
    }

    private static IOException damaged(String cause) {
        return new IOException(
                cause.replaceAll("\\p{C}", "?")
                        + ". The file is left as it is; mend it or move it away, then reload");
    }
}
