package org.waypost.lab.net;

import static org.waypost.config.InfoText.printable;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOP_FallbackServiceProvider;

/** The log of all routers, each line with the network's time and the router's name. */
public final class LabLog implements ILoggerFactory {
    /** The speaker whose lines are dropped. */
    static final String NOBODY = "";

    private static final int MOST_LINES = 100_000;

    private final ThreadLocal<String> speaker = ThreadLocal.withInitial(() -> "lab");
    private volatile Level threshold = Level.WARN;
    private Consumer<String> sink = line -> {};
    private LongSupplier clock = () -> 0;
    private int lines;
    private int warnings;

    /** The one that SLF4J writes to if {@link Binding} was chosen, and otherwise a silent one. */
    public static LabLog current() {
        return LoggerFactory.getILoggerFactory() instanceof LabLog log ? log : new LabLog();
    }

    /** Starts the log of a run, whose clock gives nanoseconds. */
    public synchronized void begin(Level least, LongSupplier time, Consumer<String> output) {
        threshold = least;
        clock = time;
        sink = output;
        lines = 0;
        warnings = 0;
    }

    /** Drops all lines from now on, and lets go of the run. */
    public void reset() {
        begin(Level.ERROR, () -> 0, line -> {});
    }

    public synchronized int warnings() {
        return warnings;
    }

    void speakAs(String router) {
        speaker.set(router);
    }

    @Override
    public Logger getLogger(String name) {
        return new Source();
    }

    private synchronized void write(Level level, String message, @Nullable Throwable failure) {
        if (speaker.get().equals(NOBODY)) {
            return;
        }
        warnings += level.toInt() >= Level.WARN.toInt() ? 1 : 0;
        if (++lines > MOST_LINES) {
            lines = MOST_LINES;
            return;
        }
        StringWriter text = new StringWriter();
        text.write(
                String.format(
                        Locale.ROOT,
                        "%9.3f %-5s %s: %s",
                        clock.getAsLong() / 1e9,
                        level,
                        speaker.get(),
                        message));
        if (failure != null) {
            failure.printStackTrace(new PrintWriter(text.append('\n')));
        }
        sink.accept(printable(text.toString().replace("\t", "    ").stripTrailing()));
        if (lines == MOST_LINES) {
            sink.accept("The log of this run ends here, after " + MOST_LINES + " entries.");
        }
    }

    private final class Source extends LegacyAbstractLogger {
        private static final long serialVersionUID = 1L;

        private boolean shows(Level level) {
            return level.toInt() >= threshold.toInt();
        }

        @Override
        public boolean isTraceEnabled() {
            return shows(Level.TRACE);
        }

        @Override
        public boolean isDebugEnabled() {
            return shows(Level.DEBUG);
        }

        @Override
        public boolean isInfoEnabled() {
            return shows(Level.INFO);
        }

        @Override
        public boolean isWarnEnabled() {
            return shows(Level.WARN);
        }

        @Override
        public boolean isErrorEnabled() {
            return true;
        }

        @Override
        protected String getFullyQualifiedCallerName() {
            return Source.class.getName();
        }

        @Override
        protected void handleNormalizedLoggingCall(
                Level level,
                @Nullable Marker marker,
                String pattern,
                Object @Nullable [] arguments,
                @Nullable Throwable failure) {
            write(level, MessageFormatter.basicArrayFormat(pattern, arguments), failure);
        }
    }

    /** Makes this SLF4J's log, when the system property {@code slf4j.provider} names it. */
    public static final class Binding extends NOP_FallbackServiceProvider {
        private final LabLog log = new LabLog();

        @Override
        public ILoggerFactory getLoggerFactory() {
            return log;
        }
    }
}
