package org.waypost.plugins.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.plugins.Supervisor;

/** {@code ndn:plugin-list}. */
@Component(service = CommandSet.class)
public final class PluginList implements CommandSet {
    private static final Logger LOG = LoggerFactory.getLogger(PluginList.class);
    private static final List<String> COLUMNS =
            List.of("kind", "name", "version", "bundle", "state", "inUse", "errors", "lastError");
    private static final Parameter<Boolean> PROBLEMS =
            Parameter.flag("problems", "Only those that have errors, are missing or stand by");

    private record Row(
            String kind,
            String name,
            String state,
            List<String> uses,
            long errors,
            Optional<String> lastError,
            Optional<BundleStatus> bundle) {
        boolean hasProblem() {
            return errors > 0 || state.equals("missing") || state.equals("standby");
        }

        Fields fields() {
            return new Fields()
                    .add("kind", kind)
                    .add("name", name)
                    .add(
                            "version",
                            bundle.map(BundleStatus::version).filter(text -> !text.isEmpty()))
                    .add("bundle", bundle.flatMap(BundleStatus::id))
                    .add("state", state)
                    .add("inUse", uses)
                    .add("errors", errors)
                    .add("lastError", lastError)
                    .add("bundleName", bundle.map(BundleStatus::name))
                    .add("source", bundle.map(BundleStatus::source));
        }
    }

    private final Supervisor supervisor;
    private final EventLoop control;
    private final List<PluginHost> hosts = new CopyOnWriteArrayList<>();

    @Activate
    public PluginList(@Reference Supervisor supervisor, @Reference RouterRuntime runtime) {
        this.supervisor = supervisor;
        this.control = runtime.control();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addHost(PluginHost host) {
        // The supervisor tells more about those.
        if (!(host instanceof FailedBundles)) {
            hosts.add(host);
        }
    }

    void removeHost(PluginHost host) {
        hosts.remove(host);
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "plugin-list",
                        "Lists the plugins: their state, where they are in use, and their errors",
                        List.of(PROBLEMS),
                        call ->
                                supervisor
                                        .bundles()
                                        .thenApplyAsync(
                                                bundles -> report(bundles, call.has(PROBLEMS)),
                                                control)));
    }

    private Report report(List<BundleStatus> bundles, boolean onlyProblems) {
        List<Row> rows = new ArrayList<>();
        for (PluginHost host : hosts) {
            try {
                host.plugins().forEach(plugin -> rows.add(rowOf(plugin, bundles)));
            } catch (RuntimeException | LinkageError e) {
                LOG.warn("{} failed to list its plugins", host.getClass().getName(), e);
            }
        }
        for (BundleStatus bundle : bundles) {
            if (rows.stream().noneMatch(row -> row.bundle.equals(Optional.of(bundle)))) {
                rows.add(
                        new Row(
                                bundle.kind(),
                                bundle.name(),
                                bundle.state(),
                                List.of(),
                                bundle.error().isPresent() ? 1 : 0,
                                bundle.error(),
                                Optional.of(bundle)));
            }
        }
        rows.removeIf(row -> onlyProblems && !row.hasProblem());
        rows.sort(Comparator.comparing(Row::kind).thenComparing(Row::name));
        return new Report.Table<>(COLUMNS, () -> rows, Row::fields);
    }

    private static Row rowOf(PluginStatus plugin, List<BundleStatus> bundles) {
        Optional<Long> id = plugin.type().map(FrameworkUtil::getBundle).map(Bundle::getBundleId);
        Optional<BundleStatus> bundle =
                bundles.stream().filter(each -> id.isPresent() && each.id().equals(id)).findFirst();
        Optional<String> ofBundle = bundle.flatMap(BundleStatus::error);
        return new Row(
                plugin.kind(),
                plugin.name(),
                plugin.state().name().toLowerCase(Locale.ROOT),
                plugin.uses(),
                plugin.errors() + (ofBundle.isPresent() ? 1 : 0),
                plugin.lastError().or(() -> ofBundle),
                bundle);
    }
}
