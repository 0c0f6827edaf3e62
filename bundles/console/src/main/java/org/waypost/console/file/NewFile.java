package org.waypost.console.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;

/** A file that is written off the control loop, and gets its name only once it is whole. */
public final class NewFile {
    public static final Parameter<Boolean> FORCE =
            Parameter.flag("force", "Replace the file if it exists");

    private final RouterRuntime runtime;
    private final Path target;
    private final Path partial;
    private final OutputStream out;

    private NewFile(RouterRuntime runtime, Path target, boolean replace, long serial)
            throws IOException {
        if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                && !(replace && Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS))) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    target
                            + (Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
                                    ? " exists; add force to replace it"
                                    : " exists, and is not a plain file"));
        }
        this.runtime = runtime;
        this.target = target;
        partial = target.resolveSibling(".waypost-" + Long.toHexString(serial) + ".part");
        out = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
    }

    /**
     * Has the writer fill a file, on the control loop. If it fails, nothing is left or replaced.
     */
    public static CompletableFuture<Report> fill(
            RouterRuntime runtime,
            Invocation call,
            Path target,
            Function<NewFile, CompletableFuture<Report>> writer) {
        boolean replace = call.has(FORCE);
        long serial = runtime.newRandom().nextLong();
        return Disk.call(
                        runtime,
                        "write",
                        target,
                        () -> new NewFile(runtime, target, replace, serial))
                .thenCompose(
                        file ->
                                CompletableFuture.completedFuture(file)
                                        .thenCompose(writer)
                                        .thenCompose(
                                                report ->
                                                        Disk.call(
                                                                        runtime,
                                                                        "write",
                                                                        target,
                                                                        () -> file.keep(replace))
                                                                .thenApply(kept -> report))
                                        .exceptionallyCompose(
                                                failure ->
                                                        Disk.call(
                                                                        runtime,
                                                                        "write",
                                                                        target,
                                                                        file::discard)
                                                                .handle((gone, ignored) -> failure)
                                                                .thenCompose(
                                                                        CompletableFuture
                                                                                ::failedFuture)));
    }

    /** Completes on the control loop. Wait for it before appending more. */
    public CompletableFuture<Integer> append(Supplier<byte[]> content) {
        return Disk.call(
                runtime,
                "write",
                target,
                () -> {
                    byte[] bytes = content.get();
                    out.write(bytes);
                    return bytes.length;
                });
    }

    private Path keep(boolean replace) throws IOException {
        out.close();
        return replace
                ? Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE)
                : Files.move(partial, target);
    }

    private boolean discard() throws IOException {
        try (out) {
            return Files.deleteIfExists(partial);
        }
    }
}
