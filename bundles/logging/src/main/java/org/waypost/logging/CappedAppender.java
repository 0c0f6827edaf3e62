package org.waypost.logging;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Core;
import org.apache.logging.log4j.core.ErrorHandler;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.config.plugins.Plugin;
import org.apache.logging.log4j.core.config.plugins.PluginAttribute;
import org.apache.logging.log4j.core.config.plugins.PluginConfiguration;
import org.apache.logging.log4j.core.config.plugins.PluginElement;
import org.apache.logging.log4j.core.config.plugins.PluginFactory;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.message.SimpleMessage;
import org.jspecify.annotations.Nullable;

/** Puts another appender behind a {@link LineGate}. Log4j's own burst filter counts nothing. */
@Plugin(name = "Capped", category = Core.CATEGORY_NAME, elementType = Appender.ELEMENT_TYPE)
public final class CappedAppender extends AbstractAppender {
    private final Appender target;
    private final LineGate<LogEvent> gate;

    private CappedAppender(String name, Appender target, LineGate<LogEvent> gate) {
        super(name, null, null, true, Property.EMPTY_ARRAY);
        this.target = target;
        this.gate = gate;
    }

    /** {@code alarm} names the appender that is told when {@code target} starts to fail. */
    @PluginFactory
    public static CappedAppender create(
            @PluginAttribute("name") String name,
            @PluginAttribute(value = "lines", defaultInt = 2000) int lines,
            @PluginAttribute(value = "seconds", defaultInt = 10) int seconds,
            @PluginAttribute("alarm") @Nullable String alarm,
            @PluginElement("target") Appender target,
            @PluginConfiguration Configuration configuration) {
        target.setHandler(new NoStackTraces());
        var outlet =
                new LineGate.Outlet<LogEvent>(
                        target::append,
                        CappedAppender::warning,
                        failure -> {
                            Appender other =
                                    alarm == null ? null : configuration.getAppender(alarm);
                            if (other != null) {
                                other.append(warning(describe(failure)));
                            }
                        });
        return new CappedAppender(
                name,
                target,
                new LineGate<>(
                        outlet,
                        lines,
                        Duration.ofSeconds(seconds),
                        System::nanoTime,
                        CappedAppender::schedule));
    }

    @Override
    public void append(LogEvent event) {
        gate.offer(event);
    }

    @Override
    public void start() {
        target.start();
        super.start();
    }

    @Override
    public boolean stop(long timeout, TimeUnit unit) {
        gate.reportDropped();
        target.stop();
        return super.stop(timeout, unit);
    }

    private static void schedule(Duration delay, Runnable task) {
        CompletableFuture.delayedExecutor(delay.toNanos(), TimeUnit.NANOSECONDS).execute(task);
    }

    private static String describe(RuntimeException failure) {
        Throwable cause = failure.getCause();
        return "The log cannot be written: "
                + (cause == null ? "" : cause.getMessage() + ". ")
                + failure.getMessage()
                + ". The router goes on, and counts the lines that are lost.";
    }

    private static LogEvent warning(String text) {
        return Log4jLogEvent.newBuilder()
                .setLoggerName("waypost.log")
                .setLevel(Level.WARN)
                .setTimeMillis(System.currentTimeMillis())
                .setMessage(new SimpleMessage(text))
                .build();
    }

    /** The appender also throws what it reports here, and the gate deals with that. */
    private static final class NoStackTraces implements ErrorHandler {
        @Override
        public void error(String message) {}

        @Override
        public void error(String message, Throwable cause) {}

        @Override
        public void error(String message, LogEvent event, Throwable cause) {}
    }
}
