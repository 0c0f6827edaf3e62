package org.waypost.security.trust;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.packet.Name;
import org.waypost.packet.PacketSignature;
import org.waypost.security.Certificate;
import org.waypost.security.KeyType;
import org.waypost.security.regex.RegexLimitException;

/** Rules and trust anchors. Immutable, so any number of {@link Validator}s may share one. */
public final class TrustSchema {
    /** As {@code trust-anchor { type any }}: no signature is checked. */
    public static final TrustSchema ANY = new TrustSchema(true, List.of(), List.of(), Map.of());

    /** Refuses everything. */
    public static final TrustSchema NONE = new TrustSchema(false, List.of(), List.of(), Map.of());

    private static final Logger LOG = LoggerFactory.getLogger(TrustSchema.class);

    private final boolean acceptsAny;
    private final List<Rule> rules;
    private final List<Certificate> fixedAnchors;
    private final Map<AnchorSource, List<Certificate>> refreshedAnchors;

    TrustSchema(
            boolean acceptsAny,
            List<Rule> rules,
            List<Certificate> fixedAnchors,
            Map<AnchorSource, List<Certificate>> refreshedAnchors) {
        this.acceptsAny = acceptsAny;
        this.rules = rules;
        this.fixedAnchors = List.copyOf(fixedAnchors);
        this.refreshedAnchors = new LinkedHashMap<>(refreshedAnchors);
    }

    /**
     * Reads a validator section, and once now the anchor files that it names, so that a bad one is
     * a problem of the section. An absent or faulty section gives {@link #NONE}.
     */
    public static TrustSchema read(ConfigBlock section) {
        return new SchemaReader(section::problem, section::warning).read(section.entries());
    }

    /** Reads the entries of a validator section. Warnings go to the log. */
    public static TrustSchema parse(List<ConfigNode> entries) throws ConfigException {
        List<String> problems = new ArrayList<>();
        TrustSchema schema =
                new SchemaReader(
                                (where, message) -> problems.add(where + ": " + message),
                                (where, message) -> LOG.warn("{}: {}", where, message))
                        .read(entries);
        if (!problems.isEmpty()) {
            throw new ConfigException(String.join("\n", problems));
        }
        return schema;
    }

    /**
     * Accepts Interests that one of these certificates signed itself, with any type of key, as
     * {@code authorizations} does. No Data passes, so there are no chains.
     */
    public static TrustSchema signedDirectlyBy(Collection<Certificate> signers) {
        List<Rule.Checker> anyKey =
                Stream.of(KeyType.values())
                        .map(type -> new Rule.Checker(type.signatureType(), (name, key) -> true))
                        .toList();
        Rule rule = new Rule("listed certificates", true, List.of(), anyKey);
        return new TrustSchema(false, List.of(rule), List.copyOf(signers), Map.of());
    }

    /** Whether any signer is allowed. */
    public boolean acceptsAny() {
        return acceptsAny;
    }

    List<Certificate> fixedAnchors() {
        return fixedAnchors;
    }

    Map<AnchorSource, List<Certificate>> refreshedAnchors() {
        return Collections.unmodifiableMap(refreshedAnchors);
    }

    boolean allowsChains() {
        return rules.stream().anyMatch(rule -> !rule.forInterests());
    }

    /** The first rule that covers the name decides. */
    void check(boolean isInterest, PacketSignature signature) throws Refusal {
        Name name = signature.signedName();
        try {
            for (Rule rule : rules) {
                if (rule.covers(isInterest, name)) {
                    rule.check(signature);
                    return;
                }
            }
        } catch (RegexLimitException e) {
            throw new Refusal(Failure.LIMIT, name + " takes too much work to match with the rules");
        }
        throw new Refusal(
                Failure.NO_RULE, "no rule covers " + (isInterest ? "Interest " : "Data ") + name);
    }
}
