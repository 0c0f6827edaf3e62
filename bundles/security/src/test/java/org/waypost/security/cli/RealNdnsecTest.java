package org.waypost.security.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.security.Certificate;
import org.waypost.security.KeyType;

/** Round trips with the ndnsec in {@code $NDN_PEERS/bin}. */
class RealNdnsecTest {
    private final Map<String, String> variables = new HashMap<>();

    @TempDir Path directory;
    private Path theirs;
    private Shell ours;

    @BeforeEach
    void findNdnsec() {
        assumeTrue(System.getenv("NDN_PEERS") != null, "NDN_PEERS does not name the real ndnsec");
        theirs = directory.resolve("theirs");
        ours = new Shell(directory.resolve("ours"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"e", "r"})
    void weUseWhatNdnsecMade(String type) throws Exception {
        String root = ndnsec(theirs, "", "key-gen", "-t", type, "/org");
        String bag = ndnsec(theirs, "", "export", "-P", "secret", "/org");
        ours.pipe(bag, "import", "-", "-P", "secret");
        String request = ours.keys("generate", "/org/a");

        for (String issued :
                List.of(
                        ndnsec(theirs, request, "cert-gen", "-s", "/org", "-I", "city Paris", "-"),
                        new Shell(theirs)
                                .pipe(request, "sign", "-", "-s", "/org", "--info", "city=Paris"),
                        ours.pipe(request, "sign", "-", "-s", "/org", "--info", "city=Paris"))) {
            assertThat(Shell.certificate(issued).isSignedBy(Shell.certificate(root))).isTrue();
            assertThat(Shell.certificate(issued).description()).isEqualTo(Map.of("city", "Paris"));
            assertThat(ndnsec(theirs, issued, "cert-dump", "-p", "-f", "-"))
                    .contains("city: Paris");
        }

        new Shell(theirs).keys("generate", "/added");
        assertThat(ndnsec(theirs, "", "list")).contains("* /org", "/added");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecdsa", "rsa"})
    void ndnsecUsesWhatWeMade(String type) throws Exception {
        String made = ours.keys("generate", "/org", "-t", type);
        Certificate root = Shell.certificate(made);
        ndnsec(theirs, ours.keys("export", "/org", "-P", "secret"), "import", "-P", "secret", "-");

        for (Path home : List.of(theirs, ours.home())) {
            assertThat(ndnsec(home, "", "cert-dump", "-i", "/org")).isEqualTo(made);
            String request = ndnsec(home, "", "key-gen", "/org/a");
            assertThat(
                            Shell.certificate(ndnsec(home, request, "cert-gen", "-s", "/org", "-"))
                                    .isSignedBy(root))
                    .isTrue();
        }
        assertThat(ours.keys("list")).contains("  /org\n", "* /org/a\n");
    }

    @Test
    void anEd25519KeyDoesNotKeepNdnsecFromTheRestOfAStore() throws Exception {
        ours.keys("generate", "/org");
        String request = ours.keys("generate", "/org/ed", "-t", "ed25519");

        assertThat(ndnsec(ours.home(), "", "list", "-c")).contains("/org/ed/KEY/");
        assertThat(
                        Shell.certificate(
                                        ndnsec(ours.home(), request, "cert-gen", "-s", "/org", "-"))
                                .publicKey()
                                .type())
                .isEqualTo(KeyType.ED25519);
    }

    @Test
    void ndnsecKeepsAStoreOutsideAnyHome() throws Exception {
        Path store = directory.resolve("store");
        ours.keys("generate", "/org", "--store", store);
        variables.putAll(
                Map.of(
                        "NDN_CLIENT_PIB",
                        "pib-sqlite3:" + store,
                        "NDN_CLIENT_TPM",
                        "tpm-file:" + store));

        assertThat(ndnsec(theirs, "", "sign-req", "/org")).isNotEmpty();
    }

    private String ndnsec(Path home, String input, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(System.getenv("NDN_PEERS") + "/bin/ndnsec"));
        command.addAll(List.of(arguments));
        Path in = Files.writeString(directory.resolve("in"), input);
        Path out = directory.resolve("out");
        ProcessBuilder builder =
                new ProcessBuilder(command)
                        .redirectInput(in.toFile())
                        .redirectOutput(out.toFile())
                        .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("NDN_"));
        builder.environment().put("HOME", home.toString());
        builder.environment().putAll(variables);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(out)).isZero();
            return Files.readString(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
