package org.waypost.management.rib;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceTable;
import org.waypost.api.management.Authorizer;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.management.RequestException;
import org.waypost.api.rib.AnnouncementValidator;
import org.waypost.client.FetchException;
import org.waypost.client.LazyFace;
import org.waypost.client.LogLimiter;
import org.waypost.packet.Interest;
import org.waypost.packet.PrefixAnnouncement;
import org.waypost.packet.Signer;
import org.waypost.security.RouterKeys;
import org.waypost.security.trust.CertificateFetcher;
import org.waypost.security.trust.Failure;
import org.waypost.security.trust.TrustSchema;
import org.waypost.security.trust.Validator;
import org.waypost.security.trust.Verdict;

/**
 * The three validators of the section {@code rib}. Until the section has been read nothing passes;
 * so that an upgrade refuses nobody, what arrives before then waits for it.
 */
@Component(
        service = {RibSecurity.class, ConfigSection.class, AnnouncementValidator.class},
        immediate = true)
public final class RibSecurity implements ConfigSection, Authorizer, AnnouncementValidator {
    private static final Logger LOG = LoggerFactory.getLogger(RibSecurity.class);
    private static final String LOCALHOST = "localhost_security";
    private static final String LOCALHOP = "localhop_security";
    private static final String ANNOUNCEMENTS = "prefix_announcement_validation";
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final int MOST_WAITING = 8192;

    private final RouterRuntime runtime;
    private final RouterKeys keys;
    private final LazyFace face;
    private final CertificateFetcher fetcher;
    private final LogLimiter refusals;
    private final Cancellable waitLimit;
    private final Map<String, Validator> validators = new LinkedHashMap<>();
    private final List<Consumer<Boolean>> localhopListeners = new ArrayList<>();
    private final Queue<CompletableFuture<Void>> waiting = new ArrayDeque<>();
    private Set<String> configured = Set.of();
    private boolean settled;

    @Activate
    public RibSecurity(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference RouterKeys keys) {
        this.runtime = runtime;
        this.keys = keys;
        face = new LazyFace(runtime, faces, "rib");
        fetcher = new CertificateRequests(face, faces);
        refusals = new LogLimiter(runtime.control(), LOG);
        waitLimit = runtime.control().schedule(LONGEST_WAIT, this::settle);
    }

    /** Any thread may call this. */
    @Deactivate
    public void close() {
        waitLimit.cancel();
        runtime.control()
                .execute(
                        () -> {
                            configured = Set.of();
                            localhopListeners.clear();
                            settle();
                            validators.values().forEach(Validator::close);
                            face.close();
                        });
    }

    @Override
    public String path() {
        return "rib";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        Map<String, TrustSchema> schemas = new LinkedHashMap<>();
        for (String key : List.of(LOCALHOST, LOCALHOP, ANNOUNCEMENTS)) {
            ConfigBlock block = section.block(key);
            if (block.isPresent()) {
                schemas.put(key, TrustSchema.read(block));
            }
        }
        if (schemas.getOrDefault(LOCALHOP, TrustSchema.NONE).acceptsAny()) {
            section.warning(
                    section.location(LOCALHOP),
                    LOCALHOP
                            + " checks no signature, so any neighbour may register any prefix. To limit that, give it rules and a trust anchor.");
        }
        return () -> commit(schemas);
    }

    @Override
    public CompletableFuture<String> authorize(CommandRequest request) {
        Interest command = request.interest();
        String section =
                ManagementModule.LOCALHOP.isPrefixOf(command.name()) ? LOCALHOP : LOCALHOST;
        return whenSettled()
                .thenCompose(ready -> validatorOf(section).validate(command))
                .thenApply(RibSecurity::signerOf);
    }

    @Override
    public Cancellable onLocalhopChange(Consumer<Boolean> listener) {
        localhopListeners.add(listener);
        if (settled) {
            listener.accept(configured.contains(LOCALHOP));
        }
        return () -> localhopListeners.remove(listener);
    }

    @Override
    public CompletableFuture<Boolean> validate(PrefixAnnouncement announcement) {
        return whenSettled()
                .thenCompose(ready -> validatorOf(ANNOUNCEMENTS).validate(announcement.data()))
                .handle(
                        (verdict, failure) -> {
                            boolean valid = failure == null && verdict.isValid();
                            if (!valid) {
                                Object reason =
                                        failure == null
                                                ? verdict
                                                : FetchException.of(failure).getMessage();
                                refusals.warn(
                                        "Refused the announcement of "
                                                + announcement.prefix()
                                                + ": "
                                                + reason);
                            }
                            return valid;
                        });
    }

    @Override
    public Signer signer() {
        return keys.defaultSigner();
    }

    private static String signerOf(Verdict verdict) {
        if (!verdict.isValid()) {
            boolean overLimit = verdict.failure().equals(Optional.of(Failure.LIMIT));
            throw new RequestException(overLimit ? 503 : 403, verdict.toString());
        }

        return verdict.signer()
                .map(certificate -> certificate.keyName().toString())
                .orElse("anyone");
    }

    private Validator validatorOf(String section) {
        if (!configured.contains(section)) {
            throw new RequestException(403, "there is no section rib." + section);
        }
        return Objects.requireNonNull(validators.get(section));
    }

    /** A validator outlives a reload, as it remembers the commands that it has seen. */
    private void commit(Map<String, TrustSchema> schemas) {
        validators.forEach(
                (key, validator) ->
                        validator.setSchema(schemas.getOrDefault(key, TrustSchema.NONE)));
        schemas.forEach(
                (key, schema) ->
                        validators.computeIfAbsent(
                                key, absent -> new Validator(runtime, schema, fetcher)));
        configured = schemas.keySet();
        waitLimit.cancel();
        settle();
    }

    private void settle() {
        settled = true;
        List.copyOf(localhopListeners)
                .forEach(listener -> listener.accept(configured.contains(LOCALHOP)));
        while (!waiting.isEmpty()) {
            waiting.remove().complete(null);
        }
    }

    private CompletableFuture<Void> whenSettled() {
        if (settled || waiting.size() >= MOST_WAITING) {
            return CompletableFuture.completedFuture(null);
        }
        CompletableFuture<Void> turn = new CompletableFuture<>();
        waiting.add(turn);
        return turn;
    }
}
