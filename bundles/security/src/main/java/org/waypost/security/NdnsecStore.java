package org.waypost.security;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.waypost.packet.Name;
import org.waypost.packet.Sha256;
import org.waypost.security.internal.KeyFiles;
import org.waypost.security.internal.Text;

/**
 * The key store of ndnsec and ndn-cxx: {@code pib.db} and the directory {@code ndnsec-key-file}.
 * Its methods block on the disk: keep them off the loops. A router only ever reads it.
 */
public final class NdnsecStore {
    private static final String KEY_DIRECTORY = "ndnsec-key-file";
    private static final String FILE_TPM = "tpm-file";
    private static final List<Path> SYSTEM_DIRECTORIES =
            List.of(Path.of("/usr/local/etc/ndn"), Path.of("/etc/ndn"));

    private final @Nullable Path database;
    private final Path keyDirectory;

    /** Recorded in a new store. ndnsec erases a store that records none, or not the one it uses. */
    private final String tpmLocator;

    private NdnsecStore(@Nullable Path pibDirectory, Path tpmDirectory, String tpmLocation) {
        this.tpmLocator = FILE_TPM + ":" + tpmLocation;
        this.database = pibDirectory == null ? null : pibDirectory.resolve("pib.db");
        this.keyDirectory = tpmDirectory.resolve(KEY_DIRECTORY);
    }

    /**
     * The store with both parts in one directory. A new one is made for ndnsec to reach through
     * {@code HOME} if the directory is called {@code .ndn}, and else by its absolute path.
     */
    public static NdnsecStore in(Path directory) {
        Path absolute = directory.toAbsolutePath().normalize();
        return new NdnsecStore(
                directory, directory, absolute.endsWith(".ndn") ? "" : absolute.toString());
    }

    /**
     * The store that ndnsec would use, given {@code HOME}, {@code client.conf}, {@code
     * NDN_CLIENT_PIB} and {@code NDN_CLIENT_TPM}.
     *
     * @param environment usually {@link System#getenv()}
     */
    public static NdnsecStore locate(Map<String, String> environment) throws KeyException {
        try {
            Path home = Path.of(environment.getOrDefault("HOME", "."), ".ndn");
            Map<String, String> settings = clientSettings(home);
            String pib =
                    environment.getOrDefault("NDN_CLIENT_PIB", settings.getOrDefault("pib", ""));
            String tpm =
                    environment.getOrDefault("NDN_CLIENT_TPM", settings.getOrDefault("tpm", ""));
            return pib.startsWith("pib-memory")
                    ? new NdnsecStore(null, home, "")
                    : new NdnsecStore(
                            directoryOf(pib, "pib-sqlite3", home),
                            directoryOf(tpm, FILE_TPM, home),
                            tpm.replaceFirst("^[^:]*:?", ""));
        } catch (InvalidPathException e) {
            throw new KeyException("the key store's place is not a path: " + e.getMessage());
        }
    }

    private static Map<String, String> clientSettings(Path home) throws KeyException {
        Optional<Path> file =
                Stream.concat(Stream.of(home), SYSTEM_DIRECTORIES.stream())
                        .map(directory -> directory.resolve("client.conf"))
                        .filter(Files::isRegularFile)
                        .findFirst();
        Map<String, String> settings = new HashMap<>();
        if (file.isPresent()) {
            for (String line : KeyFiles.read(file.get(), KeyFiles::text).lines().toList()) {
                // A comment's key starts with ; or #, and so is never asked for.
                String[] pair = line.split("=", 2);
                if (pair.length == 2) {
                    settings.putIfAbsent(pair[0].strip().toLowerCase(Locale.ROOT), pair[1].strip());
                }
            }
        }
        return settings;
    }

    private static Path directoryOf(String locator, String scheme, Path home) throws KeyException {
        String[] parts = locator.split(":", 2);
        if (!parts[0].isEmpty() && !parts[0].equals(scheme)) {
            throw new KeyException(
                    "the key store %s (from client.conf or NDN_CLIENT_*) is not supported: use %s"
                            .formatted(Text.quoted(locator), scheme + "[:DIRECTORY]"));
        }
        return parts.length < 2 || parts[1].isEmpty() ? home : Path.of(parts[1]);
    }

    public boolean exists() {
        return database != null && Files.exists(database);
    }

    /**
     * A copy of the store as it is now. Changes and creates no file. Where there is no store the
     * copy is empty, and SQLite is not loaded.
     */
    public KeyChain read() throws KeyException {
        KeyChain chain = new KeyChain();
        if (database == null || Files.notExists(database)) {
            return chain;
        }
        PibDatabase.Contents contents;
        try {
            contents = PibDatabase.read(database);
        } catch (NoClassDefFoundError e) {
            throw new KeyException(database + ": reading it needs the bundle sqlite-jdbc");
        }
        Path keys = keyDirectoryGiven(contents.tpmLocator());
        for (Map.Entry<Name, List<Certificate>> key : contents.keys().entrySet()) {
            Name name = key.getKey();
            try {
                chain.addKey(name, key.getValue(), readKey(keys, name), "");
            } catch (KeyException e) {
                chain.addKey(name, key.getValue(), null, e.getMessage());
            }
        }
        chain.setDefaultIdentity(contents.defaultIdentity());
        return chain;
    }

    /** A store may keep its keys elsewhere, and records where. */
    private Path keyDirectoryGiven(String recordedTpm) {
        if (Files.notExists(keyDirectory) && recordedTpm.matches(FILE_TPM + ":/[ -~]*")) {
            Path recorded = Path.of(recordedTpm.substring(FILE_TPM.length() + 1), KEY_DIRECTORY);
            return Files.isDirectory(recorded) ? recorded : keyDirectory;
        }
        return keyDirectory;
    }

    private static SigningKey readKey(Path directory, Name name) throws KeyException {
        Path file = directory.resolve(fileNameOf(name));
        return KeyFiles.read(file, text -> SigningKey.decode(name, KeyFiles.fromBase64(text)));
    }

    private static String fileNameOf(Name keyName) {
        return HexFormat.of().formatHex(Sha256.of(keyName.encode())) + ".privkey";
    }

    /** Adds a key with its certificate, making the store if need be. Never replaces a key. */
    public void add(Credential credential) throws KeyException {
        Path file = writableDatabase();
        SigningKey key = credential.key();
        KeyFiles.createPrivateDirectories(file.toAbsolutePath().resolveSibling(""));
        Path keys =
                exists() && Files.notExists(keyDirectory)
                        ? keyDirectoryGiven(PibDatabase.read(file).tpmLocator())
                        : keyDirectory;
        KeyFiles.createPrivateDirectories(keys);
        Path keyFile = keys.resolve(fileNameOf(key.name()));
        // The key file comes first: a crash then leaves a spare file, which a second try adopts.
        if (Files.notExists(keyFile)) {
            KeyFiles.write(keyFile, KeyFiles.toBase64(key.encodeForKeyFile()), "r--------", false);
        } else if (!readKey(keys, key.name()).publicKey().equals(key.publicKey())) {
            throw new KeyException("the key store has another key named " + key.name());
        }
        PibDatabase.change(file, pib -> pib.addKey(credential.certificate(), tpmLocator));
    }

    /** Adds a certificate for a key of this store, as that key's default. */
    public void install(Certificate certificate) throws KeyException {
        PibDatabase.change(existingDatabase(), pib -> pib.install(certificate));
    }

    /** Makes a certificate its key's default, and the key its identity's. */
    public void setDefaultCertificate(Certificate certificate) throws KeyException {
        PibDatabase.change(existingDatabase(), pib -> pib.setDefaultKey(certificate));
    }

    public void setDefaultIdentity(Name identity) throws KeyException {
        PibDatabase.change(existingDatabase(), pib -> pib.setDefaultIdentity(identity));
    }

    private Path existingDatabase() throws KeyException {
        if (!exists()) {
            throw new KeyException("there is no key store at " + this);
        }
        return writableDatabase();
    }

    private Path writableDatabase() throws KeyException {
        if (database == null) {
            throw new KeyException("the key store is set to pib-memory, which keeps nothing");
        }
        return database;
    }

    @Override
    public String toString() {
        return database == null ? "pib-memory" : Text.printable(database);
    }
}
