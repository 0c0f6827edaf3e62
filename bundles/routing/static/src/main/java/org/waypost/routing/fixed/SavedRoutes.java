package org.waypost.routing.fixed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceUri;
import org.waypost.client.FaceOrder;

/**
 * The file of saved routes: a format line, a line for each route, and an end line that shows it to
 * be whole. Its methods block, and the messages of their exceptions are for the operator.
 */
final class SavedRoutes {
    static final int MAX_BYTES = 64 << 20;

    private static final String FORMAT = "waypost-routes 1";
    private static final String HEADING =
            "# prefix remote local cost flags mtu reliability liveness";
    private static final String END = "end";
    private static final String NONE = "-";
    private static final int FIELDS = 8;

    private final Path file;

    SavedRoutes(Path stateDirectory) {
        this.file = stateDirectory.resolve("saved-routes");
    }

    Path file() {
        return file;
    }

    List<StaticRoute> read() {
        byte[] bytes;
        try (InputStream input = Files.newInputStream(file)) {
            bytes = input.readNBytes(MAX_BYTES + 1);
        } catch (NoSuchFileException e) {
            return List.of();
        } catch (IOException e) {
            throw failure("cannot read " + file + ": " + reasonOf(e));
        }
        if (bytes.length > MAX_BYTES) {
            throw damaged("", "it has more than " + MAX_BYTES + " bytes");
        }
        String text = new String(bytes, StandardCharsets.UTF_8).replace("\uFEFF", "");
        return parse(text.lines().map(String::strip).toList());
    }

    void write(List<StaticRoute> routes) {
        StringJoiner text = new StringJoiner("\n", "", "\n").add(FORMAT).add(HEADING);
        routes.forEach(route -> text.add(format(route)));
        ByteBuffer bytes = StandardCharsets.UTF_8.encode(text.add(END).toString());
        if (bytes.remaining() > MAX_BYTES) {
            throw failure("the routes take more than " + MAX_BYTES + " bytes; nothing was saved");
        }
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        try {
            try (FileChannel output =
                    FileChannel.open(
                            draft,
                            StandardOpenOption.CREATE,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.TRUNCATE_EXISTING)) {
                while (bytes.hasRemaining()) {
                    output.write(bytes);
                }
                output.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            draft.toFile().delete();
            throw failure(
                    "cannot write "
                            + file
                            + ": "
                            + reasonOf(e)
                            + ". What was saved before is kept");
        }
    }

    private List<StaticRoute> parse(List<String> lines) {
        if (lines.isEmpty() || !lines.get(0).equals(FORMAT)) {
            throw damaged(":1", "it does not start with \"" + FORMAT + "\" in UTF-8");
        }
        List<StaticRoute> routes = new ArrayList<>();
        boolean ended = false;
        for (int index = 1; index < lines.size(); index++) {
            String line = lines.get(index);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            ended = line.equals(END);
            try {
                if (!ended) {
                    routes.add(parseRoute(line.split("\\s+", -1)));
                }
            } catch (IllegalArgumentException e) {
                throw damaged(":" + (index + 1), String.valueOf(e.getMessage()));
            }
        }
        if (!ended) {
            throw damaged("", "its last line is not \"" + END + "\", so it was cut short");
        }
        return routes;
    }

    private static StaticRoute parseRoute(String[] fields) {
        if (fields.length != FIELDS) {
            throw new IllegalArgumentException("a route has " + FIELDS + " fields");
        }
        Function<String, Long> number = ValueType.number("", 0, -1).parser();
        Function<String, Long> mtu =
                ValueType.number("", FaceSettings.MIN_MTU, Integer.MAX_VALUE).parser();
        FaceOrder nextHop =
                new FaceOrder(
                        FaceUri.parse(fields[1]),
                        optional(fields[2]).map(FaceUri::parse),
                        optional(fields[5]).map(mtu).map(Long::intValue),
                        Optional.of(ValueType.onOff().parser().apply(fields[6])),
                        Optional.of(ValueType.onOff().parser().apply(fields[7])),
                        false);
        return new StaticRoute(
                ValueType.prefix().parser().apply(fields[0]),
                nextHop,
                number.apply(fields[3]),
                number.apply(fields[4]));
    }

    private static Optional<String> optional(String field) {
        return Optional.of(field).filter(text -> !text.equals(NONE));
    }

    private static String format(StaticRoute route) {
        FaceOrder nextHop = route.nextHop();
        return String.join(
                " ",
                route.prefix().toString(),
                nextHop.remote().toString(),
                nextHop.local().map(FaceUri::toString).orElse(NONE),
                Long.toUnsignedString(route.cost()),
                Long.toUnsignedString(route.flags()),
                nextHop.mtu().map(String::valueOf).orElse(NONE),
                nextHop.reliability().orElse(false) ? "on" : "off",
                nextHop.liveness().orElse(false) ? "on" : "off");
    }

    private CommandFailure damaged(String place, String cause) {
        return failure(
                file
                        + place
                        + " cannot be used: "
                        + cause.replaceAll("\\p{C}", "?")
                        + ". The file is left as it is; mend it or move it away, then reload");
    }

    private static String reasonOf(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileSystemException known) {
            return Objects.requireNonNullElse(known.getReason(), "no such file or directory");
        }
        return String.valueOf(failure.getMessage());
    }

    private static CommandFailure failure(String message) {
        return new CommandFailure(ExitStatus.FAILED, message);
    }
}
