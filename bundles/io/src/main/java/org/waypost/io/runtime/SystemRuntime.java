package org.waypost.io.runtime;

import io.netty.channel.epoll.Epoll;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.io.Connection;
import org.waypost.io.Sockets;
import org.waypost.io.StreamListeners;
import org.waypost.io.UdpChannels;
import org.waypost.io.datagram.UdpChannelSet;
import org.waypost.io.loop.ControlLoop;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;
import org.waypost.io.socket.EpollBackend;
import org.waypost.io.socket.NioBackend;
import org.waypost.io.stream.Dial;
import org.waypost.io.stream.ListenerSet;
import org.waypost.io.stream.StreamContext;

/** The router's real threads and sockets. */
@Component(
        service = {RouterRuntime.class, Sockets.class},
        immediate = true)
public final class SystemRuntime implements RouterRuntime, Sockets, AutoCloseable {
    /** Set this system property to {@code true} to use the JDK's sockets even where epoll works. */
    public static final String PORTABLE_PROPERTY = "waypost.io.portable";

    private static final Logger LOG = LoggerFactory.getLogger(SystemRuntime.class);
    private static final int MOST_DEFAULT_THREADS = 4;
    private static final int BACKGROUND_THREADS = 4;
    private static final int MAX_BACKGROUND_TASKS = 10_000;

    private final Backend backend;
    private final ControlLoop control;
    private final ForwardingLoop forwarding;
    private final List<ForwardingLoop> forwardingLoops = new CopyOnWriteArrayList<>();
    private final long origin = System.nanoTime();
    private final ThreadPoolExecutor background;
    private final StreamContext streams;
    private final SecureRandom seeds = new SecureRandom();
    private final Map<String, ListenerSet> listeners = new ConcurrentHashMap<>();
    private final Map<String, UdpChannelSet> udp = new ConcurrentHashMap<>();

    @Activate
    public SystemRuntime() {
        this(Boolean.getBoolean(PORTABLE_PROPERTY));
    }

    public SystemRuntime(boolean portable) {
        backend = chooseBackend(portable);
        control = new ControlLoop(origin);
        forwarding = new ForwardingLoop(origin, backend.selector());
        forwardingLoops.add(forwarding);
        streams = new StreamContext(forwarding, backend);
        background =
                new ThreadPoolExecutor(
                        BACKGROUND_THREADS,
                        BACKGROUND_THREADS,
                        0,
                        TimeUnit.SECONDS,
                        new LinkedBlockingQueue<>(MAX_BACKGROUND_TASKS),
                        new DefaultThreadFactory("waypost-background", true));
        // A thread keeps the class loaders of the code that started it, so no plugin may be first.
        background.prestartAllCoreThreads();
        control.await(() -> {});
        forwarding.await(() -> {});
    }

    private static Backend chooseBackend(boolean portable) {
        if (portable) {
            return new NioBackend();
        }
        if (Epoll.isAvailable()) {
            return new EpollBackend();
        }
        LOG.info(
                "Using the JDK's sockets, which are slower, since epoll is not available: {}",
                String.valueOf(Epoll.unavailabilityCause()));
        return new NioBackend();
    }

    @Override
    public EventLoop control() {
        return control;
    }

    @Override
    public EventLoop forwarding() {
        return forwarding;
    }

    @Override
    public synchronized List<EventLoop> forwardingLoops(int atLeast) {
        while (forwardingLoops.size() < atLeast) {
            ForwardingLoop loop = new ForwardingLoop(origin, backend.selector());
            loop.await(() -> {});
            forwardingLoops.add(loop);
        }
        return List.copyOf(forwardingLoops);
    }

    /** A quarter of the cores: handing packets between threads pays only where cores are spare. */
    @Override
    public int defaultForwardingThreads() {
        return Math.max(
                1, Math.min(Runtime.getRuntime().availableProcessors() / 4, MOST_DEFAULT_THREADS));
    }

    /** Throws {@link RejectedExecutionException} while 10,000 tasks wait. */
    @Override
    public Executor background() {
        return task ->
                background.execute(
                        () -> {
                            try {
                                task.run();
                            } catch (Throwable e) {
                                LOG.error("A background task failed", e);
                            }
                        });
    }

    @Override
    public RandomGenerator newRandom() {
        return new SplittableRandom(seeds.nextLong());
    }

    @Override
    public StreamListeners listeners(String transport) {
        return listeners
                .computeIfAbsent(transport, name -> new ListenerSet(streams, control))
                .claim();
    }

    @Override
    public UdpChannels udp(String transport) {
        return udp.computeIfAbsent(
                        transport, name -> new UdpChannelSet(forwarding, backend, control, name))
                .claim();
    }

    @Override
    public <T> CompletableFuture<T> dial(
            InetSocketAddress remote, Function<Connection, T> onConnect) {
        return Dial.to(streams, remote, onConnect);
    }

    @Override
    public boolean hasAddress(InetAddress address) {
        return NioBackend.hasAddress(address);
    }

    /** Closes every socket, removes the socket files and ends the threads. */
    @Deactivate
    @Override
    public void close() {
        listeners.values().forEach(ListenerSet::close);
        background.shutdownNow();
        control.stop();
        forwardingLoops.forEach(ForwardingLoop::stop);
    }
}
