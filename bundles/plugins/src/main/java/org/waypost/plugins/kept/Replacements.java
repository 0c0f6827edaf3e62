package org.waypost.plugins.kept;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.waypost.plugins.bundle.TextFile;
import org.xml.sax.SAXException;

/**
 * Karaf's list of bundles to use in place of those that features name. Without an entry here, any
 * change of features takes back a {@code bundle:update}.
 */
final class Replacements {
    private static final String NAMESPACE =
            "http://karaf.apache.org/xmlns/features-processing/v1.0.0";
    private static final String LIST = "bundleReplacements";
    private static final String OURS = "mvn:kept/";

    private final Path file;

    Replacements(Path etc) {
        file = etc.resolve("org.apache.karaf.features.xml");
    }

    /** Makes these, by original location, our entries. The operator's stay. True if any changed. */
    boolean set(Map<String, String> wanted) throws IOException {
        try {
            Document document = parse();
            Element list = listIn(document);
            Map<String, String> present = new HashMap<>();
            NodeList entries = list.getElementsByTagNameNS(NAMESPACE, "bundle");
            for (int i = entries.getLength() - 1; i >= 0; i--) {
                Element entry = (Element) entries.item(i);
                if (entry.getAttribute("replacement").startsWith(OURS)) {
                    present.put(
                            entry.getAttribute("originalUri"), entry.getAttribute("replacement"));
                    list.removeChild(entry);
                }
            }
            if (present.equals(wanted)) {
                return false;
            }
            wanted.forEach(
                    (original, replacement) -> {
                        Element entry = document.createElementNS(NAMESPACE, "bundle");
                        entry.setAttribute("originalUri", original);
                        entry.setAttribute("replacement", replacement);
                        entry.setAttribute("mode", "maven");
                        list.appendChild(entry);
                    });
            StringWriter text = new StringWriter();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(document), new StreamResult(text));
            TextFile.replace(file, text.toString());
            return true;
        } catch (ParserConfigurationException | SAXException | TransformerException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    private Document parse() throws ParserConfigurationException, SAXException, IOException {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        if (Files.exists(file)) {
            return factory.newDocumentBuilder().parse(file.toFile());
        }
        Document document = factory.newDocumentBuilder().newDocument();
        document.appendChild(document.createElementNS(NAMESPACE, "featuresProcessing"));
        return document;
    }

    private static Element listIn(Document document) {
        NodeList lists = document.getElementsByTagNameNS(NAMESPACE, LIST);
        return (Element)
                (lists.getLength() > 0
                        ? lists.item(0)
                        : document.getDocumentElement()
                                .appendChild(document.createElementNS(NAMESPACE, LIST)));
    }
}
