package org.waypost.security.trust;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.config.ConfigFile;
import org.waypost.packet.Data;
import org.waypost.packet.Interest;
import org.waypost.packet.Packet;
import org.waypost.security.Credential;
import org.waypost.testkit.VirtualRuntime;
import org.waypost.testkit.VirtualTime;

/** Virtual time, and a network that answers certificate requests after 10 ms. */
final class Bench implements CertificateFetcher {
    static final String HIERARCHY =
            """
            rule { id all
              for data
              checker { type hierarchical }
            }
            rule { id commands
              for interest
              checker { type hierarchical }
            }
            """;

    final VirtualTime time;
    final VirtualRuntime runtime;
    final List<Data> published = new ArrayList<>();
    final List<Interest> requests = new ArrayList<>();
    final Set<Long> silentFaces = new HashSet<>();

    Bench(Instant start) {
        time = new VirtualTime(start);
        runtime = new VirtualRuntime(time, 1);
    }

    static List<ConfigNode> nodes(Path file, String text) throws ConfigException {
        return ConfigFile.parse("nfd", file, text).entries();
    }

    static TrustSchema schema(String text) throws ConfigException {
        return TrustSchema.parse(nodes(Path.of("test.conf"), text));
    }

    static List<ConfigNode> inside(List<ConfigNode> nodes, String... path) {
        List<ConfigNode> level = nodes;
        for (String key : path) {
            level =
                    level.stream()
                            .filter(node -> node.key().equals(key))
                            .findFirst()
                            .orElseThrow()
                            .children();
        }
        return level;
    }

    Validator validator(String rules, Credential anchor) throws ConfigException {
        Validator validator = new Validator(runtime, schema(rules), this);
        validator.addAnchor(anchor.certificate());
        return validator;
    }

    Credential publish(Credential credential) {
        published.add(credential.certificate().data());
        return credential;
    }

    Verdict verdict(Validator validator, Data data) {
        return time.await(validator.validate(data));
    }

    @Override
    public CompletionStage<Data> fetch(Interest interest, Packet neededBy) {
        requests.add(interest);
        CompletableFuture<Data> answer = new CompletableFuture<>();
        if (!silentFaces.contains(neededBy.headers().incomingFaceId())) {
            runtime.control()
                    .schedule(
                            Duration.ofMillis(10),
                            () ->
                                    published.stream()
                                            .filter(interest::matches)
                                            .findFirst()
                                            .ifPresentOrElse(
                                                    answer::complete,
                                                    () ->
                                                            answer.completeExceptionally(
                                                                    new IOException("Nack"))));
        }
        return answer;
    }
}
