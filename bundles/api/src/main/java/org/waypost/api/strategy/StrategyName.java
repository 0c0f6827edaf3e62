package org.waypost.api.strategy;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names a {@link Strategy} or {@link StrategyFactory} that is published as a service. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StrategyName {
    /** Ends with the version, as in {@code /localhost/nfd/strategy/scatter/v=1}. */
    String value();
}
