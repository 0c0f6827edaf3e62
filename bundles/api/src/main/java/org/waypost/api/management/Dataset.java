package org.waypost.api.management;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.waypost.packet.Name;

/** A snapshot of some state. */
@FunctionalInterface
public interface Dataset {
    /**
     * The encoded records, which are sent one after the other.
     *
     * @param arguments the components that follow the dataset's name in the Interest
     * @throws RequestException to refuse the request
     */
    CompletableFuture<List<byte[]>> read(Name arguments);

    /** A dataset that takes no arguments and is read at once. */
    static Dataset of(Supplier<List<byte[]>> records) {
        return arguments -> CompletableFuture.completedFuture(records.get());
    }
}
