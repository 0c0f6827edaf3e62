package org.waypost.io.datagram;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.EventLoop;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.Location;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.io.UdpChannels;
import org.waypost.io.loop.ForwardingLoop;
import org.waypost.io.socket.Backend;
import org.waypost.io.socket.Claims;
import org.waypost.io.socket.Failures;

/** The UDP sockets of one transport, by the address that each is bound to. Lives on the loop. */
public final class UdpChannelSet implements UdpChannels {
    private final ForwardingLoop loop;
    private final Backend backend;
    private final String transport;
    private final Claims claims;
    private final MulticastGroups groups;
    private final Map<InetSocketAddress, UnicastChannel> sockets = new HashMap<>();

    public UdpChannelSet(
            ForwardingLoop loop, Backend backend, EventLoop control, String transport) {
        this.loop = loop;
        this.backend = backend;
        this.transport = transport;
        groups = new MulticastGroups(loop, backend, transport);
        claims = new Claims(control, () -> loop.await(this::expire));
    }

    public UdpChannelSet claim() {
        claims.claim();
        return this;
    }

    @Override
    public ConfigChange change(List<InetSocketAddress> addresses, Location where, Policy policy) {
        return new ConfigChange() {
            @Override
            public void prepare() throws ConfigException {
                List<ConfigException> failures = new ArrayList<>();
                loop.await(() -> bind(addresses, where).ifPresent(failures::add));
                if (!failures.isEmpty()) {
                    abandon();
                    throw failures.get(0);
                }
            }

            @Override
            public void commit() {
                loop.await(() -> serve(addresses, policy));
                loop.awaitTurn();
            }

            @Override
            public void abandon() {
                loop.await(() -> all().forEach(UnicastChannel::unreserve));
                loop.awaitTurn();
            }
        };
    }

    @Override
    public CompletableFuture<Face> connect(InetSocketAddress remote, FaceSettings settings) {
        return loop.call(
                () -> {
                    for (UnicastChannel socket : sockets.values()) {
                        Optional<Face> existing = socket.faceTo(remote);
                        if (existing.isPresent()) {
                            throw FaceException.exists(existing.get());
                        }
                    }
                    FaceUri uri = FaceUri.ofIp("udp", remote);
                    return sockets.values().stream()
                            .filter(socket -> socket.serves(remote))
                            .findFirst()
                            .orElseThrow(
                                    () ->
                                            Failures.unreachable(
                                                    uri,
                                                    "there is no " + uri.scheme() + " channel"))
                            .connect(remote, settings);
                });
    }

    @Override
    public void setGroups(FaceTable faces, Set<Membership> wanted) {
        loop.await(() -> groups.set(faces, List.copyOf(wanted)));
    }

    @Override
    public void release() {
        claims.release();
    }

    private Optional<ConfigException> bind(List<InetSocketAddress> addresses, Location where) {
        for (InetSocketAddress channel : addresses) {
            InetSocketAddress address = backend.bindAddress(channel);
            try {
                if (!sockets.containsKey(address)) {
                    Runnable onClose = () -> sockets.remove(address);
                    sockets.put(
                            address,
                            new UnicastChannel(loop, backend, transport, address, onClose));
                }
                Objects.requireNonNull(sockets.get(address)).reserve();
            } catch (IOException e) {
                return Optional.of(Failures.cannotBind(where, FaceUri.ofIp("udp", channel), e));
            }
        }
        return Optional.empty();
    }

    private void serve(List<InetSocketAddress> addresses, Policy policy) {
        Map.copyOf(sockets)
                .forEach(
                        (bound, socket) -> {
                            List<InetSocketAddress> served =
                                    addresses.stream()
                                            .filter(own -> backend.bindAddress(own).equals(bound))
                                            .toList();
                            if (served.isEmpty()) {
                                socket.retire();
                            } else {
                                socket.serve(served, policy);
                            }
                        });
    }

    private void expire() {
        all().forEach(UnicastChannel::retire);
        groups.keepOnly(List.of());
    }

    private List<UnicastChannel> all() {
        return List.copyOf(sockets.values());
    }
}
