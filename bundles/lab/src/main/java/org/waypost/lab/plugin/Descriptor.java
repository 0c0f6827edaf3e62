package org.waypost.lab.plugin;

import static org.waypost.config.InfoText.quote;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.waypost.lab.input.LabException;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * One Declarative Services component, as its XML file describes it.
 *
 * @param jar where it came from, for messages
 * @param shipped whether it belongs to the installation
 * @param parameters how many its constructor takes
 */
record Descriptor(
        String name,
        String jar,
        boolean shipped,
        ClassLoader loader,
        String implementation,
        boolean immediate,
        int parameters,
        String activate,
        String deactivate,
        List<String> provides,
        Map<String, Object> properties,
        List<Reference> references) {

    /**
     * A service that a component uses. It arrives by any of a constructor parameter (-1 for none),
     * a method and a field (empty for none).
     */
    record Reference(
            String service,
            boolean required,
            boolean multiple,
            boolean dynamic,
            String target,
            int parameter,
            String bind,
            String field) {
        boolean accepts(Map<String, Object> properties) {
            try {
                return target.isEmpty() || FrameworkUtil.createFilter(target).matches(properties);
            } catch (InvalidSyntaxException e) {
                throw new LabException("the target " + quote(target) + " is not a filter.", e);
            }
        }
    }

    /** Leaves out those that a router would not start by itself either. */
    static List<Descriptor> readAll(
            InputStream xml, String jar, boolean shipped, ClassLoader loader) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return elements(builder.parse(xml).getElementsByTagNameNS("*", "component")).stream()
                    .filter(
                            component ->
                                    !component.getAttribute("enabled").equals("false")
                                            && !component.hasAttribute("factory")
                                            && !component
                                                    .getAttribute("configuration-policy")
                                                    .equals("require"))
                    .map(component -> of(component, jar, shipped, loader))
                    .toList();
        } catch (ParserConfigurationException | SAXException | NumberFormatException e) {
            throw new IOException("a component's description is malformed: " + e.getMessage(), e);
        }
    }

    private static Descriptor of(
            Element component, String jar, boolean shipped, ClassLoader loader) {
        String implementation = String.join("", attributes(component, "implementation", "class"));
        List<String> provides = attributes(component, "provide", "interface");
        String name = attribute(component, "name", implementation);
        Map<String, Object> properties = new LinkedHashMap<>(Map.of("component.name", name));
        children(component, "property")
                .forEach(
                        property ->
                                properties.put(property.getAttribute("name"), valueOf(property)));
        return new Descriptor(
                name,
                jar,
                shipped,
                loader,
                implementation,
                provides.isEmpty() || component.getAttribute("immediate").equals("true"),
                Integer.parseInt(attribute(component, "init", "0")),
                attribute(component, "activate", "activate"),
                attribute(component, "deactivate", "deactivate"),
                provides,
                Collections.unmodifiableMap(properties),
                children(component, "reference").stream().map(Descriptor::reference).toList());
    }

    private static Object valueOf(Element property) {
        if (!property.hasAttribute("value")) {
            return property.getTextContent()
                    .strip()
                    .lines()
                    .map(String::strip)
                    .toArray(String[]::new);
        }
        String text = property.getAttribute("value");
        return switch (property.getAttribute("type")) {
            case "Integer" -> Integer.valueOf(text);
            case "Long" -> Long.valueOf(text);
            case "Double" -> Double.valueOf(text);
            case "Boolean" -> Boolean.valueOf(text);
            default -> text;
        };
    }

    private static Reference reference(Element reference) {
        String cardinality = attribute(reference, "cardinality", "1..1");
        return new Reference(
                reference.getAttribute("interface"),
                cardinality.startsWith("1"),
                cardinality.endsWith("n"),
                reference.getAttribute("policy").equals("dynamic"),
                reference.getAttribute("target"),
                Integer.parseInt(attribute(reference, "parameter", "-1")),
                reference.getAttribute("bind"),
                reference.getAttribute("field"));
    }

    private static String attribute(Element element, String name, String fallback) {
        return element.hasAttribute(name) ? element.getAttribute(name) : fallback;
    }

    private static List<String> attributes(Element parent, String child, String name) {
        return children(parent, child).stream().map(each -> each.getAttribute(name)).toList();
    }

    private static List<Element> children(Element parent, String name) {
        return elements(parent.getElementsByTagNameNS("*", name));
    }

    private static List<Element> elements(NodeList nodes) {
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    LabException failure(String cause) {
        return new LabException(jar + ": the component " + name + " cannot start: " + cause);
    }
}
