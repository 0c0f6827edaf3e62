package org.waypost.itests.process;

import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigChange;
import org.waypost.api.config.ConfigSection;

/** A stranger's plugin, which owns the section {@code greeting} and shows it as a property. */
public final class GreetingPlugin implements BundleActivator, ConfigSection {
    @Override
    public void start(BundleContext context) {
        context.registerService(ConfigSection.class, this, null);
    }

    @Override
    public void stop(BundleContext context) {}

    @Override
    public String path() {
        return "greeting";
    }

    @Override
    public ConfigChange read(ConfigBlock section) {
        String text = section.text("text", "none");
        return () -> System.setProperty("greeting", text);
    }
}
