package org.waypost.launcher;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.ConfigSection;
import org.waypost.boot.wire.Launch;
import org.waypost.config.ConfigFile;
import org.waypost.config.InfoText;

/**
 * Prints the JVM's memory options for {@code waypost run}. They are fixed when a JVM starts, so
 * {@code bin/waypost} runs this first, with the same arguments.
 */
public final class MemoryOptions {
    static final String OPTION = "--memory";

    private static final Pattern SIZE = Pattern.compile("(\\d{1,18})([kmgt]?)");
    private static final Pattern COUNT = Pattern.compile("\\+?\\d{1,18}");

    private MemoryOptions() {}

    public static void main(String[] args) {
        try {
            Arguments arguments =
                    Arguments.parse(List.of(args).subList(1, args.length), Waypost.RUN_OPTIONS);
            Path config =
                    arguments
                            .option(Waypost.CONFIG)
                            .orElse(Path.of(System.getProperty(Launch.HOME), "conf/nfd.conf"));
            Optional<String> cap = arguments.text(OPTION);
            List<String> options =
                    of(
                            cap.isPresent() ? parseCap(cap.get()) : hostBudget(),
                            cap.isPresent(),
                            config,
                            Objects.requireNonNullElse(System.getenv("WAYPOST_JAVA_OPTS"), ""));
            System.out.println(String.join(" ", options));
        } catch (Refusal e) {
            System.err.println("waypost: " + InfoText.printable(String.valueOf(e.getMessage())));
            System.exit(e.status());
        }
    }

    /**
     * {@code javaOptions} are the operator's, which will follow these.
     *
     * @param firm false if the budget is only a guess, which the operator's heap size may exceed
     */
    static List<String> of(long budget, boolean firm, Path config, String javaOptions) {
        MemoryPlan.Cache cache = cacheIn(config);
        OptionalLong heap = lastSize(javaOptions, "-Xmx", "-XX:MaxHeapSize=");
        MemoryPlan plan =
                MemoryPlan.of(
                        firm || heap.isEmpty()
                                ? budget
                                : Math.max(budget, MemoryPlan.budgetFor(heap.getAsLong(), cache)),
                        cache,
                        heap,
                        lastSize(javaOptions, "-XX:MaxDirectMemorySize="));
        // A heap limit below the operator's initial size would not start.
        long initial = lastSize(javaOptions, "-Xms", "-XX:InitialHeapSize=").orElse(0);
        List<String> options = new ArrayList<>();
        options.add("-Xms" + plan.initialHeap() / MemoryPlan.MIB + "m");
        options.add("-Xmx" + Math.max(plan.heap(), initial) / MemoryPlan.MIB + "m");
        options.add("-XX:MaxDirectMemorySize=" + plan.direct() / MemoryPlan.MIB + "m");
        options.add("-D" + Launch.CACHE_MEMORY + "=" + plan.cache());
        if (canTrim(Runtime.version())) {
            // The C library would keep what the JIT has freed: 20 MB after the start.
            options.add("-XX:+UnlockExperimentalVMOptions");
            options.add("-XX:TrimNativeHeapInterval=2000");
        }
        return options;
    }

    static long parseCap(String text) throws Refusal {
        OptionalLong bytes = parseSize(text);
        if (bytes.orElse(0) < MemoryPlan.LEAST_BUDGET) {
            throw Refusal.usage(
                    OPTION
                            + " takes a size of "
                            + MemoryPlan.LEAST_BUDGET / MemoryPlan.MIB
                            + "m or more, such as 512m or 2g, not "
                            + InfoText.quote(text)
                            + ".");
        }
        return bytes.getAsLong();
    }

    /**
     * {@code bin/waypost} lets this JVM have 80% of the host's, container's or service's memory.
     */
    private static long hostBudget() {
        return Runtime.getRuntime().maxMemory();
    }

    private static boolean canTrim(Runtime.Version java) {
        return System.getProperty("os.name").equals("Linux")
                && ((java.feature() == 17 && java.update() >= 9)
                        || (java.feature() == 21 && java.update() >= 1));
    }

    /** Mistakes are left for the router to report. A pipe can be read only once, and is its too. */
    private static MemoryPlan.Cache cacheIn(Path config) {
        MemoryPlan.Cache usual = MemoryPlan.Cache.DEFAULT;
        if (!Files.isRegularFile(config)) {
            return usual;
        }
        try {
            List<ConfigNode> tables =
                    first(ConfigFile.read(ConfigSection.FORWARDER_FILE, config).entries(), "tables")
                            .map(ConfigNode::children)
                            .orElse(List.of());
            return new MemoryPlan.Cache(
                    count(tables, "cs_max_packets").orElse(usual.packets()),
                    count(tables, "cs_max_bytes").orElse(usual.bytes()));
        } catch (ConfigException e) {
            return usual;
        }
    }

    private static Optional<ConfigNode> first(List<ConfigNode> nodes, String key) {
        return nodes.stream().filter(node -> node.key().equals(key)).findFirst();
    }

    private static Optional<Long> count(List<ConfigNode> nodes, String key) {
        return first(nodes, key)
                .map(ConfigNode::value)
                .filter(COUNT.asMatchPredicate())
                .map(Long::valueOf);
    }

    private static OptionalLong lastSize(String javaOptions, String... prefixes) {
        OptionalLong size = OptionalLong.empty();
        for (String option : javaOptions.split("\\s+", -1)) {
            for (String prefix : prefixes) {
                if (option.startsWith(prefix)) {
                    size = parseSize(option.substring(prefix.length()));
                }
            }
        }
        return size;
    }

    /** As the JVM writes sizes. */
    private static OptionalLong parseSize(String text) {
        Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            return OptionalLong.empty();
        }
        long number = Long.parseLong(size.group(1));
        int shift = size.group(2).isEmpty() ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);
        return number == 0 || shift >= Long.numberOfLeadingZeros(number)
                ? OptionalLong.empty()
                : OptionalLong.of(number << shift);
    }
}
