package org.waypost.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.config.Configuration;
import org.waypost.console.router.SaveCommands;
import org.waypost.strategy.multicast.MulticastFactory;
import org.waypost.testkit.VirtualNetwork;

class SavingTest {
    @TempDir Path state;

    /** A router that starts from the state directory. */
    private Console start(boolean withMulticast, String config) throws ConfigException {
        VirtualNetwork net = VirtualNetwork.seeded(1);
        Console console = new Console(net, "a");
        net.wire("a", "b", Duration.ofMillis(5));
        if (withMulticast) {
            console.router.install(new MulticastFactory());
        }
        SaveCommands commands =
                new SaveCommands(
                        console.router.runtime(),
                        console.router.faces(),
                        console.router.forwarder().strategyChoices(),
                        state);
        console.add(commands);
        Configuration configuration = new Configuration();
        configuration.add(commands);
        configuration.load(config);
        net.advance(Duration.ofSeconds(1));
        return console;
    }

    @Test
    void whatWasSavedIsBackAfterARestartUntilItIsForgotten() throws ConfigException {
        Console first = start(true, "");
        first.ok("strategy-set /saved multicast");
        first.ok("strategy-set /unsaved multicast");
        first.ok("strategy-save /saved");
        first.ok("face-create virtual://b reliability on");
        first.ok("face-save virtual://b");
        assertThat(first.tab("saved-forget /s")).containsExactly("/saved");

        assertThat(start(true, "saved { restore no }").ok("strategy-list").out())
                .doesNotContain("/saved");
        Console second = start(true, "");
        assertThat(second.ok("strategy-list").out()).contains("/saved").doesNotContain("/unsaved");
        Console.Result face = second.ok("face-show virtual://b --json");
        assertThat(face.field("persistency")).isEqualTo("permanent");
        assertThat(face.field("reliability")).isEqualTo("true");
        assertThat(second.ok("saved-list").out())
                .contains("strategy/multicast ")
                .doesNotContain("v=");
        second.ok("saved-forget /saved");
        second.ok("saved-forget virtual://b");
        assertThat(second.fails(1, "saved-forget /saved")).contains("is not saved");

        Console third = start(true, "");
        assertThat(third.ok("strategy-list").out()).doesNotContain("/saved");
        third.fails(3, "face-show virtual://b");
    }

    @Test
    void savingOneThingLeavesTheOtherSavedFacesAlone() throws ConfigException {
        Console first = start(true, "");
        first.ok("face-create virtual://b reliability on");
        first.ok("face-save virtual://b");
        first.ok("face-create virtual://b reliability off");
        first.ok("strategy-save /");
        assertThat(first.ok("face-show virtual://b --json").field("reliability"))
                .isEqualTo("false");

        Console unrestored = start(true, "saved { restore no }");
        unrestored.ok("saved-forget /");
        unrestored.fails(3, "face-show virtual://b");
    }

    @Test
    void aReloadLeavesASavedChoiceInPlaceUntilItIsForgotten() throws ConfigException {
        String config = "tables { strategy_choice { /saved /localhost/nfd/strategy/best-route } }";
        Console console = start(true, "");
        console.ok("strategy-set /saved multicast");
        console.ok("strategy-save /saved");
        console.router.configure(config);
        assertThat(console.ok("strategy-show /saved").out()).contains("multicast");

        console.ok("saved-forget /saved");
        console.router.configure(config);
        assertThat(console.ok("strategy-show /saved").out()).contains("best-route");
    }

    @Test
    void aChoiceWhosePluginIsGoneIsReportedAndKept() throws ConfigException {
        Console first = start(true, "");
        first.ok("strategy-set /saved multicast");
        first.ok("strategy-save /saved");

        Console without = start(false, "");
        without.ok("strategy-save /");
        assertThat(without.ok("saved-list").out()).contains("installed");
        assertThat(start(true, "").ok("strategy-show /saved").out()).contains("multicast");
    }

    @Test
    void whatCouldNotBePutBackIsNotSaved() throws ConfigException {
        Console console = start(true, "");
        assertThat(console.fails(1, "strategy-save /plain")).contains("inherits");
        assertThat(console.fails(1, "face-save 255")).contains("cannot be saved");
        assertThat(state).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "waypost-saved 2\nend\n",
                "waypost-saved 1\nstrategy /a /b\n",
                "waypost-saved 1\nface \033 - - on off\nend\n"
            })
    void aDamagedFileIsNeverOverwritten(String text) throws IOException, ConfigException {
        Path file = Files.writeString(state.resolve("saved-settings"), text);
        assertThat(start(true, "").fails(1, "strategy-save /"))
                .contains("left as it is")
                .doesNotContain("\033");
        assertThat(file).hasContent(text);
    }
}
