package org.waypost.routing.nlsr;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.routing.NetworkMap;
import org.waypost.api.routing.NetworkMapper;
import org.waypost.api.routing.RoutingProtocol;
import org.waypost.packet.Name;
import org.waypost.routing.nlsr.lsa.Lsa;

/** The LSDB and the neighbours as a map. */
@Component(service = NetworkMapper.class)
public final class NlsrMapper implements NetworkMapper {
    private final Nlsr nlsr;

    /** Takes the {@link Nlsr}, as the service that it is published as. */
    @Activate
    public NlsrMapper(
            @Reference(target = "(component.name=org.waypost.routing.nlsr.Nlsr)")
                    RoutingProtocol nlsr) {
        this.nlsr = (Nlsr) nlsr;
    }

    @Override
    public Optional<NetworkMap> map() {
        return nlsr.routerName()
                .flatMap(
                        self ->
                                nlsr.status()
                                        .map(
                                                status ->
                                                        new NetworkMap(
                                                                nlsr.name(),
                                                                self,
                                                                status.neighbours().stream()
                                                                        .map(
                                                                                NlsrMapper
                                                                                        ::neighbourOf)
                                                                        .toList(),
                                                                routersOf(status.lsdb()))));
    }

    private static NetworkMap.Neighbour neighbourOf(NlsrStatus.Peer peer) {
        return new NetworkMap.Neighbour(
                peer.name(),
                peer.uri().toString(),
                peer.faceId(),
                peer.cost(),
                peer.active(),
                peer.problem());
    }

    private static List<NetworkMap.Router> routersOf(List<Lsa> lsdb) {
        return lsdb.stream()
                .collect(
                        Collectors.groupingBy(Lsa::origin, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(each -> routerOf(each.getKey(), each.getValue()))
                .toList();
    }

    private static NetworkMap.Router routerOf(Name name, List<Lsa> lsas) {
        Map<Name, Double> links = new HashMap<>();
        Map<Name, Double> prefixes = Map.of();
        for (Lsa lsa : lsas) {
            if (lsa.body() instanceof Lsa.Adjacencies adjacencies) {
                adjacencies.links().forEach(link -> links.put(link.neighbour(), link.cost()));
            } else if (lsa.body() instanceof Lsa.Prefixes advertised) {
                prefixes = advertised.costs();
            }
        }
        return new NetworkMap.Router(name, links, prefixes);
    }
}
