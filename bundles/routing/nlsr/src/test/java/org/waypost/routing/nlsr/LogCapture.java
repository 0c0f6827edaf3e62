package org.waypost.routing.nlsr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Keeps the log of one test. A stack trace in it fails the test: it shows a bug. */
final class LogCapture implements BeforeEachCallback, AfterEachCallback {
    private final ByteArrayOutputStream written = new ByteArrayOutputStream();
    private PrintStream original;

    @Override
    public void beforeEach(ExtensionContext context) {
        original = System.err;
        System.setErr(new PrintStream(written, true, StandardCharsets.UTF_8));
    }

    @Override
    public void afterEach(ExtensionContext context) {
        System.setErr(original);
        if (context.getExecutionException().isPresent()) {
            text().lines().limit(40).forEach(original::println);
        }
        assertThat(text()).doesNotContain("\tat ");
    }

    String text() {
        return written.toString(StandardCharsets.UTF_8);
    }
}
