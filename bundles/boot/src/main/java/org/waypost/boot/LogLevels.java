package org.waypost.boot;

import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.Map;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets levels in Pax Logging, and takes back those that it set before. */
final class LogLevels {
    private static final Logger LOG = LoggerFactory.getLogger(LogLevels.class);
    private static final String OURS = "log4j2.logger.waypost_";

    private final ConfigurationAdmin admin;

    LogLevels(ConfigurationAdmin admin) {
        this.admin = admin;
    }

    @SuppressWarnings("JdkObsolete")
    void set(Map<String, String> levels) {
        try {
            Configuration logging = admin.getConfiguration("org.ops4j.pax.logging", null);
            Dictionary<String, Object> properties = logging.getProperties();
            if (properties == null) {
                return;
            }
            for (String key : Collections.list(properties.keys())) {
                if (key.startsWith(OURS)) {
                    properties.remove(key);
                }
            }
            int index = 0;
            for (Map.Entry<String, String> level : levels.entrySet()) {
                properties.put(OURS + index + ".name", level.getKey());
                properties.put(OURS + index + ".level", level.getValue());
                index++;
            }
            logging.updateIfDifferent(properties);
        } catch (IOException e) {
            LOG.warn("The log levels were not changed: {}", e.toString());
        }
    }
}
