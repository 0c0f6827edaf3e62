package org.waypost.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.SQLiteDataSource;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

class NdnsecStoreTest {
    private final Credential alice = Keys.root("/alice");
    private final Credential bob = Keys.root("/bob");

    @TempDir Path home;

    @Test
    void whatIsAddedIsReadBackWithItsDefaults() throws Exception {
        NdnsecStore store = NdnsecStore.in(home.resolve("a b?c#%41"));
        store.add(alice);
        store.add(bob);
        Certificate issued = alice.issue(bob.key(), Keys.YEAR, Keys.NOW).certificate();
        store.install(issued);

        KeyChain keys = store.read();
        assertThat(keys.identities()).containsExactly(Name.parse("/alice"), Name.parse("/bob"));
        assertThat(keys.defaultSigner().info().keyName()).contains(alice.certificate().name());
        assertThat(keys.certificates(bob.key().name())).containsExactly(issued, bob.certificate());
        assertThat(keys.credential(bob.certificate().name()).certificate())
                .isEqualTo(bob.certificate());
        assertThatThrownBy(() -> keys.credential(Name.parse("/alcie")))
                .hasMessageContaining("Did you mean \"/alice\"?");
        assertThatThrownBy(() -> store.add(bob)).hasMessageContaining("already");

        store.setDefaultIdentity(Name.parse("/bob"));
        assertThat(store.read().defaultSigner().info().keyName()).contains(issued.name());
    }

    @Test
    void privateKeysAreForTheirOwnerAlone() throws Exception {
        NdnsecStore.in(home).add(alice);

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(keyFile())))
                .isEqualTo("r--------");
        assertThat(
                        PosixFilePermissions.toString(
                                Files.getPosixFilePermissions(keyFile().getParent())))
                .isEqualTo("rwx------");
    }

    @ParameterizedTest
    @ValueSource(strings = {"delete", "wal"})
    void readingTouchesNothing(String journalMode) throws Exception {
        NdnsecStore.in(home).add(alice);
        sql("PRAGMA journal_mode = " + journalMode);
        Map<Path, String> before = snapshot();

        assertThat(NdnsecStore.in(home).read().identities()).hasSize(1);
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void anAbsentStoreIsEmptyAndStaysAbsent() throws Exception {
        KeyChain keys = NdnsecStore.locate(Map.of("HOME", home.toString())).read();

        assertThat(keys.defaultSigner()).isSameAs(Signer.DIGEST);
        assertThat(home).isEmptyDirectory();
    }

    @Test
    void variablesOverrideClientConfWhichOverridesHome() throws Exception {
        Path other = home.resolve("other place");
        NdnsecStore.in(home.resolve(".ndn")).add(alice);
        NdnsecStore.in(other).add(bob);
        Map<String, String> environment = new HashMap<>(Map.of("HOME", home.toString()));
        assertThat((Object) signerIn(environment)).isEqualTo(alice.certificate().name());

        Files.writeString(
                home.resolve(".ndn/client.conf"),
                "\uFEFFpib = pib-sqlite3:%s\r\n;tpm=tpm-memory\r\ntpm=tpm-file:%s"
                        .formatted(other, other),
                StandardCharsets.UTF_16LE);
        assertThat((Object) signerIn(environment)).isEqualTo(bob.certificate().name());

        environment.putAll(Map.of("NDN_CLIENT_PIB", "pib-sqlite3", "NDN_CLIENT_TPM", "tpm-file:"));
        assertThat((Object) signerIn(environment)).isEqualTo(alice.certificate().name());

        environment.put("NDN_CLIENT_TPM", "tpm-osxkeychain");
        assertThatThrownBy(() -> signerIn(environment)).hasMessageContaining("is not supported");
    }

    @Test
    void damageCostsOnlyWhatIsDamaged() throws Exception {
        NdnsecStore store = NdnsecStore.in(home);
        store.add(alice);
        Files.delete(keyFile());
        store.add(bob);
        sql("INSERT INTO certificates VALUES (9, 2, x'00', x'0601', 0)");

        KeyChain keys = store.read();
        assertThat(keys.credential(Name.parse("/bob")).certificate()).isEqualTo(bob.certificate());
        assertThatThrownBy(() -> keys.credential(Name.parse("/alice")))
                .hasMessageContaining(".privkey: cannot be read");

        Files.writeString(home.resolve("pib.db"), "no database ".repeat(100));
        assertThatThrownBy(store::read).hasMessageContaining("is not a usable key store");
    }

    private static Name signerIn(Map<String, String> environment) throws KeyException {
        return NdnsecStore.locate(environment)
                .read()
                .defaultSigner()
                .info()
                .keyName()
                .orElseThrow();
    }

    private Path keyFile() throws IOException {
        try (Stream<Path> files = Files.list(home.resolve("ndnsec-key-file"))) {
            return files.findFirst().orElseThrow();
        }
    }

    private void sql(String command) throws SQLException {
        SQLiteDataSource source = new SQLiteDataSource();
        source.setUrl("jdbc:sqlite:" + home.resolve("pib.db"));
        try (Connection connection = source.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(command);
        }
    }

    private Map<Path, String> snapshot() throws IOException {
        Map<Path, String> state = new TreeMap<>();
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.toList()) {
                byte[] content = Files.isDirectory(file) ? new byte[0] : Files.readAllBytes(file);
                state.put(file, Files.getLastModifiedTime(file) + " " + Arrays.hashCode(content));
            }
        }
        return state;
    }
}
