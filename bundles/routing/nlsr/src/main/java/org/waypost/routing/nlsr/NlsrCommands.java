package org.waypost.routing.nlsr;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.management.RequestException;
import org.waypost.api.routing.calculator.Topology;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.lsa.Lsa;

/** The console's view of NLSR. */
final class NlsrCommands {
    private static final Parameter<Name> PREFIX =
            Parameter.required("prefix", ValueType.prefix(), "The name prefix");
    private static final Parameter<Name> ROUTER =
            Parameter.optional(
                    "router", ValueType.name("ROUTER"), "Only routers whose names start with this");
    static final Parameter<Long> COST =
            Parameter.named(
                    "cost",
                    ValueType.number("COST", 0, Long.MAX_VALUE),
                    "Added to the cost of each path; 0 if not given");
    static final Parameter<Boolean> SAVE =
            Parameter.flag("save", "Keep advertising it after a restart");
    static final Parameter<Boolean> DELETE =
            Parameter.flag("delete", "Keep it withdrawn after a restart");

    private final Supplier<Optional<NlsrStatus>> status;
    private final Supplier<Optional<AdvertisedPrefixes>> prefixes;

    NlsrCommands(
            Supplier<Optional<NlsrStatus>> status,
            Supplier<Optional<AdvertisedPrefixes>> prefixes) {
        this.status = status;
        this.prefixes = prefixes;
    }

    List<ConsoleCommand> list() {
        return List.of(
                ConsoleCommand.immediate(
                        "nlsr-neighbors",
                        "Lists NLSR's neighbours and their states",
                        List.of(),
                        call -> neighbours()),
                ConsoleCommand.immediate(
                        "nlsr-lsdb",
                        "Lists the link state advertisements",
                        List.of(ROUTER),
                        this::lsdb),
                ConsoleCommand.immediate(
                        "nlsr-routing",
                        "Lists the ways to each router",
                        List.of(ROUTER),
                        this::routing),
                new ConsoleCommand(
                        "nlsr-advertise",
                        "Advertises a prefix through NLSR",
                        List.of(PREFIX, COST, SAVE),
                        this::advertise),
                new ConsoleCommand(
                        "nlsr-withdraw",
                        "Stops advertising a prefix",
                        List.of(PREFIX, DELETE),
                        this::withdraw));
    }

    private Report neighbours() {
        List<NlsrStatus.Peer> peers = require(status.get()).neighbours();
        return new Report.Table<>(
                List.of("name", "state", "face", "uri", "cost", "problem"),
                () -> peers,
                peer ->
                        new Fields()
                                .add("name", peer.name())
                                .add("state", peer.active() ? "active" : "inactive")
                                .add("face", peer.faceId())
                                .add("uri", peer.uri())
                                .add("cost", plain(peer.cost()))
                                .add(
                                        "clockOffset",
                                        peer.clockOffset()
                                                .map(offset -> (double) offset.toMillis()))
                                .add("problem", peer.problem()));
    }

    private Report lsdb(Invocation call) {
        return table(require(status.get()).lsdb(), call.find(ROUTER).orElse(Name.ROOT));
    }

    static Report table(List<Lsa> lsas, Name under) {
        return new Report.Table<>(
                List.of("origin", "type", "number", "expires", "content"),
                () ->
                        lsas.stream()
                                .filter(lsa -> under.isPrefixOf(lsa.origin()))
                                .sorted(
                                        Comparator.comparing(Lsa::origin)
                                                .thenComparing(lsa -> lsa.body().type()))
                                .toList(),
                lsa ->
                        new Fields()
                                .add("origin", lsa.origin())
                                .add("type", lsa.body().type())
                                .add("number", lsa.number())
                                .add("expires", lsa.expires())
                                .add("content", contentOf(lsa)));
    }

    private static List<String> contentOf(Lsa lsa) {
        if (lsa.body() instanceof Lsa.Adjacencies adjacencies) {
            return adjacencies.links().stream()
                    .map(link -> link.neighbour() + " cost " + plain(link.cost()))
                    .toList();
        }
        if (lsa.body() instanceof Lsa.Position position) {
            Topology.Coordinates place = position.coordinates();
            return Stream.concat(
                            Stream.of("radius " + place.radius()),
                            place.angles().stream().map(angle -> "angle " + angle))
                    .toList();
        }
        return lsa.prefixes().entrySet().stream()
                .map(each -> each.getKey() + " cost " + plain(each.getValue()))
                .toList();
    }

    private Report routing(Invocation call) {
        Name under = call.find(ROUTER).orElse(Name.ROOT);
        List<NlsrStatus.Destination> table = require(status.get()).table();
        return new Report.Table<>(
                List.of("destination", "neighbor", "uri", "cost", "dryRun"),
                () ->
                        table.stream()
                                .filter(each -> under.isPrefixOf(each.router()))
                                .flatMap(NlsrCommands::rowsOf)
                                .toList(),
                Function.identity());
    }

    private static Stream<Fields> rowsOf(NlsrStatus.Destination destination) {
        return destination.hops().stream()
                .map(
                        hop ->
                                new Fields()
                                        .add("destination", destination.router())
                                        .add("neighbor", hop.neighbour())
                                        .add("uri", hop.uri())
                                        .add("cost", plain(hop.cost()))
                                        .add("dryRun", destination.dryRun()));
    }

    private CompletableFuture<Report> advertise(Invocation call) {
        long cost = call.find(COST).orElse(0L);
        try {
            boolean changed = require(prefixes.get()).advertise(call.get(PREFIX), cost);
            return finish(call.get(PREFIX), OptionalLong.of(cost), changed, call.has(SAVE));
        } catch (RequestException e) {
            throw new CommandFailure(ExitStatus.FAILED, String.valueOf(e.getMessage()));
        }
    }

    private CompletableFuture<Report> withdraw(Invocation call) {
        boolean changed = require(prefixes.get()).withdraw(call.get(PREFIX));
        if (!changed && !call.has(DELETE)) {
            throw new CommandFailure(
                    ExitStatus.NO_ROUTE, call.get(PREFIX) + " is not advertised by this router");
        }
        return finish(call.get(PREFIX), OptionalLong.empty(), changed, call.has(DELETE));
    }

    private CompletableFuture<Report> finish(
            Name prefix, OptionalLong cost, boolean changed, boolean save) {
        String text =
                prefix
                        + (cost.isPresent()
                                ? " is advertised at cost " + cost.getAsLong()
                                : " is withdrawn")
                        + (save ? ", also after a restart" : "");
        Report report =
                new Report.Sentence(
                        text,
                        new Fields()
                                .add("prefix", prefix)
                                .add("cost", cost)
                                .add("changed", changed)
                                .add("saved", save));
        if (!save) {
            return CompletableFuture.completedFuture(report);
        }
        return require(prefixes.get())
                .save(prefix, cost)
                .handle(
                        (saved, failure) -> {
                            if (failure != null) {
                                Throwable cause =
                                        Objects.requireNonNullElse(failure.getCause(), failure);
                                throw new CommandFailure(
                                        ExitStatus.FAILED, String.valueOf(cause.getMessage()));
                            }
                            return report;
                        });
    }

    /** Without a needless fraction. */
    private static Number plain(double cost) {
        if (cost >= 0 && cost <= Integer.MAX_VALUE && cost == Math.rint(cost)) {
            return (long) cost;
        }
        return cost;
    }

    static <T> T require(Optional<T> ifRunning) {
        return ifRunning.orElseThrow(
                () ->
                        new CommandFailure(
                                ExitStatus.FAILED,
                                "NLSR is not running. It needs \"waypost run --nlsr FILE\", and must not be disabled."));
    }
}
