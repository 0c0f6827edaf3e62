package org.waypost.security.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.waypost.security.Certificate;
import org.waypost.security.NdnsecStore;

class KeysCommandTest {
    @TempDir Path directory;
    private Shell alice;
    private Shell authority;

    @BeforeEach
    void makeUsers() {
        alice = new Shell(directory.resolve("alice"));
        authority = new Shell(directory.resolve("authority"));
    }

    @Test
    void aRequestIsSignedAndInstalled() throws Exception {
        Certificate root = Shell.certificate(authority.keys("generate", "/org"));
        alice.keys("generate", "/org/alice", "--type", "ed25519");

        String issued =
                authority.pipe(
                        alice.keys("request", "/org/alice"),
                        "sign",
                        "-",
                        "--issuer",
                        "/org",
                        "--not-before",
                        "2020-01-01",
                        "--days",
                        2,
                        "--info",
                        "note=a\u001B[2Jb");
        alice.pipe(issued, "install", "-");

        assertThat(Shell.certificate(issued).isSignedBy(root)).isTrue();
        assertThat(alice.keys("cert", "/org/alice")).isEqualTo(issued);
        assertThat(alice.keys("list"))
                .contains("* /org/alice\n", "ed25519", "expired 2020-01-03T00:00:00Z");
        assertThat(alice.pipe(issued, "show", "-")).contains("Signed by    " + root, "note=a?[2Jb");
        assertThat(authority.run(issued, "install", "-").err())
                .contains("has no key /org/alice/KEY/");
    }

    @Test
    void aKeyMovesInASafeBag() throws Exception {
        Path bag = directory.resolve("a.bag");
        String certificate = alice.keys("generate", "/a");
        alice.keys("export", "/a", "--password-env", "SECRET", "-o", bag);

        authority.assertFails(2, "use --password-file", "import", bag);
        authority.pipe("\uFEFFpässword\r\n", "import", bag, "--password-file", "-");

        assertThat(authority.keys("cert", "/a")).isEqualTo(certificate);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(bag)))
                .isEqualTo("rw-------");
    }

    @Test
    void nothingIsReplacedUnasked() throws Exception {
        Path file = Files.writeString(directory.resolve("taken"), "precious");
        alice.assertFails(1, "add --force", "generate", "/a", "-o", file);
        assertThat(file).hasContent("precious");
        assertThat(alice.home()).doesNotExist();

        alice.keys("generate", "/a", "-o", file, "--force");
        alice.assertFails(1, "has a key already", "generate", "/a");
        assertThat(alice.keys("generate", "/a", "--add")).isEqualTo(alice.keys("cert", "/a"));

        alice.keys("default", Certificate.read(file).keyName());
        assertThat(file).hasContent(alice.keys("cert", "/a"));
    }

    @Test
    void mistakesGetACauseAndAStatus() {
        alice.assertFails(2, "Usage: waypost keys");
        alice.assertFails(2, "generate", "genrate");
        alice.assertFails(2, "IDENTITY", "generate");
        alice.assertFails(2, "is not a date", "sign", "-", "-s", "/a", "--not-after", "01/02/2030");
        alice.assertFails(1, "there is no key store", "cert", "/a");
        alice.assertFails(1, "standard input: is empty", "show", "-");
        alice.assertFails(1, "no such file", "show", "x\u001B[2J");
        assertThat(alice.keys("nlsr", "--help")).contains("/ndn/paris/%C1.Router/a");
    }

    @Test
    void aNetworkIsSetUpAndLaterExtended() throws Exception {
        Path out = directory.resolve("net");
        authority.keys(
                "nlsr", "--network", "/ndn", "-o", out, "paris/a", "/ndn/edu/rome/%C1.Router/cs/b");
        authority.pipe(
                "\uFEFF# more\r\n paris/c \r\n\r\n",
                "nlsr",
                "--network",
                "/ndn",
                "-o",
                out,
                "--routers",
                "-");

        Path c = out.resolve("paris_c");
        Certificate router = Certificate.read(c.resolve("router.cert"));
        assertThat(router.isSignedBy(Certificate.read(out.resolve("paris_a/operator.cert"))))
                .isTrue();
        assertThat(c.resolve("root.cert"))
                .hasSameTextualContentAs(out.resolve("paris_a/root.cert"));
        assertThat(NdnsecStore.in(c.resolve(".ndn")).read().identities())
                .containsExactly(router.identity());
        assertThat(Files.readString(out.resolve("edu_rome_cs_b/nlsr.conf")))
                .contains("site /edu/rome\n", "router /%C1.Router/cs/b\n");

        authority.assertFails(
                1, "exists already", "nlsr", "--network", "/ndn", "-o", out, "bern/d", "paris/a");
        authority.assertFails(
                1, "belongs to a root", "nlsr", "--network", "/other", "-o", out, "bern/d");
        authority.assertFails(
                2, "the component KEY", "nlsr", "--network", "/ndn", "-o", out, "bern/d", "KEY/e");
        authority.assertFails(
                2, "share the directory", "nlsr", "--network", "/ndn", "-o", out, "x_y/z", "x/y_z");
        assertThat(out.resolve("bern_d")).doesNotExist();
    }
}
