package org.waypost.dashboard.site;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.plugin.PluginStatus;
import org.waypost.api.routing.NetworkMap;
import org.waypost.api.routing.NetworkMapper;
import org.waypost.api.routing.ProtocolStatus;
import org.waypost.api.table.CacheStatus;
import org.waypost.api.table.ForwarderStatus;
import org.waypost.dashboard.RouterView;
import org.waypost.dashboard.http.Refusal;

/** Asks a router on its control loop, and waits. Only snapshots are taken there. */
record Router(RouterView view, Supplier<List<String>> hostProblems) {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    <T> T ask(Function<RouterView, T> question) {
        return await(PATIENCE, router -> CompletableFuture.completedFuture(question.apply(router)));
    }

    <T> T await(Duration patience, Function<RouterView, CompletableFuture<T>> question) {
        CompletableFuture<CompletableFuture<T>> asked =
                CompletableFuture.supplyAsync(() -> question.apply(view), view.control());
        try {
            return asked.thenCompose(answer -> answer)
                    .get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException(e);
        } catch (TimeoutException e) {
            asked.cancel(false);
            throw new Refusal(
                    503, "the router did not answer within " + patience.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(503, "the dashboard is stopping");
        }
    }

    ForwarderStatus status() {
        return await(PATIENCE, router -> router.monitor().status());
    }

    CacheStatus cache() {
        return await(PATIENCE, router -> router.cache().status());
    }

    List<ProtocolStatus> protocols() {
        return ask(router -> router.routing().list());
    }

    List<PluginStatus> plugins() {
        return ask(
                router ->
                        router.pluginHosts().get().stream()
                                .map(PluginHost::plugins)
                                .flatMap(List::stream)
                                .toList());
    }

    List<NetworkMap> maps() {
        return ask(
                router ->
                        router.mappers().get().stream()
                                .map(NetworkMapper::map)
                                .flatMap(Optional::stream)
                                .toList());
    }
}
