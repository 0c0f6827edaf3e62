package org.waypost.routing.nlsr;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.plugin.PluginErrors;
import org.waypost.api.plugin.PluginRoster;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.routing.calculator.RouteCalculator;
import org.waypost.api.sync.SyncProtocol;
import org.waypost.routing.nlsr.config.NlsrSettings;

/** The installed sync protocols and calculators. Any thread may call it. */
final class Plugins {
    private static final Logger LOG = LoggerFactory.getLogger(Plugins.class);
    private static final String SYNC = "sync";
    private static final String CALCULATOR = "calculator";
    private static final List<String> USER = List.of("nlsr");

    private final PluginRoster<String, SyncProtocol> syncProtocols =
            new PluginRoster<>(SYNC, LOG::warn);
    private final PluginRoster<String, RouteCalculator> calculators =
            new PluginRoster<>(CALCULATOR, LOG::warn);

    synchronized void addSyncProtocol(SyncProtocol protocol) {
        syncProtocols.add(protocol, protocol::name, protocol);
    }

    synchronized void addCalculator(RouteCalculator calculator) {
        calculators.add(calculator, calculator::name, calculator);
    }

    synchronized void removeSyncProtocol(SyncProtocol protocol) {
        syncProtocols.remove(protocol);
    }

    synchronized void removeCalculator(RouteCalculator calculator) {
        calculators.remove(calculator);
    }

    synchronized List<String> syncProtocolNames() {
        return List.copyOf(syncProtocols.inUse().keySet());
    }

    synchronized Optional<SyncProtocol> syncProtocol(String name) {
        return syncProtocols.find(name);
    }

    synchronized Optional<RouteCalculator> calculator(String name) {
        return calculators.find(name);
    }

    synchronized void syncProtocolFailed(String name, Throwable failure) {
        count(syncProtocols.errorsOf(name), "sync protocol " + name, failure);
    }

    synchronized void calculatorFailed(String name, Throwable failure) {
        count(calculators.errorsOf(name), "route calculator " + name, failure);
    }

    private static void count(PluginErrors errors, String plugin, Throwable failure) {
        if (errors.count() == 0) {
            LOG.warn("The {} failed; further failures are only counted", plugin, failure);
        }
        errors.record(failure);
    }

    /** With those that the settings name and that are missing. */
    synchronized List<PluginStatus> statuses(Optional<NlsrSettings> settings) {
        List<PluginStatus> all = new ArrayList<>();
        list(syncProtocols, SYNC, settings.map(each -> each.general().syncProtocol()), all);
        list(calculators, CALCULATOR, settings.map(each -> each.mode().calculator()), all);
        return all;
    }

    private static void list(
            PluginRoster<String, ?> roster,
            String kind,
            Optional<String> chosen,
            List<PluginStatus> into) {
        into.addAll(
                roster.statuses(
                        name -> name,
                        name ->
                                new PluginRoster.Use(
                                        chosen.equals(Optional.of(name)) ? USER : List.of(),
                                        false)));
        chosen.filter(name -> roster.find(name).isEmpty())
                .ifPresent(name -> into.add(PluginStatus.missing(kind, name, USER)));
    }
}
