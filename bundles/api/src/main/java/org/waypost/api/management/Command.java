package org.waypost.api.management;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.waypost.packet.management.ControlField;
import org.waypost.packet.management.ControlResponse;

/**
 * One verb of a module. A request that lacks a required field, or has one that is not listed, gets
 * status 400 and never reaches the handler.
 *
 * @param hasParameters false if the name holds no ControlParameters, and the handler reads the
 *     Interest itself
 */
public record Command(
        boolean hasParameters,
        Set<ControlField<?>> required,
        Set<ControlField<?>> optional,
        Function<CommandRequest, CompletableFuture<ControlResponse>> handler) {

    /** A command that is answered at once. */
    public static Command of(
            Set<ControlField<?>> required,
            Set<ControlField<?>> optional,
            Function<CommandRequest, ControlResponse> handler) {
        return async(required, optional, handler.andThen(CompletableFuture::completedFuture));
    }

    /** A command that is answered later. */
    public static Command async(
            Set<ControlField<?>> required,
            Set<ControlField<?>> optional,
            Function<CommandRequest, CompletableFuture<ControlResponse>> handler) {
        return new Command(true, required, optional, handler);
    }

    /** A command whose arguments are in the Interest's ApplicationParameters. */
    public static Command withoutParameters(
            Function<CommandRequest, CompletableFuture<ControlResponse>> handler) {
        return new Command(false, Set.of(), Set.of(), handler);
    }
}
