package org.waypost.routing.nlsr;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.client.FetchException;
import org.waypost.packet.Name;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlParameters;
import org.waypost.routing.nlsr.lsa.LsaCodec;

/** {@code ndn:nlsr-remote}. */
final class RemoteCommand {
    private static final long SAVE_FLAG = 1;
    private static final Parameter<Name> ROUTER =
            Parameter.required("router", ValueType.name("ROUTER"), "The other router's full name");
    private static final Parameter<String> ACTION =
            Parameter.required(
                    "action",
                    ValueType.oneOf("lsdb", "routing", "advertise", "withdraw"),
                    "The last two need a prefix");
    private static final Parameter<Name> PREFIX =
            Parameter.optional("prefix", ValueType.prefix(), "The name prefix");
    private static final Parameter<Boolean> UNCHECKED =
            Parameter.flag("unchecked", "Believe a listing that the trust rules refuse")
                    .withLetter('k');
    private static final List<Parameter<?>> OPTIONS =
            List.of(PREFIX, NlsrCommands.COST, NlsrCommands.SAVE, NlsrCommands.DELETE, UNCHECKED);

    private RemoteCommand() {}

    static ConsoleCommand over(Function<Name, RemoteRouter> routers) {
        return new ConsoleCommand(
                "nlsr-remote",
                "Reads or changes another router's NLSR, as nlsrc -R does",
                Stream.concat(Stream.<Parameter<?>>of(ROUTER, ACTION), OPTIONS.stream()).toList(),
                call ->
                        run(call, routers.apply(call.get(ROUTER)))
                                .exceptionally(
                                        failure -> {
                                            throw new CommandFailure(
                                                    ExitStatus.FAILED,
                                                    call.get(ROUTER)
                                                            + ": "
                                                            + FetchException.of(failure)
                                                                    .getMessage());
                                        }));
    }

    private static CompletableFuture<Report> run(Invocation call, RemoteRouter router) {
        String action = call.get(ACTION);
        List<Parameter<?>> allowed =
                switch (action) {
                    case "advertise" -> List.of(PREFIX, NlsrCommands.COST, NlsrCommands.SAVE);
                    case "withdraw" -> List.of(PREFIX, NlsrCommands.DELETE);
                    default -> List.of(UNCHECKED);
                };
        for (Parameter<?> option : OPTIONS) {
            if (call.has(option) && !allowed.contains(option)) {
                throw new CommandFailure(ExitStatus.USAGE, action + " takes no " + option.name());
            }
        }
        return switch (action) {
            case "lsdb" ->
                    router.lsdb(!call.has(UNCHECKED))
                            .thenApply(lsas -> NlsrCommands.table(lsas, Name.ROOT));
            case "routing" ->
                    router.routingTable(!call.has(UNCHECKED)).thenApply(RemoteCommand::table);
            default -> update(call, router);
        };
    }

    private static Report table(List<Map.Entry<Name, List<LsaCodec.TableHop>>> entries) {
        return new Report.Table<>(
                List.of("destination", "uri", "cost"),
                () ->
                        entries.stream()
                                .flatMap(
                                        entry ->
                                                entry.getValue().stream()
                                                        .map(
                                                                hop ->
                                                                        new Fields()
                                                                                .add(
                                                                                        "destination",
                                                                                        entry
                                                                                                .getKey())
                                                                                .add(
                                                                                        "uri",
                                                                                        hop.uri())
                                                                                .add(
                                                                                        "cost",
                                                                                        hop
                                                                                                .cost())))
                                .toList(),
                Function.identity());
    }

    private static CompletableFuture<Report> update(Invocation call, RemoteRouter router) {
        Name prefix =
                call.find(PREFIX)
                        .orElseThrow(
                                () ->
                                        new CommandFailure(
                                                ExitStatus.USAGE,
                                                call.get(ACTION) + " needs a prefix"));
        ControlParameters parameters = ControlParameters.EMPTY.with(ControlField.NAME, prefix);
        if (call.has(NlsrCommands.COST)) {
            parameters = parameters.with(ControlField.COST, call.get(NlsrCommands.COST));
        }
        if (call.has(NlsrCommands.SAVE) || call.has(NlsrCommands.DELETE)) {
            parameters = parameters.with(ControlField.FLAGS, SAVE_FLAG);
        }
        return router.update(call.get(ACTION), parameters)
                .thenApply(
                        response -> {
                            String answer = response.code() + " " + response.text();
                            if (response.code() / 100 != 2) {
                                throw new CommandFailure(ExitStatus.FAILED, "it answers " + answer);
                            }
                            return new Report.Sentence(
                                    router.router() + " answers " + answer,
                                    new Fields()
                                            .add("prefix", prefix)
                                            .add("code", response.code())
                                            .add("text", response.text()));
                        });
    }
}
