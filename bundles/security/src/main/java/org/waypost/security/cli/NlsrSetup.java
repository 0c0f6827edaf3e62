package org.waypost.security.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.ValidityPeriod;
import org.waypost.security.Certificate;
import org.waypost.security.Credential;
import org.waypost.security.KeyChain;
import org.waypost.security.KeyException;
import org.waypost.security.NdnsecStore;
import org.waypost.security.internal.KeyFiles;
import org.waypost.security.internal.Text;
import org.waypost.security.trust.NlsrHierarchy;

/** Writes an NLSR hierarchy to disk. All is checked before anything is written. */
final class NlsrSetup {
    private static final int MOST_ROUTERS = 10_000;
    private static final int LONGEST_DIRECTORY_NAME = 200;
    private static final NameComponent ROUTER = NameComponent.parse("%C1.Router");

    private final Session session;
    private final Name network;
    private final Path directory;
    private final Map<Path, Name> routers = new LinkedHashMap<>();

    NlsrSetup(Session session, Name network, Path directory) {
        if (network.isEmpty()) {
            throw new IllegalArgumentException("the network's name is empty");
        }
        this.session = session;
        this.network = network;
        this.directory = directory;
    }

    void add(String router) {
        Name name = KeysCommand.name(router);
        if (components(name).noneMatch(ROUTER::equals)) {
            if (name.size() < 2 || router.startsWith("/") || router.matches(".*[\\s,;\"].*")) {
                throw new IllegalArgumentException(
                        "router %s is neither SITE/ROUTER nor %s/SITE/%s/ROUTER"
                                .formatted(Text.quoted(router), network, ROUTER));
            }
            name = network.append(name.prefix(-1)).append(ROUTER).append(name.get(-1));
        }
        String label =
                components(name)
                        .skip(network.size())
                        .filter(component -> !component.equals(ROUTER))
                        .map(NameComponent::toString)
                        .collect(Collectors.joining("_"));
        if (label.length() > LONGEST_DIRECTORY_NAME || routers.size() == MOST_ROUTERS) {
            throw new IllegalArgumentException(
                    "the limits are %d routers, and %d characters for site and router together"
                            .formatted(MOST_ROUTERS, LONGEST_DIRECTORY_NAME));
        }
        Name other = routers.putIfAbsent(directory.resolve(label), name);
        if (other != null && !other.equals(name)) {
            throw new IllegalArgumentException(
                    other + " and " + name + " would share the directory " + label);
        }
    }

    void addAll(Path list) throws KeyException {
        List<String> lines = session.read(list, KeyFiles::text).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line =
                    lines.get(i)
                            .replaceAll("[\\p{Z}\\p{Cf}\\x1A]", " ")
                            .replaceFirst("(^|\\s)[#;].*", "")
                            .strip();
            try {
                if (!line.isEmpty()) {
                    add(line);
                }
            } catch (IllegalArgumentException e) {
                throw new KeyException(list + ":" + (i + 1) + ": " + e.getMessage());
            }
        }
    }

    void run(NdnsecStore authority, ValidityPeriod validity) throws KeyException {
        if (routers.isEmpty()) {
            throw new IllegalArgumentException("name at least one router, such as paris/a");
        }
        KeyChain existing = authority.read();
        NlsrHierarchy hierarchy =
                NlsrHierarchy.continuing(
                        existing, network, validity, session.clock().instant(), session.random());
        Set<Credential> authorities = new LinkedHashSet<>(List.of(hierarchy.root()));
        for (Map.Entry<Path, Name> entry : routers.entrySet()) {
            NlsrHierarchy.Router router = hierarchy.router(entry.getValue());
            authorities.addAll(List.of(router.site(), router.operator()));
            if (Files.exists(entry.getKey(), LinkOption.NOFOLLOW_LINKS)) {
                throw new KeyException(entry.getKey() + " exists already; nothing was changed");
            }
        }
        Certificate root = hierarchy.root().certificate();
        Path rootFile = directory.resolve("root.cert");
        if (Files.exists(rootFile)
                && !Certificate.read(rootFile).keyName().equals(root.keyName())) {
            throw new KeyException(
                    "%s belongs to a root whose key is not in %s; nothing was changed"
                            .formatted(rootFile, authority));
        }
        KeyFiles.createPrivateDirectories(directory);
        for (Credential credential : authorities) {
            if (existing.certificates(credential.key().name()).isEmpty()) {
                authority.add(credential);
            }
        }
        if (Files.notExists(rootFile)) {
            write(rootFile, root.toBase64());
        }
        for (Map.Entry<Path, Name> entry : routers.entrySet()) {
            writeRouter(entry.getKey(), hierarchy.router(entry.getValue()), root);
            session.print("%s  %s", entry.getValue(), entry.getKey());
        }
        session.note(
                "Copy each directory to its router, complete its nlsr.conf, and run with HOME set to it.");
        session.note(
                "The root, site and operator keys are in %s: keep them off the routers.",
                authority);
    }

    /** A router's directory appears whole, so a run that was cut off can be taken up again. */
    private void writeRouter(Path home, NlsrHierarchy.Router router, Certificate root)
            throws KeyException {
        try {
            Path draft = Files.createTempDirectory(directory, ".unfinished");
            NdnsecStore.in(draft.resolve(".ndn")).add(router.key());
            write(draft.resolve("root.cert"), root.toBase64());
            write(draft.resolve("site.cert"), router.site().certificate().toBase64());
            write(draft.resolve("operator.cert"), router.operator().certificate().toBase64());
            write(draft.resolve("router.cert"), router.key().certificate().toBase64());
            write(draft.resolve("nlsr.conf"), configuration(router));
            Files.move(draft, home);
        } catch (IOException e) {
            throw new KeyException(home + ": cannot be made: " + Text.cause(e));
        }
    }

    private String configuration(NlsrHierarchy.Router router) {
        Name name = router.name();
        int siteEnd = router.site().certificate().identity().size();
        return """
               ; This router's name and trust settings. Add its neighbors and other sections.
               general
               {
                 network %s
                 site %s
                 router %s
               }

               %s"""
                .formatted(
                        network,
                        name.slice(network.size(), siteEnd),
                        name.slice(siteEnd, name.size()),
                        NlsrHierarchy.securitySection());
    }

    private static void write(Path file, String text) throws KeyException {
        KeyFiles.write(file, text, "rw-r--r--", false);
    }

    private static Stream<NameComponent> components(Name name) {
        return IntStream.range(0, name.size()).mapToObj(name::get);
    }
}
