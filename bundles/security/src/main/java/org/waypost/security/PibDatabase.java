package org.waypost.security;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteJDBCLoader;
import org.waypost.packet.Data;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.security.internal.Text;

/** The SQLite file of an ndnsec store. The only class that touches SQLite. */
final class PibDatabase {
    private static final int BUSY_MILLIS = 5000;
    private static final int JOURNAL_MODE_OFFSET = 18;
    private static final int WRITE_AHEAD = 2;

    /** ndnsec adds its triggers when it first opens the file; the changes here need none. */
    private static final String SCHEMA =
            """
            CREATE TABLE IF NOT EXISTS tpmInfo (tpm_locator BLOB);
            CREATE TABLE IF NOT EXISTS identities (id INTEGER PRIMARY KEY,
              identity BLOB NOT NULL, is_default INTEGER DEFAULT 0);
            CREATE TABLE IF NOT EXISTS keys (id INTEGER PRIMARY KEY,
              identity_id INTEGER NOT NULL REFERENCES identities(id) ON DELETE CASCADE ON UPDATE CASCADE,
              key_name BLOB NOT NULL, key_bits BLOB NOT NULL, is_default INTEGER DEFAULT 0);
            CREATE TABLE IF NOT EXISTS certificates (id INTEGER PRIMARY KEY,
              key_id INTEGER NOT NULL REFERENCES keys(id) ON DELETE CASCADE ON UPDATE CASCADE,
              certificate_name BLOB NOT NULL, certificate_data BLOB NOT NULL,
              is_default INTEGER DEFAULT 0);
            CREATE UNIQUE INDEX IF NOT EXISTS identityIndex ON identities(identity);
            CREATE UNIQUE INDEX IF NOT EXISTS keyIndex ON keys(key_name);
            CREATE UNIQUE INDEX IF NOT EXISTS certIndex ON certificates(certificate_name);
            """;

    private static final Logger LOG = LoggerFactory.getLogger(PibDatabase.class);

    private final Connection connection;

    /** Among an identity's keys and a key's certificates the default comes first. */
    record Contents(
            Map<Name, List<Certificate>> keys, @Nullable Name defaultIdentity, String tpmLocator) {}

    interface Change {
        void apply(PibDatabase pib) throws SQLException, KeyException;
    }

    private PibDatabase(Connection connection) {
        this.connection = connection;
    }

    static Contents read(Path file) throws KeyException {
        try (Connection connection = open(file, readOnlyOptions(file))) {
            connection.setAutoCommit(false);
            return new PibDatabase(connection).contents();
        } catch (SQLException | MalformedPacketException e) {
            throw new KeyException(file + ": is not a usable key store: " + e.getMessage());
        } catch (IOException e) {
            throw new KeyException(file + ": cannot be read: " + Text.cause(e));
        }
    }

    /** Even a reader makes files beside a database in write-ahead mode, unless told it is fixed. */
    private static String readOnlyOptions(Path file) throws IOException, KeyException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] header = in.readNBytes(JOURNAL_MODE_OFFSET + 1);
            if (header.length <= JOURNAL_MODE_OFFSET
                    || header[JOURNAL_MODE_OFFSET] != WRITE_AHEAD) {
                return "?mode=ro";
            }
        }
        Path log = file.resolveSibling(file.getFileName() + "-wal");
        if (Files.exists(log) && Files.size(log) > 0) {
            throw new KeyException(file + ": another program has unfinished changes in " + log);
        }
        return "?mode=ro&immutable=1";
    }

    /** Applies a change whole or not at all. */
    static void change(Path file, Change change) throws KeyException {
        try (Connection connection = open(file, "");
                Statement statement = connection.createStatement()) {
            statement.executeUpdate("BEGIN IMMEDIATE");
            statement.executeUpdate(SCHEMA);
            change.apply(new PibDatabase(connection));
            statement.executeUpdate("COMMIT");
        } catch (SQLException e) {
            throw new KeyException(file + ": cannot be changed: " + e.getMessage());
        }
    }

    /** DriverManager does not find a driver in another bundle; a data source needs no lookup. */
    private static Connection open(Path file, String options) throws SQLException, KeyException {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new KeyException(
                    "SQLite's native library cannot be unpacked to %s and run; set -Dorg.sqlite.tmpdir to a directory that allows both"
                            .formatted(
                                    System.getProperty(
                                            "org.sqlite.tmpdir",
                                            System.getProperty("java.io.tmpdir"))));
        }
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(!options.isEmpty());
        config.setBusyTimeout(BUSY_MILLIS);
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toUri().toASCIIString() + options);
        return source.getConnection();
    }

    private Contents contents() throws SQLException, MalformedPacketException {
        Map<Name, List<Certificate>> keys = new LinkedHashMap<>();
        if (first("SELECT name FROM sqlite_master").isEmpty()) {
            return new Contents(keys, null, "");
        }
        try (PreparedStatement query =
                        prepare(
                                """
                                SELECT key_name, certificate_data FROM keys
                                JOIN identities ON identities.id = identity_id
                                LEFT JOIN certificates ON key_id = keys.id
                                ORDER BY identity_id, keys.is_default DESC, keys.id,
                                  certificates.is_default DESC, certificates.id
                                """);
                ResultSet row = query.executeQuery()) {
            while (row.next()) {
                addRow(keys, row.getBytes(1), row.getBytes(2));
            }
        }
        Optional<byte[]> identity = first("SELECT identity FROM identities WHERE is_default = 1");
        return new Contents(
                keys,
                identity.isPresent() ? Name.decode(identity.get()) : null,
                first("SELECT tpm_locator FROM tpmInfo")
                        .map(text -> new String(text, StandardCharsets.UTF_8))
                        .orElse(""));
    }

    /** One damaged row does not cost the other keys. */
    private static void addRow(
            Map<Name, List<Certificate>> keys, byte[] keyName, byte @Nullable [] wire) {
        try {
            Name name = Name.decode(keyName);
            if (!KeyNames.isKeyName(name)) {
                throw new KeyException(name + " is not a key name");
            }
            List<Certificate> certificates = keys.computeIfAbsent(name, key -> new ArrayList<>());
            if (wire != null) {
                Certificate certificate = Certificate.of(Data.decode(wire));
                if (!certificate.keyName().equals(name)) {
                    throw new KeyException(certificate + " is filed under key " + name);
                }
                certificates.add(certificate);
            }
        } catch (MalformedPacketException | KeyException e) {
            LOG.warn("Passing over a damaged entry of the key store: {}", e.getMessage());
        }
    }

    void addKey(Certificate certificate, String tpmLocator) throws SQLException, KeyException {
        update(
                "INSERT INTO tpmInfo SELECT CAST(? AS TEXT) WHERE NOT EXISTS (SELECT 1 FROM tpmInfo)",
                tpmLocator.getBytes(StandardCharsets.UTF_8));
        byte[] keyName = certificate.keyName().encode();
        byte[] identity = certificate.identity().encode();
        if (first("SELECT key_name FROM keys WHERE key_name = ?", keyName).isPresent()) {
            throw new KeyException("the key store has key " + certificate.keyName() + " already");
        }
        update(
                """
                INSERT INTO identities (identity, is_default)
                SELECT ?1, NOT EXISTS (SELECT 1 FROM identities WHERE is_default = 1)
                WHERE NOT EXISTS (SELECT 1 FROM identities WHERE identity = ?1)
                """,
                identity);
        update(
                """
                INSERT INTO keys (identity_id, key_name, key_bits, is_default)
                SELECT id, ?2, ?3, NOT EXISTS
                  (SELECT 1 FROM keys WHERE identity_id = identities.id AND is_default = 1)
                FROM identities WHERE identity = ?1
                """,
                identity,
                keyName,
                certificate.data().content());
        install(certificate);
    }

    void install(Certificate certificate) throws SQLException, KeyException {
        byte[] keyName = certificate.keyName().encode();
        byte[] name = certificate.name().encode();
        byte[] wire = certificate.data().wire();
        Optional<byte[]> bits = first("SELECT key_bits FROM keys WHERE key_name = ?", keyName);
        if (bits.isEmpty()) {
            throw new KeyException("the key store has no key " + certificate.keyName());
        }
        if (!VerifyingKey.decode(bits.get()).equals(certificate.publicKey())) {
            throw new KeyException(certificate + " certifies another key than the store's");
        }
        Optional<byte[]> stored =
                first("SELECT certificate_data FROM certificates WHERE certificate_name = ?", name);
        if (stored.isEmpty()) {
            update(
                    "INSERT INTO certificates (key_id, certificate_name, certificate_data)"
                            + " SELECT id, ?2, ?3 FROM keys WHERE key_name = ?1",
                    keyName,
                    name,
                    wire);
        } else if (!Arrays.equals(stored.get(), wire)) {
            throw new KeyException("the key store has another certificate named " + certificate);
        }
        update(
                "UPDATE certificates SET is_default = (certificate_name = ?2)"
                        + " WHERE key_id = (SELECT id FROM keys WHERE key_name = ?1)",
                keyName,
                name);
    }

    void setDefaultKey(Certificate certificate) throws SQLException, KeyException {
        install(certificate);
        update(
                "UPDATE keys SET is_default = (key_name = ?1)"
                        + " WHERE identity_id = (SELECT identity_id FROM keys WHERE key_name = ?1)",
                certificate.keyName().encode());
    }

    void setDefaultIdentity(Name identity) throws SQLException, KeyException {
        if (first("SELECT identity FROM identities WHERE identity = ?", identity.encode())
                .isEmpty()) {
            throw new KeyException("the key store has no identity " + identity);
        }
        update("UPDATE identities SET is_default = (identity = ?)", identity.encode());
    }

    private Optional<byte[]> first(String sql, byte[]... arguments) throws SQLException {
        try (PreparedStatement query = prepare(sql, arguments);
                ResultSet row = query.executeQuery()) {
            return row.next() ? Optional.ofNullable(row.getBytes(1)) : Optional.empty();
        }
    }

    private void update(String sql, byte[]... arguments) throws SQLException {
        try (PreparedStatement statement = prepare(sql, arguments)) {
            statement.executeUpdate();
        }
    }

    private PreparedStatement prepare(String sql, byte[]... arguments) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < arguments.length; i++) {
            statement.setBytes(i + 1, arguments[i]);
        }
        return statement;
    }
}
