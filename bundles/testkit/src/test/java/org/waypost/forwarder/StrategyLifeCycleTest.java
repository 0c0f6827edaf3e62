package org.waypost.forwarder;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.api.face.DropReason;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.strategy.Measurement;
import org.waypost.api.strategy.StrategyName;
import org.waypost.api.table.StrategyChoice;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.api.table.StrategyChoices;
import org.waypost.packet.NackReason;
import org.waypost.packet.Name;
import org.waypost.testkit.Peer;
import org.waypost.testkit.VirtualNetwork;
import org.waypost.testkit.VirtualRouter;

class StrategyLifeCycleTest {
    private static final Name SCRIPTED = Name.parse("/localhost/nfd/strategy/scripted");

    @StrategyName("/localhost/nfd/strategy/scripted/v=2")
    private static final class SecondVersion extends ScriptedStrategy {}

    private final VirtualNetwork net = VirtualNetwork.seeded(4);
    private final VirtualRouter router = net.router("r");
    private final StrategyChoices choices = router.forwarder().strategyChoices();
    private final Peer consumer = router.peer();
    private final Peer cheap = router.neighbour();
    private final Peer dear = router.neighbour();
    private final ScriptedStrategy strategy = new ScriptedStrategy();

    @BeforeEach
    void chooseScripted() {
        router.route("/", cheap.face(), 1)
                .route("/", dear.face(), 2)
                .install(strategy)
                .choose("/s", "scripted");
    }

    @Test
    void pendingInterestsSurviveAnUpgradeAndTheFallbackBridgesIt() {
        strategy.onInterest =
                strategy.onInterest.andThen((pending, context) -> pending.setState("old state"));
        consumer.express("/s/before");

        router.forwarder().withdraw(strategy);
        net.time().settle();
        consumer.express("/s/between");
        assertThat(choices.effective(Name.parse("/s/x")))
                .isEqualTo(new StrategyChoice(Name.parse("/s"), SCRIPTED, false));

        SecondVersion successor = new SecondVersion();
        router.install(successor);
        dear.send(Peer.dataNamed("/s/before"));
        cheap.send(Peer.dataNamed("/s/between"));

        assertThat(cheap.interests()).hasSize(1);
        assertThat(consumer.data()).hasSize(2);
        assertThat(successor.triggers)
                .containsExactly("data /s/before null", "data /s/between null");
    }

    @Test
    void aChoiceWithoutAVersionFollowsTheNewestWhileAPinnedOneStays() {
        router.choose("/pinned", "scripted/v=1").install(new SecondVersion());

        assertThat(choices.effective(Name.parse("/s")).strategy().get(-1)).hasToString("v=2");
        assertThat(choices.effective(Name.parse("/pinned")).strategy().get(-1)).hasToString("v=1");

        router.forwarder().withdraw(strategy);
        net.time().settle();
        assertThat(choices.effective(Name.parse("/pinned")).strategy().get(-1)).hasToString("v=2");
    }

    @ParameterizedTest
    @CsvSource({
        "scriptde, UNKNOWN_STRATEGY, Did you mean \"scripted\"",
        "scripted/v=2, UNKNOWN_STRATEGY, Installed: scripted/v=1",
        "scripted/v=0, REFUSED, older",
        "scripted/v=1/a~b, REFUSED, no parameters"
    })
    void aBadChoiceChangesNothing(String name, StrategyChoiceException.Kind kind, String message) {
        List<StrategyChoice> before = choices.list();

        assertThatThrownBy(() -> router.choose("/s", name))
                .hasMessageContaining(message)
                .extracting("kind")
                .isEqualTo(kind);
        assertThat(choices.list()).isEqualTo(before);
    }

    @Test
    void timersAndMeasurementsLeaveWithTheStrategy() {
        List<String> fired = new ArrayList<>();
        strategy.onInterest =
                (pending, context) -> {
                    context.measurements().get(pending.name()).keepFor(ofSeconds(60));
                    context.schedule(ofMillis(10), () -> fired.add("early"));
                    context.schedule(ofMillis(30), () -> fired.add("late"));
                };
        consumer.express("/s/1");
        net.advance(ofMillis(20));
        assertThat(router.status().measurementsEntries()).isOne();

        choices.unset(Name.parse("/s"));
        net.advance(ofMillis(20));

        assertThat(fired).containsExactly("early");
        assertThat(router.status().measurementsEntries()).isZero();
    }

    @Test
    void aMeasurementLivesFourSecondsUnlessKept() {
        List<Name> found = new ArrayList<>();
        strategy.onInterest =
                (pending, context) -> {
                    Measurement known =
                            context.measurements().longestMatch(pending.name(), String.class);
                    found.add(known == null ? Name.ROOT : known.prefix());
                    context.measurements().get(pending.name()).setState("seen");
                    context.measurements().get(Name.parse("/s")).keepFor(ofSeconds(5));
                };
        consumer.express("/s/one/shard");
        net.advance(ofMillis(3999));
        consumer.express("/s/one/shard/1");
        net.advance(ofMillis(1));
        consumer.express("/s/one/shard/2");
        net.advance(ofMillis(4500));

        assertThat(found).containsExactly(Name.ROOT, Name.parse("/s/one/shard"), Name.ROOT);
        assertThat(router.status().measurementsEntries()).isOne();
    }

    @Test
    void aSuccessorGetsAnEntryThatItsPassOverALargePitHasNotReached() {
        IntStream.range(0, 10_000).forEach(i -> consumer.express("/s/" + i));
        SecondVersion successor = new SecondVersion();
        byte[] answer = Peer.dataNamed("/s/9999").wire();

        router.forwarder().install(successor);
        router.runtime()
                .control()
                .execute(() -> dear.port().loop().execute(() -> dear.port().receive(answer)));
        net.time().settle();

        assertThat(successor.triggers).containsExactly("data /s/9999 null");
    }

    @Test
    void measurementsAreBoundedInBytes() {
        strategy.onInterest = (pending, context) -> context.measurements().get(pending.name());

        IntStream.range(0, 1500)
                .forEach(i -> consumer.express("/s/one/shard/" + i + "x".repeat(8000)));

        assertThat(router.status().measurementsEntries()).isBetween(1000L, 1050L);
    }

    @Test
    void aStrategyThatKeepsThrowingLosesNothingAndIsSetAside() {
        cheap.answerAfter(Duration.ZERO);
        strategy.onInterest =
                (pending, context) -> {
                    throw new IllegalStateException("a planted fault");
                };

        IntStream.range(0, 50).forEach(i -> consumer.fetch("/s/" + i));

        assertThat(consumer.data()).hasSize(50);
        assertThat(router.status().traffic().drops()).containsEntry(DropReason.PLUGIN_ERROR, 20L);
        assertThat(choices.effective(Name.parse("/s")).active()).isFalse();
        assertThat(choices.set(Name.parse("/s"), SCRIPTED).active()).isTrue();
    }

    @Test
    void aStrategyCannotBreakScope() {
        router.choose("/localhost", "scripted");
        strategy.onInterest =
                (pending, context) -> {
                    context.forward(pending, dear.face(), pending.interest());
                    context.sendData(pending, Peer.dataNamed(pending.name()), dear.face());
                    context.sendNack(pending.interest(), dear.face(), NackReason.NONE);
                };

        consumer.express("/localhost/secret");

        assertThat(strategy.triggers).hasSize(1);
        assertThat(dear.frames()).isEmpty();
    }

    @Test
    void aNewNextHopIsOfferedOnlyToTheEntriesThatItsPrefixServes() {
        router.route("/s/a/deeper", cheap.face(), 1);
        Stream.of("/s/a/1", "/s/a/deeper/1", "/s/b").forEach(consumer::express);
        strategy.triggers.clear();

        router.route("/s/a", router.neighbour().face(), 1);
        net.advance(ofMillis(2));

        assertThat(strategy.triggers).containsExactly("next hop /s/a/1");
    }

    @Test
    void actionsOnAnExpiredEntryDoNothing() {
        strategy.onInterest =
                (pending, context) ->
                        context.schedule(
                                ofSeconds(5),
                                () -> context.forward(pending, dear.face(), pending.interest()));

        consumer.express("/s/1");
        net.advance(ofSeconds(6));

        assertThat(strategy.triggers).containsExactly("interest /s/1", "expired /s/1");
        assertThat(dear.frames()).isEmpty();
    }

    @Test
    void aConfigurationReportsAllItsMistakesAndAReloadDropsWhatItNoLongerSays() throws Exception {
        router.configure("tables\n{\n strategy_choice\n {\n /c " + SCRIPTED + "\n }\n}");

        assertThatThrownBy(
                        () ->
                                router.configure(
                                        "tables\n{\n cs_policy lur\n strategy_choice\n {\n /d /nowhere\n }\n}"))
                .hasMessageContaining(":3: cs_policy \"lur\" is not an installed")
                .hasMessageContaining(":6: strategy_choice: /nowhere is not an installed");
        assertThat(choices.list())
                .extracting(choice -> choice.prefix().toString())
                .containsExactly("/", "/c", "/s");

        router.configure("tables\n{\n}");
        assertThat(choices.list())
                .extracting(choice -> choice.prefix().toString())
                .containsExactly("/", "/s");
    }

    @Test
    void aStrategyIsListedWithItsPrefixesAndErrorsAndThenAsMissing() {
        cheap.answerAfter(Duration.ZERO);
        strategy.onInterest =
                (pending, context) -> {
                    throw new IllegalStateException("two\nlines");
                };
        consumer.fetch("/s/1");
        assertThat(router.forwarder().plugins().plugins())
                .contains(
                        new PluginStatus(
                                Optional.of(ScriptedStrategy.class),
                                "strategy",
                                "scripted/v=1",
                                PluginStatus.State.ACTIVE,
                                List.of("/s"),
                                1,
                                Optional.of("java.lang.IllegalStateException: two?lines")));

        router.forwarder().withdraw(strategy);
        net.time().settle();
        assertThat(router.forwarder().plugins().plugins())
                .contains(PluginStatus.missing("strategy", "scripted", List.of("/s")));
    }
}
