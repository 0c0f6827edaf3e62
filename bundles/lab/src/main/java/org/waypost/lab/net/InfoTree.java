package org.waypost.lab.net;

import java.util.ArrayList;
import java.util.List;
import org.waypost.config.InfoText;

/** Builds the text of an nfd.conf or nlsr.conf. */
final class InfoTree {
    private final String key;
    private final List<InfoTree> children = new ArrayList<>();
    private String value = "";
    private boolean isBlock;

    InfoTree(String key) {
        this.key = key;
    }

    /** Adds an entry, even if there is one of this key. */
    InfoTree add(String childKey) {
        InfoTree child = new InfoTree(childKey);
        children.add(child);
        isBlock = true;
        return child;
    }

    /** The first entry at a path such as {@code tables.cs_policy}, made if there is none. */
    InfoTree at(String path) {
        InfoTree node = this;
        for (String step : path.split("\\.", -1)) {
            InfoTree parent = node;
            node =
                    parent.children.stream()
                            .filter(child -> child.key.equals(step))
                            .findFirst()
                            .orElseGet(() -> parent.add(step));
        }
        return node;
    }

    /** Sets the value at a path, and returns this entry. */
    InfoTree set(String path, Object text) {
        at(path).setValue(text.toString());
        return this;
    }

    void setValue(String text) {
        value = text;
    }

    /** What is inside this entry. */
    String content() {
        StringBuilder text = new StringBuilder();
        children.forEach(child -> child.print("", text));
        return text.toString();
    }

    private void print(String indent, StringBuilder text) {
        text.append(indent).append(InfoText.word(key));
        text.append(value.isEmpty() ? "" : " " + InfoText.word(value)).append('\n');
        if (isBlock) {
            text.append(indent).append("{\n");
            children.forEach(child -> child.print(indent + "  ", text));
            text.append(indent).append("}\n");
        }
    }
}
