package org.waypost.itests.delivery;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.waypost.itests.Distribution;

/** The code blocks of a page under docs/. */
record Page(List<Block> blocks) {
    record Block(String language, String text) {}

    static Page read(String name) throws IOException {
        String text = Files.readString(Distribution.checkout().resolve("docs").resolve(name));
        return new Page(
                Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```")
                        .matcher(text)
                        .results()
                        .map(block -> new Block(block.group(1), block.group(2)))
                        .toList());
    }

    String blockWith(String words) {
        return blocks.stream()
                .map(Block::text)
                .filter(text -> text.contains(words))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the page has no block with " + words));
    }
}
