package org.waypost.itests.process.swap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.waypost.itests.Command;
import org.waypost.itests.Running;

/** What a router holds after a full collection. */
record Footprint(long bundleLoaders, long threads, long descriptors, long metaspaceKib) {
    /** Felix's and Karaf's own pools grow and shrink by a few. */
    private static final int SLACK = 6;

    /** Far less than the classes of 500 bundles, and more than what warming up adds. */
    private static final int METASPACE_SLACK_KIB = 3 << 10;

    static Footprint of(long pid) {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        try (Running tool =
                Command.of(jcmd, "-J-XX:TieredStopAtLevel=1", pid, "-f", "/dev/stdin").start()) {
            tool.type("GC.run\nGC.run\nVM.classloader_stats\nGC.heap_info\n");
            tool.endInput();
            String out = tool.awaitExit().succeeded();
            Matcher metaspace = Pattern.compile("Metaspace +used (\\d+)K").matcher(out);
            long loaders = out.lines().filter(line -> line.contains("BundleClassLoader")).count();
            assertThat(metaspace.find() && loaders > 0).as(out).isTrue();
            return new Footprint(
                    loaders,
                    count(pid, "task"),
                    count(pid, "fd"),
                    Long.parseLong(metaspace.group(1)));
        }
    }

    private static long count(long pid, String what) {
        return new File("/proc/" + pid + "/" + what).list().length;
    }

    boolean isLevelWith(Footprint earlier) {
        return bundleLoaders <= earlier.bundleLoaders + SLACK
                && threads <= earlier.threads + SLACK
                && descriptors <= earlier.descriptors + SLACK
                && metaspaceKib <= earlier.metaspaceKib + METASPACE_SLACK_KIB;
    }
}
