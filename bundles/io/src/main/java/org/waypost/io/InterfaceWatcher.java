package org.waypost.io;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.RouterRuntime;

/** Follows the host's interfaces, by looking at them in the background once a second. */
public final class InterfaceWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(InterfaceWatcher.class);
    private static final Duration PERIOD = Duration.ofSeconds(1);

    private final RouterRuntime runtime;
    private final Callable<List<NetInterface>> source;
    private @Nullable Watch current;

    public InterfaceWatcher(RouterRuntime runtime, Callable<List<NetInterface>> source) {
        this.runtime = runtime;
        this.source = source;
    }

    /** The interfaces that the JDK sees: those with an IP address. */
    public static List<NetInterface> ipInterfaces() throws IOException {
        List<NetInterface> found = new ArrayList<>();
        for (NetworkInterface device : jdkInterfaces()) {
            byte[] mac = device.getHardwareAddress();
            List<InetAddress> addresses = new ArrayList<>(device.inetAddresses().toList());
            // The JDK lists the newest first, and the oldest is the one that a face should keep.
            Collections.reverse(addresses);
            found.add(
                    new NetInterface(
                            device.getName(),
                            device.getIndex(),
                            mac == null ? "" : HexFormat.ofDelimiter(":").formatHex(mac),
                            device.getMTU(),
                            device.isUp(),
                            device.isLoopback(),
                            device.supportsMulticast(),
                            List.copyOf(addresses)));
        }
        return found;
    }

    /**
     * Tells a listener the interfaces now, and on the control loop whenever they have changed. It
     * replaces the previous listener. Call it on the control loop.
     */
    public synchronized void watch(Consumer<List<NetInterface>> listener) {
        stop();
        current = new Watch(listener);
        current.report(look());
    }

    /** Any thread may call this; the listener is not told anything once it has returned. */
    public synchronized void stop() {
        if (current != null) {
            current.timer.cancel();
            current = null;
        }
    }

    private static List<NetworkInterface> jdkInterfaces() throws SocketException {
        try {
            return NetworkInterface.networkInterfaces().toList();
        } catch (SocketException e) {
            // The JDK has no other way to say that there is none.
            if (String.valueOf(e.getMessage()).startsWith("No network interfaces")) {
                return List.of();
            }
            throw e;
        }
    }

    private Optional<List<NetInterface>> look() {
        try {
            return Optional.of(source.call());
        } catch (Exception e) {
            LOG.debug("The interfaces could not be listed this time: {}", e.toString());
            return Optional.empty();
        }
    }

    private final class Watch {
        private final Consumer<List<NetInterface>> listener;
        private Optional<List<NetInterface>> last = Optional.empty();
        private Cancellable timer = () -> {};

        Watch(Consumer<List<NetInterface>> listener) {
            this.listener = listener;
        }

        void report(Optional<List<NetInterface>> seen) {
            synchronized (InterfaceWatcher.this) {
                if (current != this) {
                    return;
                }
                timer = runtime.control().schedule(PERIOD, this::lookInBackground);
                if (seen.isPresent() && !seen.equals(last)) {
                    last = seen;
                    listener.accept(seen.get());
                }
            }
        }

        private void lookInBackground() {
            try {
                CompletableFuture.supplyAsync(InterfaceWatcher.this::look, runtime.background())
                        .thenAcceptAsync(this::report, runtime.control());
            } catch (RejectedExecutionException e) {
                report(Optional.empty());
            }
        }
    }
}
