package org.waypost.api.management;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

    /**
     * The same for very many records. They are joined as they come, since each that is kept would
     * lengthen the garbage collector's pauses.
     */
    static Dataset ofMany(Supplier<Stream<byte[]>> records) {
        return of(
                () -> {
                    List<byte[]> runs = new ArrayList<>();
                    ByteArrayOutputStream run = new ByteArrayOutputStream();
                    records.get()
                            .forEachOrdered(
                                    record -> {
                                        run.writeBytes(record);
                                        if (run.size() >= 1 << 16) {
                                            runs.add(run.toByteArray());
                                            run.reset();
                                        }
                                    });
                    runs.add(run.toByteArray());
                    return runs;
                });
    }
}
