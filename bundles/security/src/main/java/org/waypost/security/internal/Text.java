package org.waypost.security.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Makes text for messages. */
public final class Text {
    private static final int LONGEST = 300;

    private Text() {}

    /** The text without characters that steer a terminal or start a log line. */
    public static String printable(Object text) {
        return text.toString().replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }

    /** Printable, in quotes, and cut if it is long. */
    public static String quoted(Object text) {
        String whole = printable(text);
        return '"' + (whole.length() > LONGEST ? whole.substring(0, LONGEST) + "..." : whole) + '"';
    }

    /** Why a file operation failed; Java's own message is often only the path. */
    public static String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or directory";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file of that name exists already";
        } else if (failure instanceof NotDirectoryException) {
            return "not a directory";
        } else if (failure instanceof FileSystemException named && named.getReason() != null) {
            return named.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
