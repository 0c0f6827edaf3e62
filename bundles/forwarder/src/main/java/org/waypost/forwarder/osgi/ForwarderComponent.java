package org.waypost.forwarder.osgi;

import java.util.ArrayDeque;
import java.util.Deque;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.waypost.api.RouterRuntime;
import org.waypost.api.config.ConfigSection;
import org.waypost.api.face.FaceTable;
import org.waypost.api.plugin.PluginHost;
import org.waypost.api.table.ContentStore;
import org.waypost.api.table.Fib;
import org.waypost.api.table.ForwarderMonitor;
import org.waypost.api.table.StrategyChoices;
import org.waypost.forwarder.Forwarder;

/** Makes the forwarder and publishes its tables as services. */
@Component(
        service = {},
        immediate = true)
@Capability(
        namespace = "osgi.service",
        attribute =
                "objectClass:List<String>=\"org.waypost.forwarder.Forwarder,"
                        + "org.waypost.api.face.FaceTable,"
                        + "org.waypost.api.table.Fib,"
                        + "org.waypost.api.table.StrategyChoices,"
                        + "org.waypost.api.table.ContentStore,"
                        + "org.waypost.api.table.ForwarderMonitor,"
                        + "org.waypost.api.plugin.PluginHost,"
                        + "org.waypost.api.config.ConfigSection\"")
public final class ForwarderComponent {
    private final BundleContext context;
    private final Forwarder forwarder;
    private final Deque<ServiceRegistration<?>> newestFirst = new ArrayDeque<>();

    @Activate
    public ForwarderComponent(BundleContext context, @Reference RouterRuntime runtime) {
        this.context = context;
        this.forwarder = new Forwarder(runtime, "waypost-" + context.getBundle().getVersion());
        publish(Forwarder.class, forwarder);
        publish(FaceTable.class, forwarder.faces());
        publish(Fib.class, forwarder.fib());
        publish(StrategyChoices.class, forwarder.strategyChoices());
        publish(ContentStore.class, forwarder.contentStore());
        publish(ForwarderMonitor.class, forwarder.monitor());
        publish(PluginHost.class, forwarder.plugins());
        forwarder.configSections().forEach(section -> publish(ConfigSection.class, section));
    }

    private <S> void publish(Class<S> type, S service) {
        newestFirst.push(context.registerService(type, service, null));
    }

    @Deactivate
    void deactivate() {
        newestFirst.forEach(ServiceRegistration::unregister);
        forwarder.close();
    }
}
