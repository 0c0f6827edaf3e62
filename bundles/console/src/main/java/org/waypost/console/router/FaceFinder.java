package org.waypost.console.router;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceRequest;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.Persistency;

/** Finds the faces that users name. Futures complete on the control loop. */
final class FaceFinder {
    private final FaceTable faces;

    FaceFinder(FaceTable faces) {
        this.faces = faces;
    }

    /** At least one face. */
    CompletableFuture<List<Face>> all(FaceSelector selector) {
        CompletableFuture<List<Face>> found =
                selector.uri()
                        .map(uri -> resolve(uri).thenApply(this::withRemote))
                        .orElseGet(
                                () ->
                                        CompletableFuture.completedFuture(
                                                faces.find(selector.id()).stream().toList()));
        return found.thenApply(
                matches -> {
                    if (matches.isEmpty()) {
                        throw new CommandFailure(
                                ExitStatus.NO_FACE,
                                "there is no face " + selector + "; ndn:face-list shows the faces");
                    }
                    return matches;
                });
    }

    CompletableFuture<Face> one(FaceSelector selector) {
        return all(selector).thenApply(FaceFinder::only);
    }

    /** As {@link #one}, but a URI without a face gets a persistent one. */
    CompletableFuture<Face> oneOrNew(FaceSelector selector) {
        return selector.uri()
                .map(uri -> resolve(uri).thenCompose(this::findOrConnect))
                .orElseGet(() -> one(selector));
    }

    private CompletableFuture<Face> findOrConnect(FaceUri remote) {
        List<Face> matches = withRemote(remote);
        if (!matches.isEmpty()) {
            return CompletableFuture.completedFuture(only(matches));
        }
        return faces.connect(
                        new FaceRequest(
                                remote, Optional.empty(), faces.defaults(Persistency.PERSISTENT)))
                .exceptionally(FaceFinder::existing);
    }

    /** The face that was in the way of a new one; any other failure is thrown again. */
    static Face existing(Throwable failure) {
        FaceException refusal = FaceException.of(failure);
        return refusal.existing().orElseThrow(() -> refusal);
    }

    /** A URI that a face has already, such as {@code fd://30}, needs no transport to know it. */
    CompletableFuture<FaceUri> resolve(FaceUri uri) {
        boolean known =
                faces.list().stream()
                        .anyMatch(
                                face ->
                                        face.remoteUri().equals(uri)
                                                || face.localUri().equals(uri));
        if (known || uri.scheme().equals("dev")) {
            return CompletableFuture.completedFuture(uri);
        }
        return faces.canonize(uri)
                .exceptionally(
                        failure -> {
                            throw new CommandFailure(
                                    ExitStatus.BAD_ADDRESS,
                                    "cannot use "
                                            + uri
                                            + ": "
                                            + FaceException.of(failure).getMessage());
                        });
    }

    CompletableFuture<Optional<FaceUri>> resolveIfGiven(Optional<FaceUri> uri) {
        return uri.map(given -> resolve(given).thenApply(Optional::of))
                .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
    }

    private List<Face> withRemote(FaceUri remote) {
        return faces.list().stream().filter(face -> face.remoteUri().equals(remote)).toList();
    }

    private static Face only(List<Face> matches) {
        if (matches.size() > 1) {
            String choices =
                    matches.stream()
                            .limit(10)
                            .map(face -> face.id() + " (local " + face.localUri() + ")")
                            .collect(Collectors.joining(", "));
            throw new CommandFailure(
                    ExitStatus.AMBIGUOUS,
                    matches.size()
                            + " faces lead to "
                            + matches.get(0).remoteUri()
                            + "; give one's id: "
                            + choices);
        }
        return matches.get(0);
    }
}
