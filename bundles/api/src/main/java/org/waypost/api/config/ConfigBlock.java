package org.waypost.api.config;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Reads one block. A bad value is recorded as a problem and the fallback returned, so that all
 * mistakes are reported together. A key that its owner never asks for is an error, with the nearest
 * known key as a suggestion. What is asked for, defaults included, is what {@code waypost check}
 * prints. Of a repeated key the last counts, unless {@link #firstWins()} was called.
 */
@ProviderType
public interface ConfigBlock {
    /** False for a block that the file leaves out; it then gives only fallbacks. */
    boolean isPresent();

    Location location();

    /** The place of a key, or the block's own if the key is left out. */
    Location location(String key);

    boolean has(String key);

    /** Makes the first of a repeated key count, as NFD does in {@code tables}. */
    ConfigBlock firstWins();

    /** Makes an unknown key a warning, where NFD passes over it. */
    ConfigBlock tolerateUnknownKeys();

    /** {@code yes} or {@code no}, in any letter case. */
    boolean flag(String key, boolean fallback);

    long integer(String key, long fallback, long least, long most);

    String text(String key, String fallback);

    /** One of some words, in any letter case; returned as {@code allowed} spells it. */
    String choice(String key, String fallback, Collection<String> allowed);

    /** A value that a function reads, or refuses with an {@link IllegalArgumentException}. */
    <T> Optional<T> parsed(String key, Function<String, T> parser);

    /** A nested block, present or not. A second one with this key is an error. */
    ConfigBlock block(String key);

    /** Every nested block with this key. */
    List<ConfigBlock> blocks(String key);

    /** All entries as written, for lists and for languages of their own. None is then unknown. */
    List<ConfigNode> entries();

    void problem(Location where, String message);

    void warning(Location where, String message);
}
