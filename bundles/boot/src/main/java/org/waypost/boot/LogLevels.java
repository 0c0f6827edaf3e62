package org.waypost.boot;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets levels in Pax Logging, and takes back those that it set before. Pax Logging drops all lines
 * while it takes a new configuration, so it gets one only if a level differs.
 */
@SuppressWarnings("JdkObsolete")
final class LogLevels {
    private static final Logger LOG = LoggerFactory.getLogger(LogLevels.class);
    private static final String OURS = "log4j2.logger.waypost_";
    private static final String MARKER = "log4j2.logger.waypostMarker";
    private static final String SOURCE_FILE = "felix.fileinstall.filename";
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration POLL = Duration.ofMillis(2);

    private final ConfigurationAdmin admin;

    LogLevels(ConfigurationAdmin admin) {
        this.admin = admin;
    }

    /** Returns when the levels hold, so that what the caller logs next is not lost. */
    void set(Map<String, String> levels) {
        try {
            Configuration logging = admin.getConfiguration("org.ops4j.pax.logging", null);
            Dictionary<String, Object> properties = logging.getProperties();
            if (properties == null || !replace(properties, levels)) {
                return;
            }
            // A logger that only the new configuration enables shows when that is in force.
            Logger marker = LoggerFactory.getLogger("waypost.levels." + System.nanoTime());
            properties.put(MARKER + ".name", marker.getName());
            properties.put(MARKER + ".level", "TRACE");
            logging.update(properties);
            long start = System.nanoTime();
            while (!marker.isTraceEnabled() && System.nanoTime() - start < PATIENCE.toNanos()) {
                LockSupport.parkNanos(POLL.toNanos());
            }
        } catch (IOException e) {
            LOG.warn("The log levels were not changed: {}", e.toString());
        }
    }

    /** Puts these levels in place of the earlier ones; false if they are the same. */
    static boolean replace(Dictionary<String, Object> properties, Map<String, String> levels) {
        Map<String, Object> before = new HashMap<>();
        for (String key : Collections.list(properties.keys())) {
            if (key.startsWith(OURS)) {
                before.put(key, properties.remove(key));
            }
        }
        Map<String, Object> after = new HashMap<>();
        levels.forEach(
                (logger, level) -> {
                    String key = OURS + after.size() / 2;
                    after.put(key + ".name", logger);
                    after.put(key + ".level", level);
                });
        after.forEach(properties::put);
        // File Install would rewrite that file in place, and may read it back half written.
        properties.remove(SOURCE_FILE);
        return !after.equals(before);
    }
}
