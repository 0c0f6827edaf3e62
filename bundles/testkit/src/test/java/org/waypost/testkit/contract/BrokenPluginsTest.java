package org.waypost.testkit.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.waypost.api.cache.CachePolicy;
import org.waypost.api.cache.CachePolicyFactory;
import org.waypost.api.cache.CacheView;
import org.waypost.api.strategy.Strategy;
import org.waypost.testkit.VirtualRouter;

/** The core covers for a broken plugin, and the contracts must see it all the same. */
class BrokenPluginsTest {
    @Test
    void aStrategyThatForgetsThatThereMayBeNoNextHop() {
        StrategyContract contract =
                contractOf(
                        (pending, context) ->
                                context.forward(pending, context.usableNextHops(pending).get(0)));
        contract.fetchesThroughTheOnlyNextHopAndThenFromTheCache();
        assertThatThrownBy(contract::givesUpWithoutARouteAfterANackAndAfterSilence)
                .hasRootCauseInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aStrategyWhoseTimerThrows() {
        StrategyContract contract =
                contractOf(
                        (pending, context) ->
                                context.schedule(
                                        Duration.ofSeconds(1),
                                        () -> {
                                            throw new IllegalStateException("late");
                                        }));
        assertThatThrownBy(contract::doesNotSendAnInterestBackWhereItCameFrom)
                .hasRootCauseMessage("late");
    }

    @Test
    void aStrategyThatHasNoNameAndDoesNothing() {
        StrategyContract contract = contractOf((pending, context) -> {});
        assertThatThrownBy(contract::installsUnderAVersionedName)
                .hasMessageContaining("@StrategyName");
        assertThatThrownBy(contract::fetchesThroughTheOnlyNextHopAndThenFromTheCache)
                .hasMessageContaining("the answer to /p/0");
    }

    @Test
    void aPolicyThatNamesAnEmptySlot() {
        CachePolicyContract contract =
                new CachePolicyContract() {
                    @Override
                    protected CachePolicyFactory create() {
                        return new AlwaysSlot500();
                    }
                };
        assertThatThrownBy(contract::keepsToItsCapacityUnderAnyMixOfEvents)
                .hasMessageContaining("slot 500");
    }

    private static StrategyContract contractOf(Strategy strategy) {
        return new StrategyContract() {
            @Override
            protected Object create(VirtualRouter router) {
                return strategy;
            }
        };
    }

    private static final class AlwaysSlot500 implements CachePolicyFactory, CachePolicy {
        @Override
        public String name() {
            return "broken";
        }

        @Override
        public CachePolicy create(CacheView cache) {
            return this;
        }

        @Override
        public void afterInsert(int slot) {}

        @Override
        public void beforeErase(int slot) {}

        @Override
        public int victim() {
            return 500;
        }
    }
}
