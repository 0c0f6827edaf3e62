package org.waypost.itests.baseline;

import aQute.bnd.classfile.Attribute;
import aQute.bnd.classfile.ClassFile;
import aQute.bnd.classfile.MethodInfo;
import aQute.bnd.classfile.SignatureAttribute;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Resource;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import aQute.bnd.version.Version;
import java.io.DataInputStream;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A bundle's exported packages as bnd sees them, as text. Each line is one element, below the one
 * that it belongs to: its type, what adding it and removing it mean, and its name.
 */
final class Signature {
    private static final String FORMAT = "waypost-api 1";
    private static final Set<Type> IGNORED = Set.of(Type.ANNOTATED, Type.CLASS_VERSION);

    private final Tree tree;
    private final String text;

    private Signature(String text) throws Exception {
        this.text = text;
        Deque<String> lines = new ArrayDeque<>(text.lines().toList());
        if (!FORMAT.equals(lines.poll())) {
            throw new IllegalArgumentException("a signature starts with " + FORMAT);
        }
        tree = new DiffPluginImpl().deserialize(read(lines));
    }

    static Signature parse(String text) throws Exception {
        return new Signature(text);
    }

    /** Of a bundle's jar, or of its classes with their manifest. */
    static Signature of(Path bundle) throws Exception {
        try (Jar jar = new Jar(bundle.toFile())) {
            StringBuilder text = new StringBuilder(FORMAT + "\n");
            Tree.Data api = new DiffPluginImpl().tree(jar).get("<api>").serialize();
            for (Tree.Data pack : api.children) {
                for (Tree.Data type : pack.children) {
                    addGenerics(pack.name, type, jar);
                }
            }
            write(api, 0, text);
            return new Signature(text.toString());
        }
    }

    /** bnd compares erased parameters, but a changed type argument breaks a plugin too. */
    private static void addGenerics(String pack, Tree.Data type, Jar jar) throws Exception {
        if (!type.name.startsWith(pack + ".")) {
            return;
        }
        String simpleName = type.name.substring(pack.length() + 1).replace('.', '$');
        Resource file = jar.getResource(pack.replace('.', '/') + "/" + simpleName + ".class");
        List<Tree.Data> children = new ArrayList<>(List.of(type.children));
        try (var in = new DataInputStream(file.openInputStream())) {
            for (MethodInfo method : ClassFile.parseClassFile(in).methods) {
                boolean visible = (method.access & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
                for (Attribute attribute : method.attributes) {
                    if (visible && attribute instanceof SignatureAttribute generic) {
                        String line = "METHOD MINOR MAJOR " + method.name + generic.signature;
                        children.add(read(new ArrayDeque<>(List.of(line))));
                    }
                }
            }
        }
        type.children = children.toArray(Tree.Data[]::new);
    }

    String text() {
        return text;
    }

    /** What keeps this from following a release. */
    List<String> problemsAfter(Signature release) {
        List<String> problems = new ArrayList<>();
        for (Diff pack : tree.diff(release.tree).getChildren()) {
            if (pack.getDelta() == Delta.REMOVED) {
                problems.add(pack.getName() + " is no longer exported");
            } else if (pack.getDelta() != Delta.ADDED) {
                judge(pack, problems);
            }
        }
        return problems;
    }

    private static void judge(Diff pack, List<String> problems) {
        Version was = versionOf(pack.getOlder());
        Version is = versionOf(pack.getNewer());
        Version next = new Version(was.getMajor(), was.getMinor() + 1, 0);
        if (pack.getDelta() == Delta.MAJOR) {
            problems.add(pack.getName() + " breaks released plugins:" + causes(pack, ""));
        } else if (is.getMajor() != was.getMajor() || is.compareTo(was) < 0) {
            problems.add(
                    "%s at %s no longer serves plugins of %s".formatted(pack.getName(), is, was));
        } else if (pack.getDelta() == Delta.MINOR && is.compareTo(next) < 0) {
            problems.add(
                    "%s has additions, so its package-info.java needs @Version(\"%s\"):%s"
                            .formatted(pack.getName(), next, causes(pack, "")));
        }
    }

    /** The additions and removals that make a difference as grave as it is. */
    private static String causes(Diff parent, String place) {
        StringBuilder lines = new StringBuilder();
        for (Diff child : parent.getChildren()) {
            boolean added = child.getDelta() == Delta.ADDED;
            if (added || child.getDelta() == Delta.REMOVED) {
                Delta gravity = added ? child.getNewer().ifAdded() : child.getOlder().ifRemoved();
                if (gravity == parent.getDelta()) {
                    lines.append(added ? "\n  + " : "\n  - ").append(place).append(child.getName());
                }
            } else if (child.getDelta() == parent.getDelta()) {
                lines.append(causes(child, place + child.getName() + " "));
            }
        }
        return lines.toString();
    }

    private static Version versionOf(Tree pack) {
        return Stream.of(pack.getChildren())
                .filter(child -> child.getType() == Type.VERSION)
                .map(child -> Version.parseVersion(child.getName()))
                .findFirst()
                .orElse(Version.emptyVersion);
    }

    private static void write(Tree.Data element, int depth, StringBuilder text) {
        text.append(" ".repeat(depth))
                .append("%s %s %s ".formatted(element.type, element.add, element.rem))
                .append(element.name.replaceAll("\\R", " "))
                .append('\n');
        for (Tree.Data child : element.children) {
            if (!IGNORED.contains(child.type)) {
                write(child, depth + 1, text);
            }
        }
    }

    private static Tree.Data read(Deque<String> lines) {
        String line = lines.remove();
        String[] words = line.stripLeading().split(" ", 4);
        Tree.Data element = new Tree.Data();
        element.type = Type.valueOf(words[0]);
        element.add = Delta.valueOf(words[1]);
        element.rem = Delta.valueOf(words[2]);
        element.name = words[3];
        List<Tree.Data> children = new ArrayList<>();
        while (!lines.isEmpty() && depthOf(lines.element()) > depthOf(line)) {
            children.add(read(lines));
        }
        element.children = children.toArray(Tree.Data[]::new);
        return element;
    }

    private static int depthOf(String line) {
        return line.length() - line.stripLeading().length();
    }
}
