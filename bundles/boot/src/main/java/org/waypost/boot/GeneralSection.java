package org.waypost.boot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.config.InfoText;

/** {@code general}. A JVM cannot change its user, so any but the present one is refused. */
final class GeneralSection implements ConfigSection {
    private final String user;
    private final String group;

    GeneralSection(String user, String group) {
        this.user = user;
        this.group = group;
    }

    static GeneralSection ofThisProcess() throws InterruptedException {
        String group;
        try {
            Process id =
                    new ProcessBuilder("id", "-gn")
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start();
            group = new String(id.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            id.waitFor();
        } catch (IOException e) {
            group = "?";
        }
        return new GeneralSection(System.getProperty("user.name"), group);
    }

    @Override
    public String path() {
        return "general";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        section.tolerateUnknownKeys();
        require(section, "user", user, "User= in a systemd unit, or runuser -u");
        require(section, "group", group, "Group= in a systemd unit, or runuser -g");
        return () -> {};
    }

    private static void require(ConfigBlock section, String key, String actual, String means) {
        String wanted = section.text(key, "");
        if (section.has(key) && !wanted.equals(actual)) {
            section.problem(
                    section.location(key),
                    key
                            + " "
                            + InfoText.quote(wanted)
                            + " cannot take effect: Waypost runs as "
                            + key
                            + " "
                            + InfoText.quote(actual)
                            + " and cannot change that."
                            + "\n  Start it as that "
                            + key
                            + " ("
                            + means
                            + "), and the key can stay."
                            + "\n  Ethernet faces then need AmbientCapabilities=CAP_NET_RAW CAP_NET_ADMIN.");
        }
    }
}
