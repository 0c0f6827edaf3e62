package org.waypost.routing.readvertise;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceTable;
import org.waypost.api.management.ManagementModule;
import org.waypost.api.rib.Origins;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.RouteEvent;
import org.waypost.client.CommandSender;
import org.waypost.client.LazyFace;
import org.waypost.packet.Name;
import org.waypost.security.RouterKeys;

/**
 * Registers this router's prefixes with its gateway ({@code rib.auto_prefix_propagate}), and its
 * clients' prefixes with NLSR ({@code rib.readvertise_nlsr}).
 */
@Component(service = ConfigSection.class, immediate = true)
public final class Readvertising implements ConfigSection {
    private static final String PROPAGATE = "auto_prefix_propagate";
    private static final Name NLSR = Name.parse("/localhost/nlsr");
    private static final Duration KEY_READ_PAUSE = Duration.ofSeconds(1);

    private record Propagation(long cost, Timing timing) {}

    private final EventLoop loop;
    private final RouterKeys keys;
    private final LazyFace face;
    private final Readvertiser toGateway;
    private final Readvertiser toNlsr;
    private final Readvertiser.Policy clientRoutes;
    private Optional<Propagation> propagation = Optional.empty();
    private Cancellable subscription = () -> {};
    private @Nullable Cancellable keyRead;

    @Activate
    public Readvertising(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference Rib rib,
            @Reference RouterKeys keys) {
        this.loop = runtime.control();
        this.keys = keys;
        face = new LazyFace(runtime, faces, "readvertise");
        CommandSender sender = new CommandSender(face::get, runtime.newRandom());
        toGateway =
                new Readvertiser(
                        ManagementModule.LOCALHOP,
                        rib,
                        new Registrar(ManagementModule.LOCALHOP, loop, sender));
        toNlsr = new Readvertiser(NLSR, rib, new Registrar(NLSR, loop, sender));
        clientRoutes =
                route ->
                        route.origin() == Origins.CLIENT
                                ? Optional.of(
                                        new Advertisement(
                                                route.prefix(), route.cost(), keys.defaultSigner()))
                                : Optional.empty();
        loop.execute(
                () -> {
                    subscription = rib.onChange(this::onChange);
                    toGateway.start();
                    toNlsr.start();
                });
    }

    /** Withdraws nothing, so that an upgrade leaves no gap. Any thread may call this. */
    @Deactivate
    public void close() {
        loop.execute(
                () -> {
                    subscription.cancel();
                    propagation = Optional.empty();
                    toGateway.stop();
                    toNlsr.stop();
                    face.close();
                });
    }

    /** Shared with the rib module, since one of its keys rules out propagation. */
    @Override
    public String path() {
        return "rib";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        ConfigBlock block = section.block(PROPAGATE).tolerateUnknownKeys();
        Optional<Propagation> wanted =
                block.isPresent() ? Optional.of(readPropagation(block)) : Optional.empty();
        if (block.isPresent() && section.has("localhop_security")) {
            section.problem(
                    block.location(),
                    PROPAGATE
                            + " cannot be used with localhop_security: the router would register its prefixes with itself. A gateway keeps localhop_security; a host keeps "
                            + PROPAGATE
                            + ".");
        }
        boolean nlsr = section.flag("readvertise_nlsr", false);
        return () -> {
            propagation = wanted;
            wanted.ifPresent(settings -> toGateway.setTiming(settings.timing()));
            applyPropagation();
            readKeysSoon();
            toNlsr.setPolicy(nlsr ? clientRoutes : Readvertiser.Policy.NOTHING);
        };
    }

    private static Propagation readPropagation(ConfigBlock block) {
        block.firstWins();
        return new Propagation(
                block.integer("cost", 15, 0, Long.MAX_VALUE),
                new Timing(
                        Duration.ofMillis(block.integer("timeout", 10_000, 1, Integer.MAX_VALUE)),
                        seconds(block, "refresh_interval", 25),
                        seconds(block, "base_retry_wait", 50),
                        seconds(block, "max_retry_wait", 3600)));
    }

    private static Duration seconds(ConfigBlock block, String key, long fallback) {
        return Duration.ofSeconds(block.integer(key, fallback, 1, Integer.MAX_VALUE));
    }

    private void applyPropagation() {
        toGateway.setPolicy(
                propagation
                        .<Readvertiser.Policy>map(
                                settings -> new IdentityPolicy(keys.current(), settings.cost()))
                        .orElse(Readvertiser.Policy.NOTHING));
    }

    private void onChange(RouteEvent event) {
        toGateway.onChange(event);
        toNlsr.onChange(event);
        if (event.kind() == RouteEvent.Kind.ADDED) {
            readKeysSoon();
        }
    }

    /** A new route may belong to an identity that was made since the router started. */
    private void readKeysSoon() {
        if (keyRead == null && propagation.isPresent() && toGateway.isReachable()) {
            keyRead = loop.schedule(KEY_READ_PAUSE, this::readKeys);
        }
    }

    private void readKeys() {
        keyRead = null;
        if (propagation.isPresent()) {
            keys.refresh().thenRun(this::applyPropagation);
        }
    }
}
