package org.waypost.security.trust;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.waypost.api.config.ConfigNode;
import org.waypost.packet.Name;
import org.waypost.packet.SignatureInfo;
import org.waypost.security.KeyNames;
import org.waypost.security.internal.Text;
import org.waypost.security.regex.NameRegex;

/** Reads {@code rule} blocks. A part with a problem is reported and left out. */
final class RuleReader {
    private static final List<String> BY_NAME = List.of("name");
    private static final List<String> RELATIONS =
            List.of("equal", "is-prefix-of", "is-strict-prefix-of");

    private interface Relation {
        boolean holds(Name left, Name right);
    }

    private RuleReader() {}

    static Rule rule(Fields rule) {
        rule.allowing("id", "for", "filter", "checker");
        String id = rule.value("id", Text::printable).orElse("");
        String target = rule.keyword("for", List.of("data", "interest")).orElse("");
        List<Predicate<Name>> filters = new ArrayList<>();
        for (ConfigNode filter : rule.all("filter")) {
            filter(rule.inside(filter)).ifPresent(filters::add);
        }
        if (!rule.has("checker")) {
            rule.one("checker");
        }
        List<Rule.Checker> checkers = new ArrayList<>();
        for (ConfigNode checker : rule.all("checker")) {
            checker(rule.inside(checker)).ifPresent(checkers::add);
        }
        return new Rule(id, target.equals("interest"), List.copyOf(filters), List.copyOf(checkers));
    }

    private static Optional<Predicate<Name>> filter(Fields filter) {
        filter.keyword("type", BY_NAME);
        if (filter.has("regex")) {
            return filter.allowing("type", "regex")
                    .value("regex", NameRegex::new)
                    .map(regex -> regex::matches);
        }
        return relatedName(filter.allowing("type", "name", "relation", "regex"));
    }

    private static Optional<Predicate<Name>> relatedName(Fields fields) {
        Optional<Name> name = fields.value("name", Name::parse);
        return relation(fields, "relation")
                .flatMap(relation -> name.map(left -> right -> relation.holds(left, right)));
    }

    private static Optional<Relation> relation(Fields fields, String key) {
        return fields.keyword(key, RELATIONS)
                .map(
                        word ->
                                switch (word) {
                                    case "equal" -> Name::equals;
                                    case "is-prefix-of" -> Name::isPrefixOf;
                                    default -> (a, b) -> a.size() < b.size() && a.isPrefixOf(b);
                                });
    }

    private static Optional<Rule.Checker> checker(Fields checker) {
        Optional<String> kind = checker.keyword("type", List.of("customized", "hierarchical"));
        int type =
                checker.has("sig-type")
                        ? checker.keyword("sig-type", Rule.SIGNATURE_TYPES.keySet())
                                .map(Rule.SIGNATURE_TYPES::get)
                                .orElse(SignatureInfo.SHA256_WITH_ECDSA)
                        : SignatureInfo.SHA256_WITH_ECDSA;
        if (kind.equals(Optional.of("hierarchical"))) {
            checker.allowing("type", "sig-type");
            return Optional.of(
                    new Rule.Checker(type, (packet, key) -> identityOf(key).isPrefixOf(packet)));
        }
        checker.allowing("type", "sig-type", "key-locator");
        if (!checker.has("key-locator")
                && (kind.isEmpty() || type == SignatureInfo.DIGEST_SHA256)) {
            return Optional.of(new Rule.Checker(type, (packet, key) -> false));
        }
        return checker.one("key-locator")
                .flatMap(node -> keyLocator(checker.inside(node)))
                .map(condition -> new Rule.Checker(type, condition));
    }

    private static Optional<Rule.KeyCondition> keyLocator(Fields locator) {
        locator.keyword("type", BY_NAME);
        if (locator.has("hyper-relation")) {
            return locator.allowing("type", "hyper-relation")
                    .one("hyper-relation")
                    .flatMap(node -> hyperRelation(locator.inside(node)));
        }
        if (locator.has("regex")) {
            return locator.allowing("type", "regex")
                    .value("regex", NameRegex::new)
                    .map(regex -> (packet, key) -> regex.matches(key));
        }
        return relatedName(locator.allowing("type", "name", "relation", "regex", "hyper-relation"))
                .map(related -> (packet, key) -> related.test(identityOf(key)));
    }

    private static Optional<Rule.KeyCondition> hyperRelation(Fields fields) {
        fields.allowing("k-regex", "k-expand", "h-relation", "p-regex", "p-expand");
        var ofKey = expansion(fields, "k");
        Optional<Relation> relation = relation(fields, "h-relation");
        var ofPacket = expansion(fields, "p");
        if (ofKey.isEmpty() || relation.isEmpty() || ofPacket.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                (packet, key) -> {
                    Optional<Name> left = ofKey.get().apply(key);
                    Optional<Name> right = ofPacket.get().apply(packet);
                    return left.isPresent()
                            && right.isPresent()
                            && relation.get().holds(left.get(), right.get());
                });
    }

    private static Optional<Function<Name, Optional<Name>>> expansion(Fields fields, String side) {
        return fields.value(side + "-regex", NameRegex::new)
                .flatMap(regex -> fields.value(side + "-expand", regex::expansion));
    }

    private static Name identityOf(Name locator) {
        return KeyNames.keyOf(locator).orElseThrow().prefix(-2);
    }
}
