package org.waypost.lab.scenario;

import java.time.Duration;
import java.util.List;
import org.waypost.lab.input.Values;
import org.waypost.lab.topology.Topology;

/** One run, with every name resolved. */
public record Plan(
        String name,
        String topologyName,
        Topology topology,
        Settings settings,
        List<Flow> flows,
        List<Event> events) {
    /** A change, at a time since the start. */
    public record Event(Duration time, Change change) {}

    /** The topology as a Mini-NDN file, after all else as comments. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("# run " + name + "\n");
        settings.describe().forEach((key, value) -> text.append("# " + key + " = " + value + "\n"));
        flows.forEach(flow -> text.append("# " + flow + "\n"));
        events.forEach(
                event ->
                        text.append(
                                "# "
                                        + Values.plain(event.time())
                                        + " "
                                        + event.change().label()
                                        + "\n"));
        return text.append(topology).toString();
    }
}
