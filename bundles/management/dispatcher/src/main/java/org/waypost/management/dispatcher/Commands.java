package org.waypost.management.dispatcher;

import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.management.Command;
import org.waypost.api.management.CommandRequest;
import org.waypost.api.management.RequestException;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;

/** Takes a command through decoding, authorization and the check of its fields, to its handler. */
final class Commands {
    private static final Logger LOG = LoggerFactory.getLogger(Commands.class);

    private final RequestLog log;

    Commands(RequestLog log) {
        this.log = log;
    }

    /**
     * Runs a command. What cannot be decoded gets no reply, as from NFD.
     *
     * @param onWithdrawn takes the request back if its module leaves before it is authorized
     */
    void run(
            Request request,
            InstalledModule module,
            Command command,
            Consumer<Request> onWithdrawn) {
        CommandRequest decoded;
        try {
            decoded =
                    new CommandRequest(
                            request.interest(),
                            request.requester(),
                            parametersOf(request, command));
        } catch (MalformedPacketException e) {
            log.refused(request, e);
            request.drop();
            return;
        }
        request.await(
                () -> module.authorizer().authorize(decoded),
                signer -> {
                    LOG.debug("{} by {}: {}", request, signer, decoded.parameters());
                    execute(request, command, decoded);
                },
                reason -> {
                    if (module.isWithdrawn()) {
                        onWithdrawn.accept(request);
                        return;
                    }
                    log.refused(request, reason);
                    ControlResponse refusal = ControlResponse.of(403, module.refusal());
                    if (reason instanceof RequestException meant
                            && meant.response().code() == Request.OVER_LIMIT) {
                        request.refuseOverLimit(refusal);
                    } else {
                        request.reply(refusal);
                    }
                });
    }

    private static ControlParameters parametersOf(Request request, Command command)
            throws MalformedPacketException {
        if (!command.hasParameters()) {
            return ControlParameters.EMPTY;
        }
        if (request.arguments().isEmpty()) {
            throw new MalformedPacketException("the name holds no ControlParameters");
        }
        return ControlParameters.decode(request.arguments().get(0).value());
    }

    private void execute(Request request, Command command, CommandRequest decoded) {
        request.await(
                () -> {
                    checkFields(command, decoded.parameters());
                    return command.handler().apply(decoded);
                },
                request::reply,
                failure -> request.reply(log.failed(request, failure)));
    }

    private static void checkFields(Command command, ControlParameters parameters) {
        for (ControlField<?> field : command.required()) {
            if (!parameters.has(field)) {
                throw RequestException.badRequest(field + " is missing");
            }
        }
        for (ControlField<?> field : parameters.fields()) {
            if (!command.required().contains(field) && !command.optional().contains(field)) {
                throw RequestException.badRequest(field + " does not belong to this command");
            }
        }
    }
}
