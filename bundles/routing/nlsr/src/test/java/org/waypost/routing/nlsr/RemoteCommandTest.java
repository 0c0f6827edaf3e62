package org.waypost.routing.nlsr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Invocation;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;

class RemoteCommandTest {
    private final NlsrNetwork net = NlsrNetwork.line("a", "b", "c");

    /** Runs it on a, towards c. Parameters are names and values in turn. */
    private Report run(String action, String... parameters) {
        Map<String, String> words =
                new HashMap<>(
                        Map.of("router", NlsrNetwork.routerName("c").toString(), "action", action));
        for (int i = 0; i < parameters.length; i += 2) {
            words.put(parameters[i], parameters[i + 1]);
        }
        ConsoleCommand command =
                net.node("a").nlsr.commands().stream()
                        .filter(each -> each.name().equals("nlsr-remote"))
                        .findFirst()
                        .orElseThrow();
        return net.network
                .time()
                .await(
                        command.action()
                                .apply(
                                        new Invocation() {
                                            @Override
                                            public <T> Optional<T> find(Parameter<T> parameter) {
                                                return Optional.ofNullable(
                                                                words.get(parameter.name()))
                                                        .map(parameter.type().parser());
                                            }

                                            @Override
                                            public void progress(Report report) {}

                                            @Override
                                            public void onInterrupt(Runnable hook) {}
                                        }));
    }

    private static <T> List<String> rows(Report.Table<T> table, String... keys) {
        return table.items().get().stream()
                .map(table.row())
                .map(
                        row ->
                                Stream.of(keys)
                                        .map(key -> row.asMap().get(key).toString())
                                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void itListsTheOtherRoutersTablesUnderTheTrustRules() {
        net.start();
        assertThat(rows((Report.Table<?>) run("routing"), "destination", "uri", "cost"))
                .containsExactlyInAnyOrder(
                        "/ndn/a/%C1.Router/r virtual://b 20.0",
                        "/ndn/b/%C1.Router/r virtual://b 10.0");
        assertThat(rows((Report.Table<?>) run("lsdb"), "content"))
                .hasSize(6)
                .contains("[/c cost 0]");
        assertThatThrownBy(() -> run("advertise", "prefix", "/new")).hasMessageContaining("403");
        assertThatThrownBy(() -> run("lsdb", "cost", "1")).hasMessage("lsdb takes no cost");
    }

    @Test
    void aListingUnderAnUntrustedKeyIsRefusedUnlessUnchecked() {
        net.start().node("c").keys = null;
        net.node("c").start();
        net.advance(Duration.ofSeconds(10));
        assertThatThrownBy(() -> run("routing")).hasMessageContaining("add unchecked");
        assertThat(run("routing", "unchecked", "on")).isInstanceOf(Report.Table.class);
    }

    @Test
    void itAdvertisesAndWithdrawsWhereTheOtherRouterAllows() {
        net.nodes.values().forEach(node -> node.keys = null);
        net.node("c").updateRules = "prefix-update-validator { trust-anchor { type any } }";
        net.start();
        run("advertise", "prefix", "/new", "cost", "5");
        net.advance(Duration.ofSeconds(5));
        assertThat(net.node("a").nextHops("/new")).isEqualTo(Map.of("b", 25L));
        run("withdraw", "prefix", "/new");
        net.advance(Duration.ofSeconds(5));
        assertThat(net.node("a").nextHops("/new")).isEmpty();
    }
}
