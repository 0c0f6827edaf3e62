package org.waypost.config;

import org.waypost.api.config.ConfigNode;

/** Lays out an INFO file. */
final class InfoWriter {
    private final StringBuilder text = new StringBuilder();
    private int depth;

    void comment(String comment) {
        line("; " + InfoText.printable(comment).replace('\n', ' '));
    }

    void value(String key, String value) {
        line(InfoText.word(key) + (value.isEmpty() ? "" : " " + InfoText.word(value)));
    }

    void block(String key, String value, Runnable content) {
        value(key, value);
        line("{");
        depth++;
        content.run();
        depth--;
        line("}");
    }

    void node(ConfigNode node) {
        if (node.children().isEmpty()) {
            value(node.key(), node.value());
        } else {
            block(node.key(), node.value(), () -> node.children().forEach(this::node));
        }
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void line(String line) {
        text.append("  ".repeat(depth)).append(line).append('\n');
    }
}
