package org.waypost.management.dispatcher;

import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;
import org.waypost.api.config.Suggestions;
import org.waypost.api.management.Authorizer;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.RequestException;
import org.waypost.security.Certificate;
import org.waypost.security.KeyException;
import org.waypost.security.trust.TrustSchema;
import org.waypost.security.trust.Validator;

/** The section {@code authorizations}: who holds which privilege. Until it is read, nobody does. */
final class Authorizations {
    static final String REJECTED = "authorization rejected";

    private static final List<String> NFD_PRIVILEGES =
            List.of("faces", "fib", "cs", "strategy-choice");
    private static final String ANYONE = "any";

    private record Grants(Set<String> toAnyone, Map<String, List<Certificate>> toSigners) {
        Grants() {
            this(new HashSet<>(), new LinkedHashMap<>());
        }
    }

    private final RouterRuntime runtime;
    private Grants grants = new Grants();

    /** One for all privileges and across reloads, as it remembers the commands that it has seen. */
    private @Nullable Validator validator;

    Authorizations(RouterRuntime runtime) {
        this.runtime = runtime;
    }

    Authorizer authorizerFor(String privilege) {
        return request -> authorize(request, privilege);
    }

    /**
     * What a refused requester is told: NFD's words, and more if NFD's files lack the privilege.
     */
    static String refusalFor(String privilege) {
        return NFD_PRIVILEGES.contains(privilege)
                ? REJECTED
                : REJECTED + ". " + howToGrant(privilege);
    }

    private static String howToGrant(String privilege) {
        return "Add the line "
                + privilege
                + " to authorizations.authorize.privileges in nfd.conf, and reload";
    }

    ConfigChange read(ConfigBlock section, List<String> installedModules) {
        Set<String> known = new TreeSet<>(NFD_PRIVILEGES);
        known.addAll(installedModules);
        Grants read = new Grants();
        List<ConfigBlock> blocks = section.blocks("authorize");
        if (section.isPresent() && blocks.isEmpty()) {
            section.problem(
                    section.location(),
                    "authorizations needs an authorize block. To allow no command, leave the section out.");
        }
        blocks.forEach(block -> readGrant(block, known, read));
        return () -> commit(read);
    }

    void close() {
        grants = new Grants();
        if (validator != null) {
            validator.close();
        }
    }

    private static void readGrant(ConfigBlock block, Set<String> known, Grants into) {
        String certfile = block.firstWins().text("certfile", "");
        List<String> privileges = readPrivileges(block, known);
        if (certfile.isEmpty()) {
            block.problem(
                    block.location(), "authorize needs a certfile: a certificate's path, or any.");
        } else if (certfile.equals(ANYONE)) {
            into.toAnyone().addAll(privileges);
        } else {
            Location where = block.location("certfile");
            try {
                Certificate certificate = Certificate.read(where.resolve(certfile));
                privileges.forEach(
                        privilege ->
                                into.toSigners()
                                        .computeIfAbsent(privilege, absent -> new ArrayList<>())
                                        .add(certificate));
            } catch (KeyException | InvalidPathException e) {
                block.problem(
                        where,
                        "certfile "
                                + e.getMessage()
                                + Suggestions.didYouMean(certfile, List.of(ANYONE)));
            }
        }
    }

    private static List<String> readPrivileges(ConfigBlock grant, Set<String> known) {
        ConfigBlock block = grant.block("privileges");
        if (!block.isPresent()) {
            grant.problem(grant.location(), "authorize needs a privileges block.");
        }
        for (ConfigNode entry : block.entries()) {
            String suggestion = Suggestions.didYouMean(entry.key(), known);
            String unknown =
                    "privilege \"" + entry.key() + "\" names no installed management module.";
            if (!entry.value().isEmpty() || !entry.children().isEmpty()) {
                block.problem(
                        entry.location(),
                        "Write one privilege on each line, with nothing after it.");
            } else if (!known.contains(entry.key()) && suggestion.isEmpty()) {
                block.warning(entry.location(), unknown + " It counts once there is one.");
            } else if (!known.contains(entry.key())) {
                block.problem(
                        entry.location(),
                        unknown + suggestion + "\n  Known: " + String.join(", ", known) + ".");
            }
        }
        return block.entries().stream().map(ConfigNode::key).toList();
    }

    private void commit(Grants read) {
        grants = read;
        TrustSchema schema =
                TrustSchema.signedDirectlyBy(
                        read.toSigners().values().stream()
                                .flatMap(List::stream)
                                .distinct()
                                .toList());
        if (validator == null) {
            validator = new Validator(runtime, schema);
        } else {
            validator.setSchema(schema);
        }
    }

    private CompletableFuture<String> authorize(CommandRequest request, String privilege) {
        if (grants.toAnyone().contains(privilege)) {
            return CompletableFuture.completedFuture("anyone");
        }
        List<Certificate> holders = grants.toSigners().get(privilege);
        if (holders == null || validator == null) {
            throw new RequestException(
                    403,
                    "the section authorizations gives nobody the privilege "
                            + privilege
                            + ". "
                            + howToGrant(privilege));
        }
        return validator
                .validate(request.interest())
                .thenApply(
                        verdict -> {
                            Certificate signer =
                                    verdict.signer()
                                            .orElseThrow(
                                                    () ->
                                                            new RequestException(
                                                                    403, verdict.toString()));
                            if (holders.stream().noneMatch(holder -> haveSameKey(holder, signer))) {
                                throw new RequestException(
                                        403,
                                        signer.keyName() + " lacks the privilege " + privilege);
                            }
                            return signer.keyName().toString();
                        });
    }

    private static boolean haveSameKey(Certificate first, Certificate second) {
        return first.keyName().equals(second.keyName())
                && Arrays.equals(first.data().content(), second.data().content());
    }
}
