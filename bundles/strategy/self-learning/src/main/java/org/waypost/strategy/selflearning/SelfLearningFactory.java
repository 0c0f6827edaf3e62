package org.waypost.strategy.selflearning;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.waypost.api.RouterRuntime;
import org.waypost.api.rib.AnnouncementValidator;
import org.waypost.api.rib.Rib;
import org.waypost.api.strategy.Strategy;
import org.waypost.api.strategy.StrategyFactory;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.strategy.StrategyParameters;

/** Makes the self-learning strategy, which takes no parameters. */
@Component(service = StrategyFactory.class)
@StrategyName("/localhost/nfd/strategy/self-learning/v=1")
public final class SelfLearningFactory implements StrategyFactory {
    private final AtomicReference<@Nullable AnnouncementValidator> validator =
            new AtomicReference<>();
    private final RibAgent agent;

    @Activate
    public SelfLearningFactory(@Reference RouterRuntime runtime, @Reference Rib rib) {
        this.agent = new RibAgent(runtime.control(), rib, validator::get);
    }

    /** Without a validator the strategy forwards, but neither learns nor announces. */
    @Reference(
            cardinality = ReferenceCardinality.OPTIONAL,
            policy = ReferencePolicy.DYNAMIC,
            policyOption = ReferencePolicyOption.GREEDY)
    public void setValidator(AnnouncementValidator arriving) {
        validator.set(arriving);
    }

    public void unsetValidator(AnnouncementValidator leaving) {
        validator.compareAndSet(leaving, null);
    }

    @Override
    public Strategy create(StrategyParameters parameters) {
        parameters.requireNone();
        return new SelfLearningStrategy(agent);
    }
}
