package org.waypost.security.trust;

import java.nio.file.Path;
import java.util.List;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;
import org.waypost.security.Certificate;

/** The five-level trust model in the validator language, as nodes and as text. */
final class NlsrRules {
    private static final Location BUILT_IN = new Location(Path.of("built-in NLSR rules"), 0);
    private static final String KEY = "<KEY><>{1,3}$";
    private static final String CERTIFICATE = "<KEY><>{3}$";
    private static final String INSTANCE_KEY = "^([^<KEY>]+)<nlsr>" + KEY;
    private static final String OPERATOR_KEY = "^([^<KEY>]+)<%C1.Operator>[^<KEY>]+" + KEY;

    private NlsrRules() {}

    static TrustSchema schema(Certificate root) {
        try {
            return TrustSchema.parse(
                    routing(anchor("base64", "base64-string", root.toBase64())).children());
        } catch (ConfigException e) {
            throw new IllegalStateException("the built-in rules are faulty", e);
        }
    }

    static String securitySection() {
        String command = "^<localhost><nlsr><prefix-update>[<advertise><withdraw>]<>{1,3}$";
        ConfigNode byOperator = customized(entry("regex", OPERATOR_KEY));
        ConfigNode section =
                block(
                        "security",
                        routing(anchor("file", "file-name", "root.cert")),
                        block(
                                "prefix-update-validator",
                                rule("prefix update", "interest", command, byOperator),
                                otherCertificates(),
                                anchor("file", "file-name", "site.cert")),
                        entry("cert-to-publish", "site.cert"),
                        entry("cert-to-publish", "operator.cert"),
                        entry("cert-to-publish", "router.cert"));
        StringBuilder text = new StringBuilder();
        print(section, "", text);
        return text.toString();
    }

    private static ConfigNode routing(ConfigNode anchor) {
        String lsa = "^<localhop>([^<nlsr>]*)<nlsr><LSA>(<>+)<>{4}$";
        String dataset = "^([^<nlsr>]+)<nlsr>[<lsdb><routing-table>]";
        return block(
                "validator",
                sameName("hello", "^([^<nlsr>]+)<nlsr><INFO><>{2}$", "\\1", INSTANCE_KEY),
                sameName("LSA", lsa, "\\1\\2", INSTANCE_KEY),
                sameName("dataset", dataset, "\\1", "^([^<KEY><nlsr>]+)<nlsr>?" + KEY),
                sameName(
                        "router certificate",
                        "^([^<KEY><%C1.Router>]+)<%C1.Router>[^<KEY><nlsr>]+" + CERTIFICATE,
                        "\\1",
                        OPERATOR_KEY),
                otherCertificates(),
                anchor);
    }

    private static ConfigNode otherCertificates() {
        ConfigNode checker =
                block("checker", entry("type", "hierarchical"), entry("sig-type", "ecdsa-sha256"));
        return rule("certificate", "data", "^[^<KEY>]*" + CERTIFICATE, checker);
    }

    /** The part of the packet's name that is captured must equal that of the key's. */
    private static ConfigNode sameName(String id, String packet, String expand, String key) {
        ConfigNode relation =
                block(
                        "hyper-relation",
                        entry("k-regex", key),
                        entry("k-expand", "\\1"),
                        entry("h-relation", "equal"),
                        entry("p-regex", packet),
                        entry("p-expand", expand));
        return rule(id, "data", packet, customized(relation));
    }

    private static ConfigNode customized(ConfigNode condition) {
        return block(
                "checker",
                entry("type", "customized"),
                entry("sig-type", "ecdsa-sha256"),
                block("key-locator", entry("type", "name"), condition));
    }

    private static ConfigNode rule(String id, String target, String regex, ConfigNode checker) {
        ConfigNode filter = block("filter", entry("type", "name"), entry("regex", regex));
        return block("rule", entry("id", id), entry("for", target), filter, checker);
    }

    private static ConfigNode anchor(String type, String key, String value) {
        return block("trust-anchor", entry("type", type), entry(key, value));
    }

    private static ConfigNode block(String key, ConfigNode... children) {
        return new ConfigNode(key, "", List.of(children), BUILT_IN);
    }

    private static ConfigNode entry(String key, String value) {
        return new ConfigNode(key, value, List.of(), BUILT_IN);
    }

    private static void print(ConfigNode node, String indent, StringBuilder text) {
        text.append(indent).append(node.key());
        if (node.children().isEmpty()) {
            String value = node.value().replace("\\", "\\\\");
            text.append(' ').append(value.matches("[\\w.\\\\-]+") ? value : '"' + value + '"');
        } else {
            text.append('\n').append(indent).append("{\n");
            node.children().forEach(child -> print(child, indent + "  ", text));
            text.append(indent).append('}');
        }
        text.append('\n');
    }
}
