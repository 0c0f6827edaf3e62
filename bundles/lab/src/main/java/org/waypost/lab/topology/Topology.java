package org.waypost.lab.topology;

import static java.util.Objects.requireNonNull;
import static org.waypost.config.InfoText.quote;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.waypost.api.config.Suggestions;
import org.waypost.lab.input.LabException;
import org.waypost.lab.input.Text;
import org.waypost.lab.input.Values;

/** Routers, the cables between them, and who is whose neighbour. */
public final class Topology {
    public static final int MOST_ROUTERS = 2000;
    public static final int MOST_LINKS = 20_000;

    private static final double DEFAULT_COST = 10;

    /** A line of {@code [faces]}. */
    record Neighbours(String a, String b, Optional<Double> cost, Text line) {}

    private final List<Node> nodes;
    private final List<String> switches;
    private final List<Cable> cables;
    private final List<Neighbours> faces;
    private final Map<String, Node> byName = new HashMap<>();
    private final Map<String, List<Adjacency.Step>> exits = new HashMap<>();
    private final List<List<Adjacency>> adjacencies = new ArrayList<>();
    private int pairs;

    Topology(List<Node> nodes, List<String> switches, List<Cable> cables, List<Neighbours> faces) {
        this.nodes = List.copyOf(nodes);
        this.switches = List.copyOf(switches);
        this.cables = List.copyOf(cables);
        this.faces = List.copyOf(faces);
        for (Node node : nodes) {
            byName.put(node.name(), node);
            adjacencies.add(new ArrayList<>());
        }
        for (int i = 0; i < cables.size(); i++) {
            exits.computeIfAbsent(cables.get(i).a(), end -> new ArrayList<>())
                    .add(new Adjacency.Step(i, true));
            exits.computeIfAbsent(cables.get(i).b(), end -> new ArrayList<>())
                    .add(new Adjacency.Step(i, false));
        }
        if (faces.isEmpty()) {
            nodes.forEach(this::joinAllInReach);
        }
        faces.forEach(this::joinListed);
    }

    private void joinAllInReach(Node node) {
        waysFrom(node.name())
                .forEach(
                        (end, path) -> {
                            Node other = byName.get(end);
                            if (other != null && other.index() > node.index()) {
                                join(node, other, path, Optional.empty());
                            }
                        });
    }

    private void joinListed(Neighbours face) {
        List<Adjacency.Step> path = waysFrom(face.a()).get(face.b());
        if (path == null) {
            throw face.line()
                    .problem(
                            "no link or switch joins "
                                    + quote(face.a())
                                    + " and "
                                    + quote(face.b())
                                    + ".");
        }
        join(node(face.a()).orElseThrow(), node(face.b()).orElseThrow(), path, face.cost());
    }

    /** The shortest way to everything that can be reached without passing a router. */
    private Map<String, List<Adjacency.Step>> waysFrom(String start) {
        Map<String, List<Adjacency.Step>> ways = new LinkedHashMap<>(Map.of(start, List.of()));
        Deque<String> open = new ArrayDeque<>(List.of(start));
        for (String at = open.poll(); at != null; at = open.poll()) {
            for (Adjacency.Step step : exits.getOrDefault(at, List.of())) {
                Cable cable = cables.get(step.cable());
                String end = step.forward() ? cable.b() : cable.a();
                if (!ways.containsKey(end)) {
                    ways.put(
                            end,
                            Stream.concat(requireNonNull(ways.get(at)).stream(), Stream.of(step))
                                    .toList());
                    if (!byName.containsKey(end)) {
                        open.add(end);
                    }
                }
            }
        }
        return ways;
    }

    private void join(Node a, Node b, List<Adjacency.Step> path, Optional<Double> given) {
        if (++pairs > MOST_LINKS) {
            throw new LabException(
                    a.origin() + ": a lab has at most " + MOST_LINKS + " pairs of neighbours.");
        }
        Duration delay = Duration.ZERO;
        List<Adjacency.Step> back = new ArrayList<>();
        for (Adjacency.Step step : path) {
            delay = delay.plus(cables.get(step.cable()).quality().delay());
            back.add(0, new Adjacency.Step(step.cable(), !step.forward()));
        }
        double cost = given.orElse(delay.isZero() ? DEFAULT_COST : delay.toNanos() / 1e6);
        adjacencies.get(a.index()).add(new Adjacency(b.index(), cost, delay, path));
        adjacencies.get(b.index()).add(new Adjacency(a.index(), cost, delay, back));
    }

    public List<Node> nodes() {
        return nodes;
    }

    public List<Cable> cables() {
        return cables;
    }

    public List<Adjacency> adjacenciesOf(int node) {
        return Collections.unmodifiableList(adjacencies.get(node));
    }

    public Optional<Node> node(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The router that a user means: a name, or {@code @hub} for the first with most neighbours. */
    public Node resolve(Text name) {
        Optional<Node> found = node(name.lowerCase());
        if (found.isEmpty() && name.lowerCase().equals("@hub")) {
            return Collections.max(
                    nodes, Comparator.comparingInt(node -> adjacencies.get(node.index()).size()));
        }
        return found.orElseThrow(
                () ->
                        name.problem(
                                "there is no router "
                                        + quote(name.value())
                                        + "."
                                        + Suggestions.didYouMean(name.value(), byName.keySet())));
    }

    /** The index of the cable that {@code a:b} means. */
    public int resolveCable(Text ends) {
        String[] names = ends.lowerCase().split(":", -1);
        for (int i = 0; names.length == 2 && i < cables.size(); i++) {
            if (Cable.key(cables.get(i).a(), cables.get(i).b())
                    .equals(Cable.key(names[0].strip(), names[1].strip()))) {
                return i;
            }
        }
        throw ends.problem("there is no link " + quote(ends.value()) + ". A link is written a:b.");
    }

    public Topology withQuality(UnaryOperator<LinkQuality> change) {
        List<Cable> changed =
                cables.stream()
                        .map(
                                cable ->
                                        new Cable(
                                                cable.a(),
                                                cable.b(),
                                                change.apply(cable.quality())))
                        .toList();
        return new Topology(nodes, switches, changed, faces);
    }

    /** Refuses a topology that hyperbolic routing cannot use. */
    public void requirePositions() {
        int angles = nodes.get(0).position().map(first -> first.angles().size()).orElse(0);
        for (Node node : nodes) {
            String subject = node.origin() + ": " + quote(node.name());
            if (node.position().isEmpty()) {
                throw new LabException(
                        subject + " has no radius and angle, which hyperbolic routing needs.");
            }
            if (node.position().get().angles().size() != angles) {
                throw new LabException(
                        subject
                                + " needs as many angles as the first router, which has "
                                + angles
                                + ".");
            }
        }
    }

    /** The least weight from one router to each; infinite where there is no way. */
    public double[] distancesFrom(int source, ToDoubleFunction<Adjacency> weight) {
        record Reached(int node, double distance) {}
        double[] best = new double[nodes.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        best[source] = 0;
        PriorityQueue<Reached> open =
                new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
        for (Reached at = new Reached(source, 0); at != null; at = open.poll()) {
            for (Adjacency next : adjacencies.get(at.node())) {
                double distance = at.distance() + weight.applyAsDouble(next);
                if (distance < best[next.neighbour()]) {
                    best[next.neighbour()] = distance;
                    open.add(new Reached(next.neighbour(), distance));
                }
            }
        }
        return best;
    }

    /** As a Mini-NDN file. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("[nodes]\n");
        for (Node node : nodes) {
            text.append(node.name()).append(": _");
            node.position()
                    .ifPresent(
                            at ->
                                    text.append(
                                            " radius="
                                                    + Values.plain(at.radius())
                                                    + " angle="
                                                    + at.angleList()));
            text.append('\n');
        }
        text.append(switches.isEmpty() ? "" : "[switches]\n");
        switches.forEach(name -> text.append(name).append(": _\n"));
        text.append("[links]\n");
        cables.forEach(cable -> text.append(cable + " " + cable.quality() + "\n"));
        text.append(faces.isEmpty() ? "" : "[faces]\n");
        for (Neighbours face : faces) {
            String cost = face.cost().map(value -> "cost=" + Values.plain(value)).orElse("_");
            text.append(face.a() + ":" + face.b() + " " + cost + "\n");
        }
        return text.toString();
    }
}
