package org.waypost.lab.plugin;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands one component its services and properties, by reflection. */
final class Injector {
    private final Descriptor component;
    private final Class<?> type;

    /** A service with its properties. */
    record Service(Object object, Map<String, Object> properties) {}

    Injector(Descriptor component) throws ClassNotFoundException {
        this.component = component;
        this.type = component.loader().loadClass(component.implementation());
    }

    /** What it asks for that only an OSGi framework has, such as a {@code BundleContext}. */
    Optional<Class<?>> unavailableParameter() throws NoSuchMethodException {
        List<Class<?>> wanted = new ArrayList<>();
        Class<?>[] parameters = constructor().getParameterTypes();
        for (int i = 0; i < parameters.length; i++) {
            if (referenceAt(i).isEmpty()) {
                wanted.add(parameters[i]);
            }
        }
        method(component.activate())
                .ifPresent(activate -> wanted.addAll(List.of(activate.getParameterTypes())));
        return wanted.stream()
                .filter(each -> each != Map.class && !each.isAnnotation())
                .findFirst();
    }

    Object construct(Function<Descriptor.Reference, List<Service>> services)
            throws ReflectiveOperationException {
        Constructor<?> constructor = constructor();
        Class<?>[] types = constructor.getParameterTypes();
        @Nullable Object[] arguments = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            Optional<Descriptor.Reference> reference = referenceAt(i);
            arguments[i] =
                    reference.isPresent()
                            ? valueOf(reference.get(), services.apply(reference.get()), types[i])
                            : propertiesAs(types[i]);
        }
        constructor.setAccessible(true);
        return constructor.newInstance(arguments);
    }

    void bind(Object instance, Descriptor.Reference reference, List<Service> services)
            throws ReflectiveOperationException {
        if (!reference.field().isEmpty()) {
            Field field =
                    lineage()
                            .flatMap(each -> Stream.of(each.getDeclaredFields()))
                            .filter(each -> each.getName().equals(reference.field()))
                            .findFirst()
                            .orElseThrow(() -> new NoSuchFieldException(reference.field()));
            field.setAccessible(true);
            if (Modifier.isFinal(field.getModifiers())) {
                for (Service service : services) {
                    Collection.class
                            .getMethod("add", Object.class)
                            .invoke(field.get(instance), service.object());
                }
            } else {
                field.set(instance, valueOf(reference, services, field.getType()));
            }
        }
        if (!reference.bind().isEmpty()) {
            Method method =
                    method(reference.bind())
                            .orElseThrow(() -> new NoSuchMethodException(reference.bind()));
            for (Service service : services) {
                method.invoke(
                        instance,
                        Stream.of(method.getParameterTypes())
                                .map(
                                        each ->
                                                each == Map.class
                                                        ? service.properties()
                                                        : service.object())
                                .toArray());
            }
        }
    }

    /** Calls the activate or deactivate method, if there is one. */
    void call(Object instance, String name) throws ReflectiveOperationException {
        Optional<Method> method = method(name);
        if (method.isPresent()) {
            method.get()
                    .invoke(
                            instance,
                            Stream.of(method.get().getParameterTypes())
                                    .map(this::propertiesAs)
                                    .toArray());
        }
    }

    private static @Nullable Object valueOf(
            Descriptor.Reference reference, List<Service> services, Class<?> wanted) {
        List<Object> objects = services.stream().map(Service::object).toList();
        if (reference.multiple()) {
            return objects;
        }
        Optional<Object> first = objects.stream().findFirst();
        return wanted == Optional.class ? first : first.orElse(null);
    }

    /** A map, or a property type with its defaults: the lab has no Configuration Admin. */
    private @Nullable Object propertiesAs(Class<?> wanted) {
        if (wanted.isAnnotation()) {
            return Proxy.newProxyInstance(
                    wanted.getClassLoader(),
                    new Class<?>[] {wanted},
                    (proxy, method, arguments) -> method.getDefaultValue());
        }
        return wanted == Map.class ? component.properties() : null;
    }

    private Optional<Descriptor.Reference> referenceAt(int parameter) {
        return component.references().stream()
                .filter(reference -> reference.parameter() == parameter)
                .findFirst();
    }

    private Constructor<?> constructor() throws NoSuchMethodException {
        return Stream.of(type.getConstructors())
                .filter(each -> each.getParameterCount() == component.parameters())
                .max(Comparator.comparingLong(this::fittingParameters))
                .orElseThrow(
                        () ->
                                new NoSuchMethodException(
                                        "a public constructor with "
                                                + component.parameters()
                                                + " parameters"));
    }

    private long fittingParameters(Constructor<?> constructor) {
        Class<?>[] types = constructor.getParameterTypes();
        return IntStream.range(0, types.length)
                .filter(
                        i ->
                                referenceAt(i)
                                        .filter(each -> each.service().equals(types[i].getName()))
                                        .isPresent())
                .count();
    }

    private Optional<Method> method(String name) {
        Optional<Method> found =
                lineage()
                        .flatMap(
                                each ->
                                        Stream.of(each.getDeclaredMethods())
                                                .sorted(
                                                        Comparator.comparingInt(
                                                                Method::getParameterCount)))
                        .filter(each -> each.getName().equals(name) && !each.isBridge())
                        .findFirst();
        found.ifPresent(method -> method.setAccessible(true));
        return found;
    }

    private Stream<Class<?>> lineage() {
        return Stream.<Class<?>>iterate(type, each -> each != Object.class, Class::getSuperclass);
    }
}
