package org.waypost.console.router;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.EventLoop;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.console.CommandFailure;
import org.waypost.api.console.CommandSet;
import org.waypost.api.console.ConsoleCommand;
import org.waypost.api.console.ExitStatus;
import org.waypost.api.console.Fields;
import org.waypost.api.console.Parameter;
import org.waypost.api.console.Report;
import org.waypost.api.console.ValueType;
import org.waypost.api.face.Face;
import org.waypost.api.face.FaceSettings;
import org.waypost.api.face.FaceTable;
import org.waypost.api.face.FaceUri;
import org.waypost.api.face.LinkType;
import org.waypost.api.face.Persistency;
import org.waypost.api.table.StrategyChoice;
import org.waypost.api.table.StrategyChoices;
import org.waypost.client.FaceOrder;
import org.waypost.packet.Name;

/** Saves strategy choices and faces, and puts them back whenever the configuration is applied. */
@Component(
        service = {CommandSet.class, ConfigSection.class},
        immediate = true)
public final class SaveCommands implements CommandSet, ConfigSection {
    private final EventLoop control;
    private final StrategyChoices choices;
    private final FaceFinder finder;
    private final SavedSettings saved;
    private final Parameter<FaceSelector> face;
    private final Parameter<Name> prefix;
    private final Parameter<String> item;

    /** Saves into the directory of the system property {@code waypost.state}. */
    @Activate
    public SaveCommands(
            @Reference RouterRuntime runtime,
            @Reference FaceTable faces,
            @Reference StrategyChoices choices) {
        this(
                runtime,
                faces,
                choices,
                Path.of(
                        System.getProperty(
                                "waypost.state", System.getProperty("karaf.data", "."))));
    }

    public SaveCommands(
            RouterRuntime runtime, FaceTable faces, StrategyChoices choices, Path stateDirectory) {
        this.control = runtime.control();
        this.choices = choices;
        finder = new FaceFinder(faces);
        saved =
                new SavedSettings(
                        runtime, faces, choices, stateDirectory.resolve("saved-settings"));
        face = Parameter.required("face", FaceSelector.type(faces), "A face id or remote URI");
        prefix =
                Parameter.required(
                        "prefix",
                        new ValueType<>(
                                "PREFIX",
                                ValueType.prefix().parser(),
                                () ->
                                        control.call(
                                                () ->
                                                        choices.list().stream()
                                                                .map(StrategyChoice::prefix)
                                                                .toList())),
                        "A prefix that has a strategy of its own");
        item =
                Parameter.required(
                        "name",
                        new ValueType<>(
                                "NAME",
                                SaveCommands::itemName,
                                () ->
                                        control.call(saved::list)
                                                .thenCompose(items -> items)
                                                .thenApply(
                                                        items ->
                                                                items.stream()
                                                                        .map(
                                                                                SavedSettings.Item
                                                                                        ::name)
                                                                        .toList())),
                        "A prefix or remote URI, as ndn:saved-list shows it");
    }

    @Deactivate
    void close() {
        control.execute(saved::close);
    }

    @Override
    public String path() {
        return "saved";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        return section.flag("restore", true) ? saved::restore : saved::release;
    }

    @Override
    public List<ConsoleCommand> commands() {
        return List.of(
                new ConsoleCommand(
                        "strategy-save",
                        "Saves a prefix's strategy, so that it is back after a restart",
                        List.of(prefix),
                        call -> saveChoice(call.get(prefix))),
                new ConsoleCommand(
                        "face-save",
                        "Saves a face and makes it permanent, so that it is back after a restart",
                        List.of(face),
                        call -> finder.one(call.get(face)).thenCompose(this::saveFace)),
                new ConsoleCommand(
                        "saved-list",
                        "Lists the saved strategy choices and faces, and why any is not in effect",
                        List.of(),
                        call -> saved.list().thenApply(SaveCommands::table)),
                new ConsoleCommand(
                        "saved-forget",
                        "Forgets a saved strategy choice or face, and leaves it as it is for now",
                        List.of(item),
                        call -> forget(call.get(item))));
    }

    private CompletableFuture<Report> saveChoice(Name target) {
        StrategyChoice choice = choices.effective(target);
        if (!choice.prefix().equals(target)) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    target
                            + " inherits its strategy from "
                            + choice.prefix()
                            + "; ndn:strategy-set gives it its own");
        }
        Name strategy = followingUpgrades(choice.strategy());
        return saved.change(all -> all.choices().put(target, strategy))
                .thenRun(() -> saved.keep(target))
                .thenApply(
                        done ->
                                outcome(
                                        "saved",
                                        "strategy",
                                        target,
                                        "strategy saved: " + target + " uses " + strategy));
    }

    /** Leaves out the version of the newest that is installed, unless parameters need it. */
    private Name followingUpgrades(Name strategy) {
        Name base = strategy.prefix(strategy.size() - 1);
        Optional<Name> newest =
                choices.installed().stream()
                        .filter(each -> each.size() == strategy.size() && base.isPrefixOf(each))
                        .max(Name::compareTo);
        return newest.equals(Optional.of(strategy)) ? base : strategy;
    }

    private CompletableFuture<Report> saveFace(Face found) {
        FaceSettings settings = found.settings();
        if (settings.persistency() == Persistency.ON_DEMAND
                || found.linkType() != LinkType.POINT_TO_POINT
                || found.id() < Face.FIRST_ORDINARY_ID
                || found.remoteUri().scheme().equals("internal")) {
            throw new CommandFailure(
                    ExitStatus.FAILED,
                    "face "
                            + found.id()
                            + " cannot be saved: only a persistent or permanent unicast face can be opened again");
        }
        FaceOrder order =
                new FaceOrder(
                        found.remoteUri(),
                        Optional.of(found.localUri()).filter(local -> local.scheme().equals("dev")),
                        settings.mtu().stream().boxed().findFirst(),
                        Optional.of(settings.reliability()),
                        Optional.of(settings.liveness()),
                        true);
        return saved.change(
                        all -> {
                            all.faces()
                                    .removeIf(
                                            old ->
                                                    old.remote().equals(order.remote())
                                                            && old.local().equals(order.local()));
                            all.faces().add(order);
                        })
                .thenRun(() -> saved.keep(order))
                .thenApply(
                        done ->
                                outcome(
                                        "saved",
                                        "face",
                                        order.remote(),
                                        "face saved: " + order.remote()));
    }

    private CompletableFuture<Report> forget(String name) {
        return saved.change(
                        all -> {
                            if (!all.choices()
                                            .keySet()
                                            .removeIf(each -> each.toString().equals(name))
                                    && !all.faces()
                                            .removeIf(
                                                    each ->
                                                            each.remote()
                                                                    .toString()
                                                                    .equals(name))) {
                                throw new CommandFailure(
                                        ExitStatus.FAILED,
                                        name + " is not saved; ndn:saved-list shows what is");
                            }
                        })
                .thenApply(
                        done ->
                                outcome(
                                        "forgotten",
                                        name.startsWith("/") ? "strategy" : "face",
                                        name,
                                        "forgotten: " + name));
    }

    private static String itemName(String text) {
        return text.contains("://")
                ? FaceUri.parse(text).toString()
                : ValueType.prefix().parser().apply(text).toString();
    }

    private Report outcome(String outcome, String kind, Object name, String text) {
        return new Report.Sentence(
                text,
                new Fields()
                        .add("kind", kind)
                        .add("name", name.toString())
                        .add("file", saved.file().toString())
                        .add("outcome", outcome));
    }

    private static Report table(List<SavedSettings.Item> items) {
        return new Report.Table<>(
                List.of("kind", "name", "strategy", "problem"),
                () -> items,
                each ->
                        new Fields()
                                .add("kind", each.kind())
                                .add("name", each.name())
                                .add("strategy", each.strategy())
                                .add("problem", each.problem()));
    }
}
