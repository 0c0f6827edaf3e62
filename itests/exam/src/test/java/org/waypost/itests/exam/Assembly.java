package org.waypost.itests.exam;

import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.CoreOptions.systemTimeout;
import static org.ops4j.pax.exam.CoreOptions.vmOption;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.logLevel;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.karaf.options.LogLevelOption.LogLevel;
import org.waypost.itests.Command;
import org.waypost.itests.Distribution;
import org.waypost.itests.Router;

/** The built distribution as a Pax Exam container. Exam starts Karaf itself, not our launcher. */
final class Assembly {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private Assembly() {}

    static Option[] options() throws IOException {
        Path work =
                Files.createDirectories(Distribution.checkout().resolve("itests/exam/target/exam"));
        Path archive = work.resolve("waypost.tar.gz");
        Command.of(
                        "tar",
                        "czf",
                        archive,
                        "-C",
                        Distribution.home().getParent(),
                        Distribution.home().getFileName())
                .run()
                .succeeded();
        Path config = Files.writeString(work.resolve("nfd.conf"), Router.OPEN_MANAGEMENT);
        Path repository = Path.of(System.getProperty("waypost.mavenRepository"));
        return new Option[] {
            karafDistributionConfiguration()
                    .frameworkUrl(archive.toUri().toString())
                    .name("Apache Karaf")
                    .karafVersion("4.4.0")
                    .unpackDirectory(work.toFile())
                    .useDeployFolder(false),
            configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
            logLevel(LogLevel.WARN),
            systemTimeout(PATIENCE.toMillis()),
            editConfigurationFilePut(
                    "etc/org.ops4j.pax.url.mvn.cfg",
                    "org.ops4j.pax.url.mvn.repositories",
                    repository.toUri() + "@id=exam"),
            systemProperty("waypost.home.uri").value(Distribution.home().toUri().toString()),
            systemProperty("waypost.state.uri").value(work.toUri().toString()),
            systemProperty("waypost.config").value(config.toString()),
            vmOption("-XX:+UseSerialGC"),
            vmOption("-XX:TieredStopAtLevel=1"),
            vmOption("--add-opens=java.base/java.net=ALL-UNNAMED"),
            vmOption("--add-opens=java.base/java.lang=ALL-UNNAMED"),
            vmOption("--add-opens=java.base/java.security=ALL-UNNAMED"),
            vmOption("--add-opens=java.base/java.util=ALL-UNNAMED"),
            vmOption("-classpath"),
            vmOption("lib/jdk9plus/*" + File.pathSeparator + "lib/boot/*"),
        };
    }
}
