package org.waypost.boot.ctl;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.karaf.shell.api.console.SignalListener;
import org.apache.karaf.shell.api.console.Terminal;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;

/** The client's terminal. Karaf wants one object that is both its own kind and JLine's. */
final class RemoteTerminal extends LineDisciplineTerminal implements Terminal {
    private static final Pattern TYPE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._+-]{0,63}");

    private final Map<SignalListener, Set<String>> listeners = new ConcurrentHashMap<>();

    RemoteTerminal(String type, OutputStream screen) throws IOException {
        super(
                "waypost",
                TYPE.matcher(type).matches() ? type : "dumb",
                screen,
                StandardCharsets.UTF_8);
    }

    void resize(List<String> rowsAndColumns) {
        setSize(
                new Size(
                        Integer.parseInt(rowsAndColumns.get(1)),
                        Integer.parseInt(rowsAndColumns.get(0))));
        raise(Signal.WINCH);
    }

    @Override
    public void raise(Signal signal) {
        super.raise(signal);
        listeners.forEach(
                (listener, wanted) -> {
                    if (wanted.contains(signal.name())) {
                        listener.signal(
                                org.apache.karaf.shell.api.console.Signal.valueOf(signal.name()));
                    }
                });
    }

    @Override
    public int getWidth() {
        return getSize().getColumns();
    }

    @Override
    public int getHeight() {
        return getSize().getRows();
    }

    @Override
    public boolean isAnsiSupported() {
        return !getType().equals("dumb");
    }

    @Override
    public boolean isEchoEnabled() {
        return echo();
    }

    @Override
    public void setEchoEnabled(boolean enabled) {
        echo(enabled);
    }

    @Override
    public void addSignalListener(
            SignalListener listener, org.apache.karaf.shell.api.console.Signal... signals) {
        addSignalListener(listener, EnumSet.copyOf(List.of(signals)));
    }

    @Override
    public void addSignalListener(
            SignalListener listener, EnumSet<org.apache.karaf.shell.api.console.Signal> signals) {
        listeners.put(listener, signals.stream().map(Enum::name).collect(Collectors.toSet()));
    }

    @Override
    public void addSignalListener(SignalListener listener) {
        addSignalListener(listener, org.apache.karaf.shell.api.console.Signal.values());
    }

    @Override
    public void removeSignalListener(SignalListener listener) {
        listeners.remove(listener);
    }
}
