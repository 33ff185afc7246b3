package shebangrun.jshell.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.text.Source;

/**
 * A script as ordinary Java. Its declarations are static members of a class, and each statement is a method. Where a
 * name is declared again, a subclass begins, whose members hide the earlier ones.
 */
final class Outline {
    /** Every name of our own starts with this. */
    static final String OWN = "$$";

    static final String PACKAGE = OWN + "outline";
    static final Pattern OWN_QUALIFIER = Pattern.compile("\\$\\$\\w+\\.");
    private static final Pattern IGNORED_MODIFIER = Pattern.compile("\\b(static|private)\\b");

    /** A stretch of the outline that is a copy of a chunk's text, from a position in that on. */
    private record Copy(int length, Chunk chunk, int from) {}

    private final StringBuilder text = new StringBuilder("package " + PACKAGE + ";\n");
    private final TreeMap<Integer, Copy> copies = new TreeMap<>();
    private final Map<String, Integer> varCounts = new HashMap<>();
    private final Map<String, String> typesOfVars;
    private int generation;

    private Outline(List<Shape> shapes, Chunk focus, Map<String, String> typesOfVars) {
        this.typesOfVars = typesOfVars;
        writeImports(shapes, focus);
    }

    static Outline ofEverything(List<Shape> shapes, Map<String, String> typesOfVars) {
        Outline outline = new Outline(shapes, null, typesOfVars);
        outline.writeClasses(shapes, shape -> outline.write(shape, true));
        return outline;
    }

    /** Only one snippet is there in full, if any, which is much less to compile. */
    static Outline ofDeclarations(List<Shape> shapes, Chunk focus, Map<String, String> typesOfVars) {
        Outline outline = new Outline(shapes, focus, typesOfVars);
        outline.writeClasses(shapes, shape -> {
            if (shape.chunk() == focus && shape.kind() == Shape.Kind.VAR) {
                outline.writeInMethod("", shape, shape.modifiers());
            } else {
                outline.write(shape, shape.chunk() == focus);
            }
        });
        return outline;
    }

    /** A field cannot be declared with `var`, so here the variables are locals, of which javac can tell the types. */
    static Outline forInference(List<Shape> shapes) {
        Outline outline = new Outline(shapes, null, Map.of());
        outline.writeClasses(shapes, shape -> {
            if (shape.kind() == Shape.Kind.CLASS || shape.kind() == Shape.Kind.METHOD) {
                outline.write(shape, false);
            }
        });
        outline.text.append("class " + OWN + "Locals extends " + classOf(outline.generation) + " { void run() {\n");
        for (Shape shape : shapes) {
            if (shape.kind() == Shape.Kind.VAR) {
                // The value may use an earlier variable of the same name.
                String key = outline.nextKeyOf(shape);
                outline.text.append("var " + key + " = "
                        + shape.chunk().text().substring(varHead(shape).end()));
                outline.text.append("\n; var " + shape.names().get(0) + " = " + key + ";\n");
            } else if (shape.kind() == Shape.Kind.VARIABLE) {
                outline.text
                        .append(withoutBodies(shape).substring(shape.modifiers()))
                        .append("\n;");
            }
        }
        outline.text.append("}}");
        return outline;
    }

    String text() {
        return text.toString();
    }

    /** Where an offset of a source is in the outline. Negative if it is not there. */
    int positionOf(Source source, int offset) {
        for (var entry : copies.entrySet()) {
            Copy copy = entry.getValue();
            Chunk chunk = copy.chunk();
            boolean mayHold = chunk.source() == source && chunk.start() <= offset && offset < chunk.end();
            for (int step = copy.length() - 1; mayHold && step >= 0; step--) {
                if (chunk.offsetOf(copy.from() + step) == offset) {
                    return entry.getKey() + step;
                }
            }
        }
        return -1;
    }

    /** Where a stretch of the outline is in its file. Null for text of our own. */
    String spanOf(int start, int end) {
        var entry = copies.floorEntry(start);
        if (entry == null || start >= entry.getKey() + entry.getValue().length()) {
            return null;
        }
        Chunk chunk = entry.getValue().chunk();
        int shift = entry.getValue().from() - entry.getKey();
        return chunk.source().span(chunk.offsetOf(start + shift), chunk.offsetOf(end + shift));
    }

    /** Where the whole snippet is from which a position was copied. */
    String spanOfSnippetAt(int position) {
        Chunk chunk = copies.floorEntry(position).getValue().chunk();
        return chunk.source()
                .span(chunk.start(), chunk.offsetOf(chunk.text().stripTrailing().length()));
    }

    /** Of two classes with one name, the later import counts. Earlier classes see a later one's new members. */
    private void writeImports(List<Shape> shapes, Chunk focus) {
        Set<String> imported = new HashSet<>();
        for (int index = shapes.size() - 1; index >= 0; index--) {
            Shape shape = shapes.get(index);
            String code = shape.chunk().text();
            if (shape.kind() == Shape.Kind.IMPORT
                    && (code.contains("static") || shape.names().stream().allMatch(imported::add))) {
                copy(shape.chunk(), code, 0);
                text.append(code.contains(";") ? "\n" : "\n;");
            }
        }
        Set<String> declared = new HashSet<>();
        List<Integer> generations = generationsOf(shapes);
        for (int index = 0; index < shapes.size(); index++) {
            Shape shape = shapes.get(index);
            for (String name : shape.kind() == Shape.Kind.IMPORT ? List.<String>of() : shape.names()) {
                if (declared.add(name) && generations.get(index) > 0 && shape.chunk() != focus) {
                    text.append(
                            "import static " + PACKAGE + "." + classOf(generations.get(index)) + "." + name + ";\n");
                }
            }
        }
    }

    private static List<Integer> generationsOf(List<Shape> shapes) {
        List<Integer> generations = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        int generation = 0;
        for (Shape shape : shapes) {
            if (shape.kind() != Shape.Kind.IMPORT && shape.keys().stream().anyMatch(keys::contains)) {
                generation++;
                keys.clear();
            }
            keys.addAll(shape.keys());
            generations.add(generation);
        }
        return generations;
    }

    private void writeClasses(List<Shape> shapes, Consumer<Shape> writer) {
        List<Integer> generations = generationsOf(shapes);
        text.append("abstract class " + classOf(0) + " {\n");
        for (int index = 0; index < shapes.size(); index++) {
            if (generations.get(index) > generation) {
                generation++;
                text.append(
                        "}\nabstract class " + classOf(generation) + " extends " + classOf(generation - 1) + " {\n");
            }
            writer.accept(shapes.get(index));
        }
        text.append("}\n");
    }

    private void write(Shape shape, boolean isInFull) {
        Chunk chunk = shape.chunk();
        switch (shape.kind()) {
            case IMPORT -> {}
            case STATEMENT -> {
                if (isInFull) {
                    writeInMethod("", shape, 0);
                }
            }
            case VAR -> {
                Matcher head = varHead(shape);
                text.append("static " + typesOfVars.getOrDefault(nextKeyOf(shape), OWN + "Unknown") + " ");
                copy(chunk, head.group(2), head.start(2));
                text.append(";\n");
                if (isInFull) {
                    writeInMethod("var " + OWN + " =", shape, head.end());
                }
            }
            default -> {
                String code = isInFull ? chunk.text() : withoutBodies(shape);
                String modifiers = IGNORED_MODIFIER
                        .matcher(code.substring(0, shape.modifiers()))
                        .replaceAll(word -> " ".repeat(word.group().length()));
                code = modifiers + code.substring(shape.modifiers());
                text.append("static ");
                if (isInFull) {
                    copy(chunk, code, 0);
                } else {
                    text.append(code);
                }
                text.append("\n;");
            }
        }
    }

    private void writeInMethod(String before, Shape shape, int from) {
        text.append("static void " + OWN + text.length() + "() { " + before);
        copy(shape.chunk(), shape.chunk().text().substring(from), from);
        text.append("\n; }\n");
    }

    private static String withoutBodies(Shape shape) {
        StringBuilder code = new StringBuilder(shape.chunk().text());
        for (int index = shape.bodies().size() - 1; index >= 0; index--) {
            int[] body = shape.bodies().get(index);
            boolean isValue = code.substring(0, body[0]).stripTrailing().endsWith("=");
            code.replace(body[0], body[1], isValue ? "null" : "{}");
        }
        return code.toString();
    }

    /** It is the same in every outline of a script. */
    private String nextKeyOf(Shape variable) {
        String name = variable.names().get(0);
        return OWN + varCounts.merge(name, 1, Integer::sum) + "_" + name;
    }

    private static Matcher varHead(Shape variable) {
        Matcher head = Shapes.VAR.matcher(Lexical.blanked(variable.chunk().text()));
        head.lookingAt();
        return head;
    }

    private static String classOf(int generation) {
        return OWN + "Script" + generation;
    }

    private void copy(Chunk chunk, String code, int from) {
        copies.put(text.length(), new Copy(code.length(), chunk, from));
        text.append(code);
    }
}
