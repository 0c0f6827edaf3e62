package org.waypost.api.management;

import java.util.Map;
import java.util.Optional;
import org.waypost.packet.Name;

/**
 * Serves {@code /localhost/nfd/<name>}. Publish it as a service to install it. The dispatcher
 * decodes, authorizes, segments and signs, and calls a module on the control loop only. A module's
 * futures may complete on any thread. One that throws costs that request, which gets status 500.
 *
 * <p>When a module is withdrawn, its requests wait up to 10 seconds for a successor of the same
 * name, and then get status 501.
 */
public interface ManagementModule {
    /** Where applications on this host reach the modules. */
    Name LOCALHOST = Name.parse("/localhost/nfd");

    /** Where neighbours reach a module whose {@link Authorizer} lets them. */
    Name LOCALHOP = Name.parse("/localhop/nfd");

    /** Such as {@code faces}. It is also the privilege that its commands need. */
    String name();

    /** By verb. Read once, when the module arrives, as are datasets and event streams. */
    default Map<String, Command> commands() {
        return Map.of();
    }

    /** By name. Anyone on this host may read them. */
    default Map<String, Dataset> datasets() {
        return Map.of();
    }

    /** By name. Anyone on this host may follow them. */
    default Map<String, EventStream> eventStreams() {
        return Map.of();
    }

    /** The module's own check of its commands, in place of the section {@code authorizations}. */
    default Optional<Authorizer> authorizer() {
        return Optional.empty();
    }
}
