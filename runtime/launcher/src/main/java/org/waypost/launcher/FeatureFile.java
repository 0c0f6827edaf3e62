package org.waypost.launcher;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An installation's descriptor of Waypost's features. Karaf's own features are not in it. */
final class FeatureFile {
    private final Path file;
    private final Document document;
    private final Map<String, Element> features = new LinkedHashMap<>();

    FeatureFile(Installation installation) throws IOException {
        Path directory = installation.repository().resolve("org/waypost/waypost-features");
        file =
                FileTrees.files(directory).stream()
                        .filter(path -> path.toString().endsWith("-features.xml"))
                        .findFirst()
                        .orElseThrow(() -> new IOException(directory + " has no descriptor"));
        try {
            document =
                    DocumentBuilderFactory.newDefaultNSInstance()
                            .newDocumentBuilder()
                            .parse(file.toFile());
        } catch (ParserConfigurationException | SAXException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
        children(document.getDocumentElement(), "feature")
                .forEach(feature -> features.put(feature.getAttribute("name"), feature));
    }

    /** The place of {@code mvn:group/artifact/version[/type[/classifier]]} in a repository. */
    static Path pathOf(String url) {
        String[] parts = url.substring(url.indexOf("mvn:") + "mvn:".length()).split("/", -1);
        String name =
                parts[1]
                        + "-"
                        + parts[2]
                        + (parts.length > 4 ? "-" + parts[4] : "")
                        + "."
                        + (parts.length > 3 ? parts[3] : "jar");
        return Path.of(parts[0].replace('.', '/'), parts[1], parts[2], name);
    }

    List<String> names() {
        return List.copyOf(features.keySet());
    }

    /** These features, and those of ours that they need. */
    Set<String> closure(Collection<String> roots) {
        Set<String> found = new LinkedHashSet<>();
        for (String name : roots) {
            if (features.containsKey(name)) {
                found.add(name);
                found.addAll(closure(textsOf(name, "feature")));
            }
        }
        return found;
    }

    /** These features with each set replaced by its members, which can be uninstalled singly. */
    Set<String> withoutSets(Collection<String> roots) {
        Set<String> found = new LinkedHashSet<>();
        for (String name : roots) {
            boolean isSet = features.containsKey(name) && textsOf(name, "bundle").isEmpty();
            found.addAll(isSet ? withoutSets(textsOf(name, "feature")) : Set.of(name));
        }
        return found;
    }

    /** The jars that these features name themselves, relative to the repository. */
    List<Path> bundlesOf(Collection<String> names) {
        return names.stream()
                .flatMap(name -> textsOf(name, "bundle").stream())
                .map(FeatureFile::pathOf)
                .toList();
    }

    void retain(Set<String> names) {
        features.forEach(
                (name, feature) -> {
                    if (!names.contains(name)) {
                        document.getDocumentElement().removeChild(feature);
                    }
                });
        features.keySet().retainAll(names);
    }

    void add(String name, String version, String bundleUrl) {
        Element feature = append(document.getDocumentElement(), "feature");
        feature.setAttribute("name", name);
        feature.setAttribute("version", version);
        append(feature, "bundle").setTextContent(bundleUrl);
        features.put(name, feature);
    }

    void save() throws IOException {
        try (var out = Files.newOutputStream(file)) {
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(document), new StreamResult(out));
        } catch (TransformerException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    private Element append(Element parent, String tag) {
        return (Element)
                parent.appendChild(document.createElementNS(parent.getNamespaceURI(), tag));
    }

    private List<String> textsOf(String feature, String tag) {
        return children(requireNonNull(features.get(feature)), tag).stream()
                .map(child -> child.getTextContent().strip())
                .toList();
    }

    private static List<Element> children(Node parent, String tag) {
        NodeList nodes = parent.getChildNodes();
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(node -> tag.equals(node.getLocalName()))
                .map(Element.class::cast)
                .toList();
    }
}
