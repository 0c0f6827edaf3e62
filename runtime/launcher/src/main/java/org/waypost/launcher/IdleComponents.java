package org.waypost.launcher;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/**
 * Finds plugins that are installed but do not run. The classes of Declarative Services are inside
 * the framework, so the launcher reaches them by reflection.
 */
final class IdleComponents {
    /** The system property that makes {@code waypost check} fail if there are any. */
    static final String REFUSE = "waypost.refuseIdleComponents";

    private static final String RUNTIME = "org.osgi.service.component.runtime";

    private IdleComponents() {}

    /** A line for each. */
    static List<String> find(BundleContext context) {
        try {
            String name = RUNTIME + ".ServiceComponentRuntime";
            ServiceReference<?> reference = context.getAllServiceReferences(name, null)[0];
            Object runtime = context.getService(reference);
            Class<?> type = reference.getBundle().loadClass(name);
            Object descriptions =
                    type.getMethod("getComponentDescriptionDTOs", Bundle[].class)
                            .invoke(runtime, (Object) new Bundle[0]);
            List<String> problems = new ArrayList<>();
            for (Object description : (Collection<?>) descriptions) {
                Object configurations =
                        type.getMethod("getComponentConfigurationDTOs", description.getClass())
                                .invoke(runtime, description);
                for (Object configuration : (Collection<?>) configurations) {
                    describe(description, configuration, problems);
                }
            }
            return problems;
        } catch (ReflectiveOperationException | InvalidSyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void describe(Object description, Object configuration, List<String> problems)
            throws ReflectiveOperationException {
        Object component = field(description, "name");
        if (field(configuration, "failure") instanceof String trace) {
            List<String> causes = trace.lines().filter(line -> !line.startsWith("\t")).toList();
            problems.add(component + " fails to start: " + causes.get(causes.size() - 1));
        }
        for (Object missing : (Object[]) field(configuration, "unsatisfiedReferences")) {
            for (Object reference : (Object[]) field(description, "references")) {
                if (field(reference, "name").equals(field(missing, "name"))) {
                    problems.add(
                            "%s needs the service %s, which nothing in this mix provides."
                                    .formatted(component, field(reference, "interfaceName")));
                }
            }
        }
    }

    private static Object field(Object dto, String name) throws ReflectiveOperationException {
        return dto.getClass().getField(name).get(dto);
    }
}
