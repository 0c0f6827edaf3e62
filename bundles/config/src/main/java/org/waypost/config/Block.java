package org.waypost.config;

import static org.waypost.config.InfoText.quote;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.waypost.api.config.ConfigBlock;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;
import org.waypost.api.config.Suggestions;

/** One block during one reading. It remembers what its owners asked for. */
final class Block implements ConfigBlock {
    private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]{1,40}");

    private final String path;
    private final ConfigNode node;
    private final boolean present;
    private final Findings findings;
    private final Map<String, List<ConfigNode>> written = new LinkedHashMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> delegated = new HashSet<>();
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, List<Block>> nested = new LinkedHashMap<>();
    private final Map<String, Block> absent = new HashMap<>();
    private boolean firstWins;
    private boolean tolerant;
    private boolean listed;
    private boolean presenceMatters;
    private boolean section;

    private Block(String path, ConfigNode node, boolean present, Findings findings) {
        this.path = path;
        this.node = node;
        this.present = present;
        this.findings = findings;
        for (ConfigNode child : node.children()) {
            written.computeIfAbsent(child.key(), key -> new ArrayList<>()).add(child);
        }
    }

    static Block of(ConfigFile file, Findings findings) {
        var top = new ConfigNode("", "", file.entries(), new Location(file.path(), 0));
        return new Block(file.role(), top, true, findings);
    }

    /** The block at a dotted path, which is then hidden from the owners of those around it. */
    Block section(String dottedPath) {
        Block block = this;
        for (String key : dottedPath.isEmpty() ? new String[0] : dottedPath.split("\\.", -1)) {
            block.delegated.add(key);
            block = block.block(key);
        }
        block.section = true;
        return block;
    }

    @Override
    public boolean isPresent() {
        presenceMatters = true;
        return present;
    }

    @Override
    public Location location() {
        return node.location();
    }

    @Override
    public Location location(String key) {
        List<ConfigNode> nodes = named(key);
        return nodes.isEmpty() ? location() : winner(nodes).location();
    }

    @Override
    public boolean has(String key) {
        asked.add(key);
        return !named(key).isEmpty();
    }

    @Override
    public ConfigBlock firstWins() {
        firstWins = true;
        return this;
    }

    @Override
    public ConfigBlock tolerateUnknownKeys() {
        tolerant = true;
        return this;
    }

    @Override
    public boolean flag(String key, boolean fallback) {
        return choice(key, fallback ? "yes" : "no", List.of("yes", "no")).equals("yes");
    }

    @Override
    public long integer(String key, long fallback, long least, long most) {
        long result = fallback;
        Optional<ConfigNode> entry = scalar(key);
        if (entry.isPresent()) {
            String text = entry.get().value();
            BigInteger number = INTEGER.matcher(text).matches() ? new BigInteger(text) : null;
            if (number != null
                    && number.bitLength() < Long.SIZE
                    && number.longValue() >= least
                    && number.longValue() <= most) {
                result = number.longValue();
            } else {
                refuse(entry.get(), "is not a whole number from " + least + " to " + most + ".");
            }
        }
        values.put(key, Long.toString(result));
        return result;
    }

    @Override
    public String text(String key, String fallback) {
        Optional<ConfigNode> entry = scalar(key);
        if (entry.isPresent() && entry.get().value().isEmpty() && !fallback.isEmpty()) {
            problem(entry.get().location(), key + " needs a value on the same line.");
            return fallback;
        }
        String result = entry.map(ConfigNode::value).orElse(fallback);
        if (!result.isEmpty()) {
            values.put(key, result);
        }
        return result;
    }

    @Override
    public String choice(String key, String fallback, Collection<String> allowed) {
        String result = fallback;
        Optional<ConfigNode> entry = scalar(key);
        if (entry.isPresent()) {
            String text = entry.get().value();
            Optional<String> match = allowed.stream().filter(text::equalsIgnoreCase).findFirst();
            if (match.isEmpty()) {
                refuse(
                        entry.get(),
                        "is not allowed."
                                + Suggestions.didYouMean(text, allowed)
                                + "\n  Allowed: "
                                + String.join(", ", allowed)
                                + ".");
            }
            result = match.orElse(fallback);
        }
        values.put(key, result);
        return result;
    }

    @Override
    public <T> Optional<T> parsed(String key, Function<String, T> parser) {
        Optional<ConfigNode> entry = scalar(key);
        try {
            entry.ifPresent(found -> values.put(key, found.value()));
            return entry.map(ConfigNode::value).map(parser);
        } catch (IllegalArgumentException e) {
            refuse(entry.orElseThrow(), "cannot be used: " + e.getMessage());
            return Optional.empty();
        }
    }

    @Override
    public Block block(String key) {
        List<Block> blocks = children(key);
        if (blocks.isEmpty()) {
            return absent.computeIfAbsent(
                    key,
                    unused ->
                            new Block(
                                    path + "." + key,
                                    new ConfigNode(key, "", List.of(), location()),
                                    false,
                                    findings));
        }
        for (Block repeat : blocks.subList(1, blocks.size())) {
            repeat.listed = true;
            problem(
                    repeat.location(),
                    quote(key)
                            + " was given already at "
                            + blocks.get(0).location()
                            + ". Merge the two.");
        }
        return blocks.get(0);
    }

    @Override
    public List<ConfigBlock> blocks(String key) {
        return List.copyOf(children(key));
    }

    @Override
    public List<ConfigNode> entries() {
        listed = true;
        if (section && !node.value().isEmpty() && written.isEmpty()) {
            asked.add(node.key());
            return List.of(node);
        }
        return node.children().stream().filter(child -> !delegated.contains(child.key())).toList();
    }

    @Override
    public void problem(Location where, String message) {
        findings.problem(where, message);
    }

    @Override
    public void warning(Location where, String message) {
        findings.warning(where, message);
    }

    /** Reports what nobody asked for, here and below. Sections of other owners only if wanted. */
    void reportUnknownKeys(boolean intoSections) {
        if (!node.value().isEmpty() && !isPlainValue()) {
            refuse(node, "is not expected: " + node.key() + " takes a block in { }.");
        }
        ConfigNode previous = node;
        for (ConfigNode child : node.children()) {
            if (!listed && !asked.contains(child.key())) {
                boolean spilled =
                        !previous.value().isEmpty() && previous.location().equals(child.location());
                reportUnknown(child, spilled);
            }
            previous = child;
        }
        nested.forEach(
                (key, blocks) -> {
                    if (intoSections || !delegated.contains(key)) {
                        blocks.forEach(block -> block.reportUnknownKeys(intoSections));
                    }
                });
    }

    /** Writes the settings that this block gives. */
    void describe(InfoWriter out) {
        values.forEach(out::value);
        for (ConfigNode child : node.children()) {
            String key = child.key();
            if ((listed || asked.contains(key))
                    && !values.containsKey(key)
                    && !nested.containsKey(key)) {
                out.node(child);
            }
        }
        nested.forEach(
                (key, blocks) -> {
                    blocks.forEach(block -> block.describeAsEntry(out));
                    Optional.ofNullable(absent.get(key))
                            .ifPresent(block -> block.describeAsEntry(out));
                });
    }

    private void describeAsEntry(InfoWriter out) {
        if (isPlainValue()) {
            String value = values.getOrDefault(node.key(), node.value());
            if (!value.isEmpty()) {
                out.value(node.key(), value);
            }
        } else if (present || (!presenceMatters && !(values.isEmpty() && nested.isEmpty()))) {
            out.block(node.key(), "", () -> describe(out));
        }
    }

    private void reportUnknown(ConfigNode entry, boolean spilled) {
        String key = entry.key();
        Set<String> known = KnownSections.inside(path);
        if (known.contains(key)) {
            warning(
                    entry.location(),
                    quote(pathOf(key))
                            + " has no effect: the plugin that reads it is not installed."
                            + KnownSections.remedy(path, key));
            return;
        }
        String place =
                path.contains(".") ? "key in " + path.substring(path.indexOf('.') + 1) : "section";
        String message = quote(key) + " is not a known " + place + ".";
        if (spilled) {
            message += " If it is part of the value before it, put the value in quotes.";
        }
        if (!findings.isCrowded()) {
            Set<String> candidates = new TreeSet<>(asked);
            candidates.addAll(known);
            message += Suggestions.didYouMean(key, candidates);
            message +=
                    candidates.isEmpty() ? "" : "\n  Known: " + String.join(", ", candidates) + ".";
        }
        if (tolerant) {
            warning(entry.location(), message + "\n  The key is ignored.");
        } else {
            problem(entry.location(), message);
        }
    }

    private String pathOf(String key) {
        String whole = path + "." + key;
        return whole.substring(whole.indexOf('.') + 1);
    }

    /** Whether this is a section that its owner reads as one key with a value. */
    private boolean isPlainValue() {
        return section && written.isEmpty() && asked.contains(node.key());
    }

    private List<ConfigNode> named(String key) {
        if (section && present && written.isEmpty() && key.equals(node.key())) {
            return List.of(node);
        }
        return written.getOrDefault(key, List.of());
    }

    private ConfigNode winner(List<ConfigNode> repeats) {
        return repeats.get(firstWins ? 0 : repeats.size() - 1);
    }

    private Optional<ConfigNode> scalar(String key) {
        if (!has(key)) {
            return Optional.empty();
        }
        List<ConfigNode> repeats = named(key);
        ConfigNode entry = winner(repeats);
        if (repeats.size() > 1) {
            warning(
                    entry.location(),
                    key + " is given " + repeats.size() + " times; this one counts.");
        }
        if (!entry.children().isEmpty()) {
            problem(entry.location(), key + " takes a value, not a block.");
            return Optional.empty();
        }
        return Optional.of(entry);
    }

    private List<Block> children(String key) {
        asked.add(key);
        return nested.computeIfAbsent(
                key,
                unused ->
                        written.getOrDefault(key, List.of()).stream()
                                .map(child -> new Block(path + "." + key, child, true, findings))
                                .toList());
    }

    private void refuse(ConfigNode entry, String reason) {
        problem(entry.location(), entry.key() + " " + quote(entry.value()) + " " + reason);
    }
}
