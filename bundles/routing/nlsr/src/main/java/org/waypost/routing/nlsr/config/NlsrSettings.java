package org.waypost.routing.nlsr.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.waypost.api.face.FaceUri;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.lsa.LsaType;
import org.waypost.routing.nlsr.lsa.NameLsaForm;
import org.waypost.security.Certificate;
import org.waypost.security.trust.TrustSchema;

/**
 * What nlsr.conf says.
 *
 * @param maxFaces next hops for each prefix; 0 is all
 * @param advertised with their costs
 */
public record NlsrSettings(
        General general,
        Hello hello,
        List<NeighbourSettings> neighbours,
        Mode mode,
        Optional<Topology.Coordinates> coordinates,
        int maxFaces,
        Duration calculationInterval,
        Map<Name, Long> advertised,
        Security security) {
    /** The section {@code general}. */
    public record General(
            NlsrNames names,
            Duration refreshTime,
            Duration deadInterval,
            Duration lsaInterestLifetime,
            String syncProtocol,
            Duration syncInterestLifetime,
            Path stateDirectory,
            NameLsaForm form,
            Timers timers) {}

    /** What {@code general.timers} chooses. */
    public enum Timers {
        /** Link liveness, and delays that grow from none to the configured ones. */
        FAST,
        /** Hellos alone, and the configured delays in full. */
        NLSR
    }

    /** The timers of the section {@code neighbors}. */
    public record Hello(int retries, Duration timeout, Duration interval, Duration buildInterval) {}

    /** One {@code neighbor}, with its URI as written. */
    public record NeighbourSettings(Name name, FaceUri uri, double cost) {}

    /** The section {@code security}. */
    public record Security(TrustSchema routing, TrustSchema updates, List<Certificate> published) {}

    /** What {@code hyperbolic.state} chooses. */
    public enum Mode {
        LINK_STATE,
        HYPERBOLIC,
        /** Installs link-state routes, and only reports hyperbolic ones. */
        DRY_RUN;

        /** Whether LSAs of a type are published and fetched. */
        public boolean uses(LsaType type) {
            return switch (type) {
                case NAME -> true;
                case ADJACENCY -> this != HYPERBOLIC;
                case COORDINATE -> this != LINK_STATE;
            };
        }

        /** The name of the calculator whose routes are installed. */
        public String calculator() {
            return this == HYPERBOLIC ? RouteCalculator.HYPERBOLIC : RouteCalculator.LINK_STATE;
        }
    }

    public NlsrNames names() {
        return general.names();
    }

    /** Whether a running instance can take these settings over from earlier ones. */
    public boolean canFollow(NlsrSettings earlier) {
        return names().equals(earlier.names())
                && mode == earlier.mode
                && general.stateDirectory().equals(earlier.general.stateDirectory());
    }
}
