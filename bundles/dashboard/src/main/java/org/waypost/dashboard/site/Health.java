package org.waypost.dashboard.site;

import java.util.List;
import java.util.stream.Stream;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.dashboard.http.Refusal;
import org.waypost.dashboard.http.Response;

/** Whether the router's loops turn, and what in it is not as it was asked to be. */
final class Health {
    private static final int MOST_PROBLEMS = 20;

    private Health() {}

    static Response of(Router router) {
        try {
            // Only a turn of the forwarding loop and one of the control loop complete this.
            router.status();
            List<String> problems = problems(router);
            return answer(200, problems.isEmpty() ? "ok" : "degraded", problems);
        } catch (Refusal e) {
            return answer(503, "stalled", List.of(String.valueOf(e.getMessage())));
        }
    }

    static List<String> problems(Router router) {
        Stream<String> plugins =
                router.plugins().stream()
                        .filter(
                                plugin ->
                                        plugin.state() == PluginStatus.State.FAILED
                                                || plugin.state() == PluginStatus.State.MISSING)
                        .map(
                                plugin ->
                                        plugin.kind()
                                                + " "
                                                + plugin.name()
                                                + (plugin.state() == PluginStatus.State.FAILED
                                                        ? " has failed"
                                                        : " is missing"));
        Stream<String> protocols =
                router.protocols().stream()
                        .filter(protocol -> protocol.state() == ProtocolStatus.State.FAILED)
                        .map(protocol -> "routing " + protocol.name() + " has failed");
        return Stream.of(router.hostProblems().get().stream(), plugins, protocols)
                .flatMap(each -> each)
                .distinct()
                .limit(MOST_PROBLEMS)
                .toList();
    }

    private static Response answer(int code, String status, List<String> problems) {
        return Response.json(
                code, new Json().put("status", status).put("problems", problems).object());
    }
}
