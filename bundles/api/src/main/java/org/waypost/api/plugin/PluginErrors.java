package org.waypost.api.plugin;

import java.util.List;
import java.util.Optional;

/** A host's count of one plugin's failures. It keeps only text. Any thread may call it. */
public final class PluginErrors {
    private static final int LONGEST_TEXT = 500;
    private static final int DEEPEST_CAUSE = 8;

    private long count;
    private Optional<String> last = Optional.empty();

    /** A failure and its root cause on one printable line, even if its own methods throw. */
    public static String describe(Throwable failure) {
        try {
            Throwable root = failure;
            for (int i = 0; i < DEEPEST_CAUSE && root.getCause() != null; i++) {
                root = root.getCause();
            }
            String outer = failure.toString();
            String inner = root.toString();
            return printable(outer.contains(inner) ? outer : outer + ", caused by " + inner);
        } catch (RuntimeException | LinkageError e) {
            return failure.getClass().getName();
        }
    }

    /** Cuts a plugin's text to a line's worth, with question marks for control characters. */
    public static String printable(String text) {
        String shown =
                text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
        return shown.replaceAll("\\p{C}", "?");
    }

    public void record(Throwable failure) {
        record(describe(failure));
    }

    public synchronized void record(String cause) {
        count++;
        last = Optional.of(printable(cause));
    }

    public synchronized long count() {
        return count;
    }

    /** The status of the plugin whose failures these are. */
    public synchronized PluginStatus status(
            Object service, String kind, String name, PluginStatus.State state, List<String> uses) {
        return new PluginStatus(
                Optional.of(service.getClass()), kind, name, state, uses, count, last);
    }
}
