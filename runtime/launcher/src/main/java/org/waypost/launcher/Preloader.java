package org.waypost.launcher;

import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.util.List;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.xml.sax.SAXException;

/**
 * Karaf starts on one thread at a time. While it sets up logging, this readies on another core the
 * thousand classes with which it will read the features.
 */
final class Preloader {
    private static final String FEATURES = "org.apache.karaf.features.core";
    private static final List<String> READERS =
            List.of(
                    "org.apache.karaf.features.internal.model.JaxbUtil",
                    "org.apache.karaf.features.internal.model.JacksonUtil");
    private static final String SCHEMA =
            "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a'/></schema>";

    private Preloader() {}

    static void start(BundleContext context) {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            List<Bundle> bundles = List.of(context.getBundles());
            KarafProcess.daemon("waypost-preload", () -> load(bundles));
        }
    }

    private static void load(List<Bundle> bundles) {
        try {
            for (Bundle bundle : bundles) {
                if (FEATURES.equals(bundle.getSymbolicName())) {
                    for (String name : READERS) {
                        Class.forName(name, true, bundle.loadClass(name).getClassLoader());
                    }
                }
            }
            SchemaFactory.newDefaultInstance()
                    .newSchema(new StreamSource(new StringReader(SCHEMA)));
            ManagementFactory.getPlatformMBeanServer();
        } catch (ClassNotFoundException | SAXException | IllegalStateException | LinkageError e) {
            // The router is being stopped, or Karaf will meet the same fault and report it.
            return;
        }
    }
}
