package org.waypost.io.socket;

import java.io.IOException;
import java.net.NoRouteToHostException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.Location;
import org.waypost.api.face.FaceException;
import org.waypost.api.face.FaceUri;

/** Puts the failures of system calls into an operator's words. */
public final class Failures {
    private static final Pattern NETTY_PREFIX = Pattern.compile("^.*failed[^:]*: ?");

    private Failures() {}

    /** Such as "address already in use". */
    public static String causeOf(Throwable failure) {
        if (failure instanceof AccessDeniedException denied) {
            return "permission denied for " + denied.getFile();
        }
        if (failure instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is not a directory";
        }
        if (failure instanceof NoRouteToHostException) {
            return "no route to host";
        }
        String message = failure.getMessage();
        String cause = message == null ? "" : NETTY_PREFIX.matcher(message).replaceFirst("");
        if (cause.isEmpty()) {
            return failure.getClass().getSimpleName();
        }
        return Character.toLowerCase(cause.charAt(0)) + cause.substring(1);
    }

    public static ConfigException cannotBind(Location where, FaceUri channel, IOException failure) {
        String cause = causeOf(failure);
        String advice = "";
        if (cause.contains("in use")) {
            advice = " Stop the program that has it (another forwarder?), or choose another.";
        } else if (cause.contains("permission denied")) {
            advice = " Choose one that this user may use.";
        }
        return new ConfigException(
                where, "cannot listen on " + channel + ": " + cause + "." + advice);
    }

    public static FaceException unreachable(FaceUri remote, String cause) {
        return new FaceException(
                FaceException.Kind.UNREACHABLE, "cannot connect to " + remote + ": " + cause);
    }
}
