package {{package}};

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.rib.Route;
import org.waypost.api.routing.RoutingContext;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.api.routing.StopReason;
import org.waypost.client.AppFace;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.LinkHeaders;
import org.waypost.packet.Name;
import org.waypost.packet.Signer;

/**
 * Asks each neighbour for its prefix, and routes that prefix to it. Runs on the control loop.
 *
 * <p>It believes every answer. Outside a lab, sign and validate them with the bundle security.
 */
@Component(
        service = {RoutingProtocol.class, ConfigSection.class},
        immediate = true)
public final class {{Class}} implements RoutingProtocol, ConfigSection {
    private static final String NAME = "{{name}}";
    private static final Name HELLO = Name.parse("/localhop/" + NAME);
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    private static final Duration ROUTE_LIFETIME = INTERVAL.multipliedBy(3);

    /** Marks its routes. No other protocol on the router may have this number. */
    private static final int ORIGIN = {{origin}};

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private final RandomGenerator random;
    private Optional<Name> ownPrefix = Optional.empty();
    private AppFace face;

    @Activate
    public {{Class}}(
            @Reference RouterRuntime runtime, @Reference FaceTable faces, @Reference Rib rib) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
        random = runtime.newRandom();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int origin() {
        return ORIGIN;
    }

    @Override
    public String path() {
        return NAME;
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        Optional<Name> prefix = section.parsed("prefix", Name::parse);
        return () -> ownPrefix = prefix;
    }

    @Override
    public boolean isConfigured() {
        return ownPrefix.isPresent();
    }

    @Override
    public void start(RoutingContext context) {
        face = AppFace.open(runtime, faces, NAME);
        face.serve(rib, HELLO, this::answer);
        askNeighbours(context);
        // Until then, the routes of the version before this one stay in use.
        context.loop().schedule(ROUTE_LIFETIME, context::markComplete);
    }

    /** The context ends the timers, and the manager sees to the routes. */
    @Override
    public void stop(StopReason reason) {
        if (face != null) {
            face.close();
        }
    }

    private void answer(Interest hello) {
        ownPrefix.ifPresent(
                prefix ->
                        face.put(
                                Data.builder(hello.name())
                                        .content(prefix.toString().getBytes(UTF_8))
                                        .sign(Signer.DIGEST)));
    }

    private void askNeighbours(RoutingContext context) {
        for (Face neighbour : faces.list()) {
            if (isConfigured() && !neighbour.isLocal()) {
                // A name of its own, so that no cache answers.
                Interest hello =
                        Interest.builder(HELLO.append(Long.toHexString(random.nextLong())))
                                .headers(LinkHeaders.NONE.withNextHopFaceId(neighbour.id()))
                                .build();
                face.express(hello).thenAccept(reply -> learn(reply, neighbour, context));
            }
        }
        context.loop().schedule(INTERVAL, () -> askNeighbours(context));
    }

    private void learn(Data reply, Face neighbour, RoutingContext context) {
        Name prefix = Name.parse(new String(reply.content(), UTF_8));
        Route route = Route.of(prefix, neighbour.id(), ORIGIN).withCost(1);
        context.apply(List.of(route.withExpiry(ROUTE_LIFETIME)), List.of());
    }
}
