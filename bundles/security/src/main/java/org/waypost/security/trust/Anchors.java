package org.waypost.security.trust;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.Cancellable;
import org.waypost.api.EventLoop;
import org.waypost.packet.Name;
import org.waypost.security.Certificate;
import org.waypost.security.KeyNames;
import org.waypost.security.internal.Text;

/** A validator's trust anchors as they are now. Control loop only. */
final class Anchors {
    private static final Logger LOG = LoggerFactory.getLogger(Anchors.class);

    private final EventLoop loop;
    private final Executor background;
    private final Runnable onLoss;
    private final Set<Certificate> fixed;
    private final Map<AnchorSource, List<Certificate>> refreshed;
    private final Map<AnchorSource, Cancellable> timers = new HashMap<>();
    private Map<Name, List<Certificate>> byKey = Map.of();
    private boolean closed;

    Anchors(TrustSchema schema, EventLoop loop, Executor background, Runnable onLoss) {
        this.loop = loop;
        this.background = background;
        this.onLoss = onLoss;
        this.fixed = new LinkedHashSet<>(schema.fixedAnchors());
        this.refreshed = new LinkedHashMap<>(schema.refreshedAnchors());
        index();
        refreshed.keySet().forEach(source -> scheduleRefresh(source, List.of()));
    }

    List<Certificate> all() {
        return Stream.concat(fixed.stream(), refreshed.values().stream().flatMap(List::stream))
                .distinct()
                .toList();
    }

    /** The anchors for the key that a locator names, whichever certificate it asks for. */
    List<Certificate> ofKey(Name locator) {
        return KeyNames.keyOf(locator).map(byKey::get).orElse(List.of());
    }

    boolean contains(Certificate certificate) {
        return ofKey(certificate.name()).contains(certificate);
    }

    void add(Certificate anchor) {
        fixed.add(anchor);
        index();
    }

    void remove(Certificate anchor) {
        fixed.remove(anchor);
        index();
        onLoss.run();
    }

    void close() {
        closed = true;
        timers.values().forEach(Cancellable::cancel);
    }

    private void index() {
        byKey = all().stream().collect(Collectors.groupingBy(Certificate::keyName));
    }

    private void scheduleRefresh(AnchorSource source, List<String> knownFaults) {
        Runnable read =
                () -> {
                    List<String> faults = new ArrayList<>();
                    List<Certificate> found =
                            AnchorSource.load(source.path(), source.isDirectory(), faults::add);
                    faults.stream()
                            .filter(fault -> !knownFaults.contains(fault))
                            .forEach(fault -> LOG.warn("Trust anchor {}", fault));
                    loop.execute(() -> replace(source, found, faults));
                };
        timers.put(source, loop.schedule(source.refresh(), () -> background.execute(read)));
    }

    private void replace(AnchorSource source, List<Certificate> found, List<String> faults) {
        if (closed) {
            return;
        }
        if (!found.equals(refreshed.get(source))) {
            LOG.info("The trust anchors of {} are now {}", Text.printable(source.path()), found);
            refreshed.put(source, found);
            index();
            onLoss.run();
        }
        scheduleRefresh(source, faults);
    }
}
