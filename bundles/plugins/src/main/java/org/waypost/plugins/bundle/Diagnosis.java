package org.waypost.plugins.bundle;

import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.namespace.PackageNamespace;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.waypost.api.plugin.PluginErrors;

/** Says in an operator's words why a bundle does not work. */
public final class Diagnosis {
    private static final Pattern PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([^)]+)");
    private static final Pattern LOWEST = Pattern.compile("(?<!!)\\(version>=([^)]+)");
    private static final Pattern BELOW = Pattern.compile("!\\(version>=([^)]+)");
    private static final String CAUSE = "Caused by: ";

    private final BundleContext context;
    private final ServiceComponentRuntime components;

    public Diagnosis(BundleContext context, ServiceComponentRuntime components) {
        this.context = context;
        this.components = components;
    }

    /** The framework's message, or what the bundle's own code threw. */
    public static String causeOf(Exception failure) {
        if (failure instanceof BundleException framework && framework.getCause() != null) {
            return (framework.getType() == BundleException.ACTIVATOR_ERROR
                            ? "its activator threw "
                            : framework.getMessage() + ": ")
                    + PluginErrors.describe(framework.getCause());
        }
        return failure instanceof FileSystemException || failure.getMessage() == null
                ? PluginErrors.describe(failure)
                : PluginErrors.printable(failure.getMessage());
    }

    /** What can be seen without starting it. */
    Optional<String> of(Bundle bundle) {
        Optional<String> problem =
                switch (bundle.getState()) {
                    case Bundle.INSTALLED -> unmetRequirement(bundle);
                    case Bundle.ACTIVE -> foreignApi(bundle).or(() -> failedComponent(bundle));
                    default -> Optional.empty();
                };
        return problem.map(PluginErrors::printable);
    }

    private Optional<String> unmetRequirement(Bundle bundle) {
        FrameworkWiring wiring = context.getBundle(0).adapt(FrameworkWiring.class);
        return Stream.ofNullable(bundle.adapt(BundleRevision.class))
                .flatMap(revision -> revision.getDeclaredRequirements(null).stream())
                .filter(need -> isMandatory(need) && wiring.findProviders(need).isEmpty())
                .findFirst()
                .map(this::describe);
    }

    private static boolean isMandatory(BundleRequirement need) {
        Map<String, String> directives = need.getDirectives();
        return directives.getOrDefault("resolution", "mandatory").equals("mandatory")
                && directives.getOrDefault("effective", "resolve").equals("resolve");
    }

    private String describe(BundleRequirement need) {
        String filter = need.getDirectives().getOrDefault("filter", need.getNamespace());
        Optional<String> name = find(PACKAGE, filter);
        if (name.isEmpty()) {
            return "it needs " + filter + ", which nothing here provides";
        }
        List<String> present = exportedVersions(name.get());
        return "it needs the package "
                + name.get()
                + find(LOWEST, filter).map(version -> " from version " + version).orElse("")
                + find(BELOW, filter).map(version -> " and below " + version).orElse("")
                + (present.isEmpty()
                        ? ", which no bundle exports"
                        : ", but this router has " + String.join(" and ", present));
    }

    private static Optional<String> find(Pattern pattern, String filter) {
        return pattern.matcher(filter).results().findFirst().map(match -> match.group(1));
    }

    private List<String> exportedVersions(String name) {
        return Stream.of(context.getBundles())
                .flatMap(bundle -> Stream.ofNullable(bundle.adapt(BundleRevision.class)))
                .flatMap(
                        revision ->
                                revision
                                        .getDeclaredCapabilities(PackageNamespace.PACKAGE_NAMESPACE)
                                        .stream())
                .map(BundleCapability::getAttributes)
                .filter(export -> name.equals(export.get(PackageNamespace.PACKAGE_NAMESPACE)))
                .map(
                        export ->
                                String.valueOf(
                                        export.get(PackageNamespace.CAPABILITY_VERSION_ATTRIBUTE)))
                .distinct()
                .toList();
    }

    /** A feature may bring a second API along, and the core cannot see what is built on that. */
    private static Optional<String> foreignApi(Bundle bundle) {
        Bundle api = FrameworkUtil.getBundle(PluginErrors.class);
        return Stream.ofNullable(bundle.adapt(BundleWiring.class))
                .flatMap(
                        wiring ->
                                Stream.ofNullable(
                                        wiring.getRequiredWires(
                                                PackageNamespace.PACKAGE_NAMESPACE)))
                .flatMap(List::stream)
                .map(wire -> wire.getProvider().getBundle())
                .filter(
                        provider ->
                                !provider.equals(api)
                                        && api.getSymbolicName().equals(provider.getSymbolicName()))
                .findFirst()
                .map(
                        other ->
                                "it needs the API "
                                        + other.getVersion()
                                        + ", but the core runs with "
                                        + api.getVersion());
    }

    private Optional<String> failedComponent(Bundle bundle) {
        List<ComponentConfigurationDTO> all =
                components.getComponentDescriptionDTOs(bundle).stream()
                        .flatMap(each -> components.getComponentConfigurationDTOs(each).stream())
                        .toList();
        for (ComponentConfigurationDTO component : all) {
            if (component.failure != null) {
                return Optional.of(
                        component.description.name
                                + " failed to activate: "
                                + rootOf(component.failure));
            }
        }
        if (all.stream()
                .anyMatch(each -> each.state != ComponentConfigurationDTO.UNSATISFIED_REFERENCE)) {
            return Optional.empty();
        }
        return all.stream()
                .flatMap(Diagnosis::awaitedServices)
                .findFirst()
                .map(service -> "it needs the service " + service + ", which nothing publishes");
    }

    private static Stream<String> awaitedServices(ComponentConfigurationDTO component) {
        return Stream.of(component.description.references)
                .filter(
                        reference ->
                                Stream.of(component.unsatisfiedReferences)
                                        .anyMatch(unmet -> unmet.name.equals(reference.name)))
                .map(reference -> reference.interfaceName);
    }

    private static String rootOf(String stackTrace) {
        return stackTrace
                .lines()
                .filter(line -> line.startsWith(CAUSE))
                .map(line -> line.substring(CAUSE.length()))
                .reduce((outer, inner) -> inner)
                .orElse(stackTrace.lines().findFirst().orElse(""));
    }
}
