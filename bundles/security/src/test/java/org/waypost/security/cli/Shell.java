package org.waypost.security.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.Map;
import java.util.stream.Stream;
import org.waypost.security.Certificate;
import org.waypost.security.KeyException;

/** Runs {@code waypost keys} in this process, for a user with this home directory. */
record Shell(Path home) {
    record Result(int status, String out, String err) {}

    Result run(String input, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Session session =
                new Session(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        new PrintWriter(out),
                        new PrintWriter(err),
                        null,
                        Map.of("HOME", home.toString(), "SECRET", "pässword"),
                        Clock.systemUTC(),
                        new SecureRandom());
        int status =
                KeysCommand.run(
                        session, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    /** The output of a command that must succeed. */
    String pipe(String input, Object... arguments) {
        Result result = run(input, arguments);
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }

    String keys(Object... arguments) {
        return pipe("", arguments);
    }

    void assertFails(int status, String cause, Object... arguments) {
        Result result = run("", arguments);
        assertThat(result.err()).contains(cause).doesNotContain("Exception", "\u001B");
        assertThat(result.status()).isEqualTo(status);
    }

    static Certificate certificate(String base64) throws KeyException {
        return Certificate.parse(base64.getBytes(StandardCharsets.UTF_8));
    }
}
