package org.waypost.launcher;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Ends the command with a message and no stack trace. */
final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    private final int status;

    Refusal(String message) {
        this(message, 1);
    }

    private Refusal(String message, int status) {
        super(message, null, false, false);
        this.status = status;
    }

    static Refusal usage(String message) {
        return new Refusal(message + "\nTry: waypost --help", 2);
    }

    /** Java's own messages for these often hold just the path. */
    static String describe(IOException e) {
        if (e instanceof AccessDeniedException) {
            return e.getMessage() + ": permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is not a directory";
        }
        return e instanceof NoSuchFileException
                ? e.getMessage() + " does not exist"
                : String.valueOf(e.getMessage());
    }

    int status() {
        return status;
    }
}
