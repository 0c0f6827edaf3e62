package org.waypost.console.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.ExitStatus;

/** File work in the background, with failures in the operator's words. */
public final class Disk {
    public interface Task<T> {
        T run() throws IOException;
    }

    private Disk() {}

    /** Completes on the control loop. */
    public static <T> CompletableFuture<T> call(
            RouterRuntime runtime, String verb, Path file, Task<T> task) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                return task.run();
                            } catch (IOException e) {
                                throw new CommandFailure(
                                        ExitStatus.FAILED,
                                        "cannot " + verb + " " + file + ": " + causeOf(e));
                            }
                        },
                        runtime.background())
                .whenCompleteAsync((result, failure) -> {}, runtime.control());
    }

    private static String causeOf(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (e instanceof AccessDeniedException) {
            return "the router's user, " + System.getProperty("user.name") + ", has no permission";
        } else if (e instanceof FileAlreadyExistsException) {
            return "it exists";
        }
        return String.valueOf(
                e instanceof FileSystemException refusal ? refusal.getReason() : e.getMessage());
    }
}
