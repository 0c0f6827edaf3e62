package org.waypost.itests.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants changes in a small API. */
class SignatureTest {
    private static final String RELEASE =
            """
            package p;
            public class Api {
                public interface Plugin { void run(java.util.List<String> names); /*plugin*/ }
                @org.osgi.annotation.versioning.ProviderType
                public interface Core { int size(); /*core*/ }
                public enum Reason { LOOP, SCOPE }
                public record Hop(long face) {}
                public static class Table { public Table() {} /*table*/ }
            }
            """;

    @TempDir Path directory;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    int size();        | ''                 | size()
                    int size();        | long size();       | size()
                    List<String>       | List<Integer>      | run(
                    /*plugin*/         | void stop();       | stop()
                    ', SCOPE'          | ''                 | SCOPE
                    long face          | long face, int age | <init>(long)
                    static class Table | static final class Table | final
                    public Table()     | Table()            | <init>()
                    """)
    void aBreakIsRefusedWhateverTheVersion(String from, String to, String named) throws Exception {
        for (String version : List.of("1.1.0", "2.0.0")) {
            assertThat(problems(from, to, version))
                    .singleElement()
                    .asString()
                    .contains("p breaks released plugins", named);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    /*core*/   | void clear();          | clear()
                    /*plugin*/ | default void stop() {} | stop()
                    /*table*/  | public void add() {}   | add()
                    SCOPE      | SCOPE, FULL            | FULL
                    """)
    void anAdditionNeedsAMinorVersion(String from, String to, String named) throws Exception {
        assertThat(problems(from, to, "1.0.1"))
                .singleElement()
                .asString()
                .contains("@Version(\"1.1.0\")", named);
        assertThat(problems(from, to, "1.1.0")).isEmpty();
    }

    @Test
    void aPrivateChangeIsFreeButTheVersionMustStillFit() throws Exception {
        assertThat(problems("/*table*/", "private int count;", "1.0.0")).isEmpty();
        assertThat(problems("/*table*/", "", "2.0.0")).hasSize(1);
        assertThat(problems("/*table*/", "", "0.9.0")).hasSize(1);
    }

    private List<String> problems(String from, String to, String version) throws Exception {
        Signature release = Signature.parse(compile(RELEASE, "1.0.0").text());
        return compile(RELEASE.replace(from, to), version).problemsAfter(release);
    }

    private Signature compile(String source, String version) throws Exception {
        Path bundle = Files.createTempDirectory(directory, "bundle");
        String file = Files.writeString(bundle.resolve("Api.java"), source).toString();
        String annotations =
                Path.of(
                                org.osgi.annotation.versioning.ProviderType.class
                                        .getProtectionDomain()
                                        .getCodeSource()
                                        .getLocation()
                                        .toURI())
                        .toString();
        int status =
                ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-cp", annotations, "-d", bundle.toString(), file);
        assertThat(status).isZero();
        Files.writeString(
                Files.createDirectory(bundle.resolve("META-INF")).resolve("MANIFEST.MF"),
                "Manifest-Version: 1.0\nBundle-ManifestVersion: 2\nBundle-SymbolicName: p\n"
                        + ("Export-Package: p;version=" + version + "\n"));
        return Signature.of(bundle);
    }
}
