package org.waypost.routing.nlsr;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.waypost.client.AppFace;
import org.waypost.client.FetchException;
import org.waypost.client.SegmentFetcher;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;
import org.waypost.packet.NameComponent;
import org.waypost.packet.TlvReader;
import org.waypost.packet.management.ControlParameters;
import org.waypost.packet.management.ControlResponse;
import org.waypost.routing.nlsr.config.NlsrNames;
import org.waypost.routing.nlsr.lsa.Lsa;
import org.waypost.routing.nlsr.lsa.LsaCodec;

/** Asks another router's NLSR, as {@code nlsrc -R} does. Futures complete on the control loop. */
record RemoteRouter(AppFace face, Trust trust, Services services, Name router) {
    CompletableFuture<List<Lsa>> lsdb(boolean checked) {
        CompletableFuture<List<Lsa>> all = CompletableFuture.completedFuture(List.of());
        for (String type : List.of("adjacencies", "coordinates", "names")) {
            all =
                    all.thenCompose(
                            earlier ->
                                    fetch(
                                                    Name.parse("/lsdb/" + type),
                                                    checked,
                                                    RemoteRouter::lsasIn)
                                            .thenApply(
                                                    more ->
                                                            Stream.concat(
                                                                            earlier.stream(),
                                                                            more.stream())
                                                                    .toList()));
        }
        return all;
    }

    CompletableFuture<List<Map.Entry<Name, List<LsaCodec.TableHop>>>> routingTable(
            boolean checked) {
        return fetch(Name.parse("/routing-table"), checked, LsaCodec::decodeTable);
    }

    /** Signed by the key store's default identity, in the older form that NLSR's rules expect. */
    CompletableFuture<ControlResponse> update(String verb, ControlParameters parameters) {
        Name name =
                NlsrNames.serviceOf(router)
                        .append("prefix-update")
                        .append(verb)
                        .append(NameComponent.generic(parameters.encode()));
        Interest command =
                Interest.builder(name)
                        .mustBeFresh(true)
                        .signInName(
                                services.keys().defaultSigner(),
                                face.loop().currentTimeMillis(),
                                services.random().nextLong());
        return face.express(command)
                .thenApply(reply -> decode(reply.content(), ControlResponse::decode));
    }

    private interface Decoder<T> {
        T decode(byte[] content) throws MalformedPacketException;
    }

    private <T> CompletableFuture<T> fetch(Name dataset, boolean checked, Decoder<T> decoder) {
        return new SegmentFetcher(face)
                .withValidator(checked ? this::check : CompletableFuture::completedFuture)
                .fetch(NlsrNames.serviceOf(router).append(dataset))
                .thenApply(object -> decode(object.content(), decoder));
    }

    private CompletableFuture<?> check(Data segment) {
        return trust.validate(segment)
                .thenAccept(
                        verdict -> {
                            if (!verdict.isValid()) {
                                throw new FetchException(
                                        FetchException.Kind.INVALID,
                                        verdict + "; add unchecked to read it anyway");
                            }
                        });
    }

    private static <T> T decode(byte[] content, Decoder<T> decoder) {
        try {
            return decoder.decode(content);
        } catch (MalformedPacketException e) {
            throw new FetchException(
                    FetchException.Kind.INVALID, "the answer is malformed: " + e.getMessage());
        }
    }

    private static List<Lsa> lsasIn(byte[] content) throws MalformedPacketException {
        List<Lsa> lsas = new ArrayList<>();
        for (TlvReader elements = new TlvReader(content); elements.next(); ) {
            lsas.add(LsaCodec.decode(elements.element()));
        }
        return lsas;
    }
}
