package org.waypost.itests.exam;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotSame;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.security.PrivilegedExceptionAction;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.inject.Inject;
import javax.security.auth.Subject;
import org.apache.karaf.jaas.boot.principal.RolePrincipal;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.api.console.SessionFactory;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.waypost.api.RouterRuntime;
import org.waypost.api.face.FaceTable;
import org.waypost.api.rib.Rib;

/** Runs inside the assembled container. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class ContainerIT {
    private static final int UPDATES = 5;
    private static final int EXCHANGES_BETWEEN_UPDATES = 500;

    @Inject private BundleContext context;
    @Inject private ServiceComponentRuntime components;
    @Inject private SessionFactory sessions;
    @Inject private RouterRuntime runtime;
    @Inject private FaceTable faces;
    @Inject private Rib rib;

    @Configuration
    public Option[] distribution() throws IOException {
        return Assembly.options();
    }

    @Test
    public void everyBundleIsActiveAndEveryComponentSatisfied() throws InterruptedException {
        // Exam can get here before Karaf has declared its boot finished.
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!idle().isEmpty() && System.nanoTime() - deadline < 0) {
            Thread.sleep(50);
        }
        assertEquals(List.of(), idle());
        assertEquals(Bundle.ACTIVE, bundle("org.waypost.transport.ether").getState());
    }

    private List<String> idle() {
        List<String> idle = new ArrayList<>();
        for (Bundle bundle : context.getBundles()) {
            boolean fragment = bundle.getHeaders().get(Constants.FRAGMENT_HOST) != null;
            if (bundle.getState() != (fragment ? Bundle.RESOLVED : Bundle.ACTIVE)) {
                idle.add(bundle.getSymbolicName());
            }
        }
        for (var description : components.getComponentDescriptionDTOs()) {
            for (var component : components.getComponentConfigurationDTOs(description)) {
                if (component.state != ComponentConfigurationDTO.ACTIVE
                        && component.state != ComponentConfigurationDTO.SATISFIED) {
                    idle.add(description.name);
                }
            }
        }
        return idle;
    }

    @Test
    public void updatingTheStrategyUnderTrafficLosesNothing() throws Exception {
        Bundle strategy = bundle("org.waypost.strategy.best-route");
        Traffic traffic = runtime.control().call(() -> new Traffic(runtime, faces, rib)).get();
        traffic.start();
        for (int i = 0; i < UPDATES; i++) {
            traffic.awaitExchanges(EXCHANGES_BETWEEN_UPDATES);
            ClassLoader before = strategy.adapt(BundleWiring.class).getClassLoader();
            execute("bundle:update " + strategy.getBundleId());
            assertNotSame(before, strategy.adapt(BundleWiring.class).getClassLoader());
        }
        traffic.awaitExchanges(EXCHANGES_BETWEEN_UPDATES);
        assertEquals(List.of(), traffic.stop());
        assertTrue(execute("ndn:strategy-list").contains("best-route/v=5"));
    }

    private Bundle bundle(String name) {
        return Stream.of(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findAny()
                .orElseThrow();
    }

    private String execute(String command) throws Exception {
        Subject admin = new Subject();
        Stream.of("admin", "manager", "viewer")
                .map(RolePrincipal::new)
                .forEach(admin.getPrincipals()::add);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(output, true, StandardCharsets.UTF_8);
        Subject.doAs(
                admin,
                (PrivilegedExceptionAction<Object>)
                        () -> {
                            try (Session session =
                                    sessions.create(InputStream.nullInputStream(), out, out)) {
                                return session.execute(command);
                            }
                        });
        return output.toString(StandardCharsets.UTF_8);
    }
}
