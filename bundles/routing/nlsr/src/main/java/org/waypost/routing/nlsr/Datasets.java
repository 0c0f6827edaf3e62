package org.waypost.routing.nlsr;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.waypost.api.EventLoop;
import org.waypost.client.Alarm;
import org.waypost.client.AppFace;
import org.waypost.client.Segments;
import org.waypost.packet.Interest;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.Signer;
import org.waypost.packet.TlvWriter;
import org.waypost.routing.nlsr.config.NlsrSettings;
import org.waypost.routing.nlsr.lsa.LsaCodec;
import org.waypost.routing.nlsr.lsa.LsaType;

/** The datasets that {@code nlsrc} reads. */
final class Datasets {
    private static final Duration FRESHNESS = Duration.ofSeconds(1);
    private static final Duration KEPT_WHILE_IDLE = Duration.ofSeconds(10);
    private static final int MOST_VERSIONS = 4;

    private final AppFace face;
    private final EventLoop loop;
    private final Lsdb lsdb;
    private final RoutingTable table;
    private final Supplier<NlsrSettings> settings;

    Datasets(
            AppFace face,
            EventLoop loop,
            Lsdb lsdb,
            RoutingTable table,
            Supplier<NlsrSettings> settings) {
        this.face = face;
        this.loop = loop;
        this.lsdb = lsdb;
        this.table = table;
        this.settings = settings;
    }

    void listen(Name root, Supplier<Signer> signer) {
        Map<Name, Supplier<byte[]>> contents =
                Map.of(
                        root.append("lsdb").append("names"), () -> lsas(LsaType.NAME),
                        root.append("lsdb").append("adjacencies"), () -> lsas(LsaType.ADJACENCY),
                        root.append("lsdb").append("coordinates"), () -> lsas(LsaType.COORDINATE),
                        root.append("routing-table"), this::routingTable);
        contents.forEach(
                (name, content) -> face.listen(name, new Versions(name, content, signer)::answer));
    }

    /** All in this router's form, since each {@code nlsrc} reads only one. */
    private byte[] lsas(LsaType type) {
        TlvWriter out = new TlvWriter();
        lsdb.all().stream()
                .filter(lsa -> lsa.body().type() == type)
                .forEach(
                        lsa ->
                                out.raw(
                                        LsaCodec.encode(
                                                lsa.inForm(settings.get().general().form()))));
        return out.toByteArray();
    }

    private byte[] routingTable() {
        List<Map.Entry<Name, List<LsaCodec.TableHop>>> entries = new ArrayList<>();
        for (NlsrStatus.Destination destination : table.destinations()) {
            entries.add(
                    Map.entry(
                            destination.router(),
                            destination.hops().stream()
                                    .map(
                                            hop ->
                                                    new LsaCodec.TableHop(
                                                            hop.uri().toString(), hop.cost()))
                                    .toList()));
        }
        return LsaCodec.encodeTable(entries);
    }

    /** One dataset's snapshots, newest first. Anyone may ask, so at most one is made a second. */
    private final class Versions {
        final Name name;
        final Supplier<byte[]> content;
        final Supplier<Signer> signer;
        final List<Segments> snapshots = new ArrayList<>();
        final Alarm discard = new Alarm(loop, snapshots::clear);
        long staleAt;

        Versions(Name name, Supplier<byte[]> content, Supplier<Signer> signer) {
            this.name = name;
            this.content = content;
            this.signer = signer;
        }

        void answer(Interest interest) {
            discard.in(KEPT_WHILE_IDLE);
            if (interest.name().equals(name)
                    && (snapshots.isEmpty() || loop.nanoTime() >= staleAt)) {
                staleAt = loop.nanoTime() + FRESHNESS.toNanos();
                Name version = name.append(NameComponent.version(loop.currentTimeMillis()));
                snapshots.add(
                        0,
                        new Segments(
                                version,
                                content.get(),
                                Segments.DEFAULT_SIZE,
                                FRESHNESS,
                                signer.get()));
                snapshots
                        .subList(Math.min(MOST_VERSIONS, snapshots.size()), snapshots.size())
                        .clear();
            }
            snapshots.stream()
                    .flatMap(snapshot -> snapshot.answer(interest).stream())
                    .findFirst()
                    .ifPresent(face::put);
        }
    }
}
