package org.waypost.api.strategy;

/**
 * Makes a strategy that has parameters or state. Publish it as a service, with a {@link
 * StrategyName}.
 */
public interface StrategyFactory {
    /**
     * Makes the instance for one prefix and one forwarding thread. Called on the control loop, also
     * just to check parameters, so it must have no side effect.
     *
     * @throws IllegalArgumentException to refuse the parameters, with a message for the operator
     */
    Strategy create(StrategyParameters parameters);
}
