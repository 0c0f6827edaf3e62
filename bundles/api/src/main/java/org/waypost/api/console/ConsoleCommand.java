package org.waypost.api.console;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * One command. The console adds {@code --help} and {@code --json}.
 *
 * @param name without the scope, such as {@code route-add}
 * @param summary one line for the help
 * @param action called on the control loop; it throws or fails with a {@link CommandFailure}
 */
public record ConsoleCommand(
        String name,
        String summary,
        List<Parameter<?>> parameters,
        Function<Invocation, CompletableFuture<Report>> action) {

    /** A command that has its result when the action returns. */
    public static ConsoleCommand immediate(
            String name,
            String summary,
            List<Parameter<?>> parameters,
            Function<Invocation, Report> action) {
        return new ConsoleCommand(
                name, summary, parameters, action.andThen(CompletableFuture::completedFuture));
    }
}
