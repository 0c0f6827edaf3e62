package org.waypost.client.sync;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;
import org.waypost.api.sync.SyncOptions;
import org.waypost.api.sync.SyncSession;
import org.waypost.api.sync.SyncUpdate;
import org.waypost.client.Alarm;
import org.waypost.client.AppFace;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;

/**
 * One member of a sync group: its face, its timers, and the latest number of each name. Names from
 * peers are taken up to the limits here; past them they are ignored, with one warning.
 */
public abstract class SyncMember implements SyncSession {
    /** Three names for each of more than 10,000 routers. */
    public static final int MAX_NAMES = 32_768;

    public static final int MAX_NAME_BYTES = 1024;

    /** The most that a message may expand to. The whole state always fits. */
    public static final int MAX_MESSAGE_BYTES = 8 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(SyncMember.class);
    private static final int MAX_STATE_BYTES = 6 << 20;
    private static final Duration REOPEN_DELAY = Duration.ofSeconds(1);

    private final RouterRuntime runtime;
    private final FaceTable faces;
    private final Rib rib;
    private final String protocol;
    private final SyncOptions options;
    private final Consumer<List<SyncUpdate>> listener;
    private final RandomGenerator random;
    private final Map<Name, Long> numbers = new LinkedHashMap<>();
    private final List<Alarm> alarms = new ArrayList<>();
    private @Nullable AppFace face;
    private long stateBytes;
    private boolean limitReported;
    private boolean stopped;

    protected SyncMember(
            RouterRuntime runtime,
            FaceTable faces,
            Rib rib,
            String protocol,
            SyncOptions options,
            Consumer<List<SyncUpdate>> listener) {
        this.runtime = runtime;
        this.faces = faces;
        this.rib = rib;
        this.protocol = protocol;
        this.options = options;
        this.listener = listener;
        this.random = runtime.newRandom();
    }

    /** A name's number has risen; {@code before} is 0 for a new name. */
    protected abstract void onNumber(Name prefix, long before, long number);

    /** The face is open: at the start, and again after an operator has closed it. */
    protected abstract void afterJoin();

    protected abstract void afterPublish();

    protected abstract void afterNeighbourAppeared(long faceId);

    /** An Interest under the sync prefix. */
    protected abstract void onInterest(Interest interest);

    /** Takes in the initial state and opens the face. Call it once, after construction. */
    public final SyncSession join() {
        options.initialState().forEach(this::raise);
        openFace();
        return this;
    }

    @Override
    public final void publish(Name prefix, long number) {
        if (prefix.valueLength() > MAX_NAME_BYTES) {
            throw new IllegalArgumentException(
                    "a name in sync has at most " + MAX_NAME_BYTES + " bytes");
        }
        if (!stopped && raise(prefix, number)) {
            afterPublish();
        }
    }

    @Override
    public final void neighbourAppeared(long faceId) {
        if (!stopped) {
            afterNeighbourAppeared(faceId);
        }
    }

    @Override
    public final Map<Name, Long> state() {
        return new LinkedHashMap<>(numbers);
    }

    @Override
    public final void stop() {
        stopped = true;
        alarms.forEach(Alarm::cancel);
        face().close();
    }

    public final SyncOptions options() {
        return options;
    }

    public final EventLoop loop() {
        return runtime.control();
    }

    public final AppFace face() {
        return requireNonNull(face, "the member has not joined");
    }

    public final RandomGenerator random() {
        return random;
    }

    /** From 100 to 500 ms, by which PSync and ChronoSync delay most things. */
    public final Duration jitter() {
        return Duration.ofMillis(random.nextInt(100, 501));
    }

    /** An alarm that stays silent once the member has stopped. */
    public final Alarm alarm(Runnable action) {
        Alarm alarm =
                new Alarm(
                        loop(),
                        () -> {
                            if (!stopped) {
                                action.run();
                            }
                        });
        alarms.add(alarm);
        return alarm;
    }

    public final boolean isStopped() {
        return stopped;
    }

    /** A view of the state, in the order in which the names became known. */
    protected final Map<Name, Long> numbers() {
        return Collections.unmodifiableMap(numbers);
    }

    /**
     * Takes in what a peer has sent, and tells the listener, which may call the session.
     *
     * @param faceId 0 if unknown
     * @return whether there was news
     */
    protected final boolean merge(Map<Name, Long> heard, long faceId) {
        OptionalLong source =
                faceId >= Face.FIRST_ORDINARY_ID ? OptionalLong.of(faceId) : OptionalLong.empty();
        List<SyncUpdate> news = new ArrayList<>();
        heard.forEach(
                (prefix, number) -> {
                    if (options.believable().test(number)
                            && hasRoomFor(prefix)
                            && raise(prefix, number)) {
                        news.add(new SyncUpdate(prefix, number, source));
                    }
                });
        if (news.isEmpty()) {
            return false;
        }
        try {
            listener.accept(Collections.unmodifiableList(news));
        } catch (RuntimeException | LinkageError e) {
            LOG.warn("The listener of {} failed", options.prefix(), e);
        }
        return true;
    }

    /** Whether a number is above what a state has for a name. Numbers are unsigned. */
    public static boolean isAhead(Name prefix, long number, Map<Name, Long> state) {
        return Long.compareUnsigned(number, state.getOrDefault(prefix, 0L)) > 0;
    }

    private boolean hasRoomFor(Name prefix) {
        boolean fits =
                numbers.containsKey(prefix)
                        || (numbers.size() < MAX_NAMES
                                && prefix.valueLength() <= MAX_NAME_BYTES
                                && stateBytes + prefix.valueLength() <= MAX_STATE_BYTES);
        if (!fits && !limitReported) {
            limitReported = true;
            LOG.warn(
                    "Sync group {} ignores names past its limits: {} names, {} bytes each, {} in all",
                    options.prefix(),
                    MAX_NAMES,
                    MAX_NAME_BYTES,
                    MAX_STATE_BYTES);
        }
        return fits;
    }

    private boolean raise(Name prefix, long number) {
        if (!isAhead(prefix, number, numbers)) {
            return false;
        }
        // A name that was decoded would hold on to its whole message.
        Name kept = prefix.compact();
        Long before = numbers.put(kept, number);
        stateBytes += before == null ? kept.valueLength() : 0;
        onNumber(kept, before == null ? 0 : before, number);
        return true;
    }

    private void openFace() {
        AppFace opened = AppFace.open(runtime, faces, protocol);
        face = opened;
        try {
            opened.serve(
                    rib,
                    options.prefix(),
                    interest -> {
                        if (!stopped) {
                            onInterest(interest);
                        }
                    });
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
        opened.whenClosed().thenRun(this::reopenLater);
        afterJoin();
    }

    private void reopenLater() {
        if (!stopped) {
            alarm(this::openFace).in(REOPEN_DELAY);
        }
    }
}
