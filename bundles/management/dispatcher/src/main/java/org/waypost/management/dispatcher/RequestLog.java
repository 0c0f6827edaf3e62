package org.waypost.management.dispatcher;

import java.util.Objects;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.management.RequestException;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.client.LogLimiter;
import org.waypost.packet.management.ControlResponse;

/** Logs refused and failed requests, within a limit, since anyone can cause them. */
final class RequestLog {
    private static final Logger LOG = LoggerFactory.getLogger(RequestLog.class);

    private final LogLimiter refusals;
    private final LogLimiter failures;
    private final Function<String, PluginErrors> errorsOfModule;

    RequestLog(EventLoop loop, Function<String, PluginErrors> errorsOfModule) {
        this.errorsOfModule = errorsOfModule;
        refusals = new LogLimiter(loop, LOG);
        failures = new LogLimiter(loop, LOG);
    }

    void refused(Request request, Throwable reason) {
        refusals.warn(
                "Refused "
                        + request
                        + ": "
                        + Objects.requireNonNullElse(reason.getMessage(), reason.toString()));
    }

    /** The status for a module's failure, which is logged unless the module meant it. */
    ControlResponse failed(Request request, Throwable failure) {
        if (failure instanceof RequestException meant) {
            return meant.response();
        }
        errorsOfModule.apply(request.module().text()).record(failure);
        failures.warn("The management module failed on " + request, failure);
        return ControlResponse.of(500, "The module failed; see the router's log");
    }
}
