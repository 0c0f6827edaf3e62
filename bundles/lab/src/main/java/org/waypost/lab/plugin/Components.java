package org.waypost.lab.plugin;

import java.lang.reflect.InvocationTargetException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.lab.input.LabException;

/**
 * One router's services. As in a container, a component is built once all that it requires is
 * there: at the start if it is immediate, and otherwise when its service is first wanted.
 */
public final class Components {
    private static final Logger LOG = LoggerFactory.getLogger(Components.class);

    private static final String LIBRARY_ADVICE =
            ". Give each library that it needs with --plugin too.";

    private record Active(Descriptor component, Injector injector, Object instance) {}

    private interface Step {
        void run() throws ReflectiveOperationException;
    }

    private final Map<String, List<Injector.Service>> supplied = new HashMap<>();
    private final List<Descriptor> candidates;
    private final Map<String, Active> active = new LinkedHashMap<>();
    private final Set<String> starting = new HashSet<>();
    private final Map<String, String> obstacles = new HashMap<>();
    private final Deque<Runnable> dynamicBindings = new ArrayDeque<>();

    public Components(Catalog catalog) {
        candidates = new ArrayList<>(catalog.all());
    }

    /** Adds a service of the lab's own. */
    public <T> void supply(Class<T> type, T service) {
        supplied.computeIfAbsent(type.getName(), absent -> new ArrayList<>())
                .add(new Injector.Service(service, Map.of()));
    }

    /** Leaves out the installation's components that provide this service. */
    public void omit(Class<?> type) {
        candidates.removeIf(each -> each.shipped() && each.provides().contains(type.getName()));
    }

    /** A shipped component that needs a container is left out; one of the user's is an error. */
    public void start() {
        for (Descriptor component : candidates) {
            if ((component.immediate() || !component.shipped())
                    && activate(component).isEmpty()
                    && !component.shipped()) {
                throw component.failure(
                        obstacles.getOrDefault(component.name(), "it needs itself."));
            }
        }
        bindDynamicReferences();
    }

    public <T> List<T> all(Class<T> type) {
        List<T> found =
                find(new Descriptor.Reference(type.getName(), false, true, false, "", -1, "", ""))
                        .stream()
                        .map(service -> type.cast(service.object()))
                        .toList();
        bindDynamicReferences();
        return found;
    }

    public <T> T one(Class<T> type) {
        return all(type).stream()
                .findFirst()
                .orElseThrow(
                        () ->
                                new LabException(
                                        "this installation has no " + type.getSimpleName() + "."));
    }

    /** Deactivates the components, newest first. */
    public void stop() {
        List<Active> all = new ArrayList<>(active.values());
        active.clear();
        Collections.reverse(all);
        for (Active each : all) {
            try {
                each.injector().call(each.instance(), each.component().deactivate());
            } catch (ReflectiveOperationException e) {
                LOG.warn("{} failed to stop", each.component().name(), e);
            }
        }
    }

    private void bindDynamicReferences() {
        for (Runnable next = dynamicBindings.poll(); next != null; next = dynamicBindings.poll()) {
            next.run();
        }
    }

    private List<Injector.Service> find(Descriptor.Reference reference) {
        List<Injector.Service> found =
                new ArrayList<>(supplied.getOrDefault(reference.service(), List.of()));
        for (Descriptor component : candidates) {
            if (component.provides().contains(reference.service())
                    && reference.accepts(component.properties())) {
                activate(component)
                        .ifPresent(
                                instance ->
                                        found.add(
                                                new Injector.Service(
                                                        instance, component.properties())));
            }
        }
        found.sort(
                Comparator.comparingLong(
                        service ->
                                service.properties().get("service.ranking") instanceof Integer rank
                                        ? -(long) rank
                                        : 0));
        return reference.multiple() ? found : found.stream().limit(1).toList();
    }

    private Optional<Object> activate(Descriptor component) {
        String name = component.name();
        if (!active.containsKey(name) && !obstacles.containsKey(name) && starting.add(name)) {
            attempt(component, () -> build(component));
            starting.remove(name);
        }
        return Optional.ofNullable(active.get(name)).map(Active::instance);
    }

    private void build(Descriptor component) throws ReflectiveOperationException {
        for (Descriptor.Reference reference : component.references()) {
            if (reference.required() && find(reference).isEmpty()) {
                obstacles.put(
                        component.name(),
                        "it needs the service " + reference.service() + ", which this lab lacks.");
                return;
            }
        }
        Injector injector;
        Optional<Class<?>> unavailable;
        try {
            injector = new Injector(component);
            unavailable = injector.unavailableParameter();
        } catch (NoClassDefFoundError e) {
            obstacles.put(component.name(), e + LIBRARY_ADVICE);
            return;
        }
        if (unavailable.isPresent()) {
            obstacles.put(
                    component.name(),
                    "it takes a "
                            + unavailable.get().getSimpleName()
                            + ", and the lab has no OSGi framework.");
            return;
        }
        Object instance = injector.construct(this::find);
        for (Descriptor.Reference reference : component.references()) {
            Step binding = () -> injector.bind(instance, reference, find(reference));
            if (reference.dynamic() && !reference.required()) {
                // Later, since what it wants may in turn need this component.
                dynamicBindings.add(() -> attempt(component, binding));
            } else {
                binding.run();
            }
        }
        injector.call(instance, component.activate());
        active.put(component.name(), new Active(component, injector, instance));
    }

    private static void attempt(Descriptor component, Step step) {
        try {
            step.run();
        } catch (InvocationTargetException e) {
            throw component.failure("it threw " + e.getCause());
        } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
            throw component.failure(e + LIBRARY_ADVICE);
        }
    }
}
