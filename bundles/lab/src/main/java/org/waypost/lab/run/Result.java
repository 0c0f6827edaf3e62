package org.waypost.lab.run;

import java.util.List;
import org.waypost.lab.scenario.Plan;

/**
 * What one run measured. Nothing in it depends on the machine.
 *
 * @param phases from the start, and from each event, to the next
 * @param series a row for each second
 * @param unreached of a run that pings all pairs once, the first pairs that got no answer
 */
public record Result(
        Plan plan,
        Row summary,
        List<Row> phases,
        List<Row> series,
        List<String> unreached,
        List<String> warnings) {}
