package org.waypost.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
    private static final String IMPORTS =
            """
            package example;
            import java.util.*;
            import org.waypost.api.*;
            import org.waypost.api.rib.*;
            import org.waypost.api.strategy.*;
            import org.waypost.api.table.*;
            """;

    @TempDir Path directory;

    @BeforeAll
    static void needsPlugins() throws IOException {
        Lab.assumePlugins();
    }

    /** A jar of the one class {@code example.Mine}, which is not on the test's class path. */
    private Path jar(String source, String attributes, String children) throws IOException {
        Path file = Files.writeString(directory.resolve("Mine.java"), IMPORTS + source);
        assertThat(
                        ToolProvider.getSystemJavaCompiler()
                                .run(
                                        null,
                                        null,
                                        null,
                                        "-proc:none",
                                        "-cp",
                                        System.getProperty("java.class.path"),
                                        "-d",
                                        directory.toString(),
                                        file.toString()))
                .isZero();
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Service-Component", "OSGI-INF/*.xml");
        Path jar = directory.resolve("mine.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            out.putNextEntry(new JarEntry("example/Mine.class"));
            Files.copy(directory.resolve("example/Mine.class"), out);
            out.putNextEntry(new JarEntry("OSGI-INF/mine.xml"));
            out.write(
                    ("<scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.4.0' "
                                    + attributes
                                    + "><implementation class='example.Mine'/>"
                                    + children
                                    + "</scr:component>")
                            .getBytes(UTF_8));
        }
        return jar;
    }

    @Test
    void anOwnStrategyRunsOnEveryRouterWithThatRoutersServices() throws IOException {
        Path jar =
                jar(
                        """
                        @StrategyName("/localhost/nfd/strategy/mine/v=1")
                        public class Mine implements Strategy {
                            private final Fib fib;
                            private Rib rib;
                            private RouterRuntime runtime;
                            private boolean active;
                            public Mine(Fib fib) { this.fib = fib; }
                            void bind(RouterRuntime given) { runtime = given; }
                            void activate(Map<String, Object> properties) { active = rib != null && runtime != null && properties.get("hops").equals(1); }
                            public void afterReceiveInterest(PendingInterest pending, StrategyContext context) {
                                if (active) {
                                    context.forward(pending, fib.longestMatch(pending.name()).get().nextHops().get(0));
                                }
                            }
                        }
                        """,
                        "init='1'",
                        """
                        <service><provide interface='org.waypost.api.strategy.Strategy'/></service>
                        <property name='hops' type='Integer' value='1'/>
                        <reference name='a' interface='org.waypost.api.table.Fib' parameter='0'/>
                        <reference name='b' interface='org.waypost.api.rib.Rib' field='rib'/>
                        <reference name='c' interface='org.waypost.api.RouterRuntime' bind='bind'/>
                        """);

        assertThat(Lab.run("line:3", "--routing=static", "--strategy=mine").refused())
                .contains("mine");
        assertThat(
                        Lab.run("line:3", "--routing=static", "--strategy=mine", "--plugin", jar)
                                .succeeded()
                                .out())
                .contains("6 sent, 6 answered");
    }

    @Test
    void aComponentThatCannotStartSaysWhy() throws IOException {
        String source =
                "public class Mine { public Mine() { throw new IllegalStateException(\"no luck\"); } }";

        assertThat(Lab.run("line:2", "--plugin", jar(source, "", "")).refused())
                .contains("mine.jar", "example.Mine", "no luck");
        assertThat(
                        Lab.run(
                                        "line:2",
                                        "--plugin",
                                        jar(
                                                source,
                                                "",
                                                "<reference name='a' interface='x.Missing'/>"))
                                .refused())
                .contains("needs the service x.Missing");
    }

    @Test
    void aFileThatIsNoPluginIsRefused() throws IOException {
        Path text = Files.writeString(directory.resolve("text.jar"), "text");
        Path empty = directory.resolve("empty.jar");
        new JarOutputStream(Files.newOutputStream(empty), new Manifest()).close();

        assertThat(Lab.run("line:2", "--plugin", text).refused()).contains("it is not a jar file");
        assertThat(Lab.run("line:2", "--plugin", empty).refused())
                .contains("has no Declarative Services component");
    }
}
