package org.waypost.console.router;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.table.StrategyChoice;
import org.waypost.api.table.StrategyChoiceException;
import org.waypost.api.table.StrategyChoices;
import org.waypost.client.FaceKeeper;
import org.waypost.client.FaceOrder;
import org.waypost.console.file.Disk;
import org.waypost.packet.Name;

/** Keeps what is {@link Saved} in effect. For the control loop. */
final class SavedSettings implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SavedSettings.class);

    /** A saved choice or face, and why it is not in effect. */
    record Item(String kind, String name, Optional<Name> strategy, Optional<String> problem) {}

    private final RouterRuntime runtime;
    private final StrategyChoices choices;
    private final FaceKeeper keeper;
    private final Path file;
    private final Map<Name, String> refusedChoices = new HashMap<>();
    private final Set<Name> chosen = new HashSet<>();
    private CompletableFuture<?> fileWork = CompletableFuture.completedFuture(true);
    private boolean closed;

    SavedSettings(RouterRuntime runtime, FaceTable faces, StrategyChoices choices, Path file) {
        this.runtime = runtime;
        this.choices = choices;
        this.file = file;
        keeper = new FaceKeeper(faces, runtime.control(), () -> {});
    }

    Path file() {
        return file;
    }

    /** Ends in a later task, and so after the whole configuration has been applied. */
    void restore() {
        inTurn(() -> read().thenAccept(this::apply))
                .exceptionally(
                        failure -> {
                            LOG.error(
                                    "{}",
                                    failure.getCause() == null
                                            ? failure
                                            : failure.getCause().getMessage());
                            return null;
                        });
    }

    /** A damaged file fails the reading, and so is never overwritten. */
    CompletableFuture<Void> change(Consumer<Saved> edit) {
        return inTurn(
                () ->
                        read().thenCompose(
                                        saved -> {
                                            edit.accept(saved);
                                            return Disk.call(
                                                    runtime,
                                                    "write",
                                                    file,
                                                    () -> saved.write(file));
                                        })
                                .thenAccept(this::releaseForgotten));
    }

    /** Puts one saved face into effect, whether or not the others are. */
    void keep(FaceOrder face) {
        if (!closed) {
            keeper.keepAlso(face);
        }
    }

    /** Lets a saved choice, which is in effect, outlast a reload. */
    void keep(Name prefix) {
        if (!closed) {
            chosen.add(prefix);
            choices.shieldFromConfiguration(chosen);
        }
    }

    /** Leaves faces and choices as they are, but keeps none in effect any longer. */
    void release() {
        releaseForgotten(Saved.nothing());
    }

    CompletableFuture<List<Item>> list() {
        return inTurn(() -> read().thenApply(this::items));
    }

    @Override
    public void close() {
        release();
        closed = true;
        keeper.close();
    }

    private List<Item> items(Saved saved) {
        List<Item> items = new ArrayList<>();
        saved.choices()
                .forEach(
                        (prefix, strategy) ->
                                items.add(
                                        new Item(
                                                "strategy",
                                                prefix.toString(),
                                                Optional.of(strategy),
                                                Optional.ofNullable(refusedChoices.get(prefix))
                                                        .filter(
                                                                cause ->
                                                                        !isInEffect(
                                                                                prefix,
                                                                                strategy)))));
        saved.faces()
                .forEach(
                        face ->
                                items.add(
                                        new Item(
                                                "face",
                                                face.remote().toString(),
                                                Optional.empty(),
                                                keeper.problemOf(face))));
        return items;
    }

    private boolean isInEffect(Name prefix, Name strategy) {
        StrategyChoice effective = choices.effective(prefix);
        return effective.prefix().equals(prefix) && strategy.isPrefixOf(effective.strategy());
    }

    private void apply(Saved saved) {
        if (!closed) {
            refusedChoices.clear();
            chosen.clear();
            saved.choices().forEach(this::choose);
            choices.shieldFromConfiguration(chosen);
            keeper.keep(saved.faces());
        }
    }

    private void choose(Name prefix, Name strategy) {
        try {
            choices.set(prefix, strategy);
            chosen.add(prefix);
        } catch (StrategyChoiceException e) {
            refusedChoices.put(prefix, String.valueOf(e.getMessage()));
            LOG.warn("The saved strategy of {} is not in effect: {}", prefix, e.getMessage());
        }
    }

    private void releaseForgotten(Saved saved) {
        if (!closed) {
            keeper.releaseIf(face -> !saved.faces().contains(face));
            chosen.retainAll(saved.choices().keySet());
            choices.shieldFromConfiguration(chosen);
        }
    }

    private CompletableFuture<Saved> read() {
        return Disk.call(runtime, "read", file, () -> Saved.read(file));
    }

    private <T> CompletableFuture<T> inTurn(Supplier<CompletableFuture<T>> work) {
        CompletableFuture<T> result =
                fileWork.exceptionally(failure -> null).thenCompose(ready -> work.get());
        fileWork = result;
        return result;
    }
}
