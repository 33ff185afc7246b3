package shebangrun.jshell.whole;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.InferredTypes;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.walk.Walk;
import shebangrun.text.Source;

/** Lays a translation out for a project: declarations as static members of one class, and statements in its main. */
final class SingleClass {
    private final References references;
    private final List<Snippet> snippets;
    private final Set<Snippet> unused;
    private final Pattern directiveOrCommand;
    private final Set<String> usedNames = new TreeSet<>();
    private final List<Snippet> imports = new ArrayList<>();
    private final List<String> fields = new ArrayList<>();
    private final List<String> members = new ArrayList<>();
    private final List<String> statements = new ArrayList<>();
    private final Map<Source, Integer> ends = new HashMap<>();

    SingleClass(Analysis analysis, References references, Set<Snippet> unused, String directiveLine) {
        this.references = references;
        this.snippets = analysis.translation().snippets;
        this.unused = unused;
        this.directiveOrCommand = Pattern.compile("(?m)(?:" + directiveLine + "|^\\h*/[a-z].*)(?:\\n|\\z)");
        snippets.forEach(snippet -> references.usesIn(snippet).forEach(use -> usedNames.add(use.name())));
    }

    String write(String name) {
        String commandLine = freeName("commandLine", "$");
        if (usedNames.contains("args")
                && references.declarationsOf("args").stream().noneMatch(other -> other.is(Shape.Kind.VARIABLE))) {
            fields.add("static String[] args;");
            statements.add("args = " + commandLine + ";");
        }
        snippets.forEach(this::add);
        // A script ends with its last line or at an uncaught exception, whatever threads remain.
        String body = "try {\n" + indented(String.join("\n", statements))
                + "\n"
                + "} catch (Throwable uncaught) {\n"
                + "    uncaught.printStackTrace();\n"
                + "    System.exit(1);\n"
                + "}\n"
                + "System.exit(0);";
        members.add("public static void main(String[] " + commandLine + ") {\n" + indented(body) + "\n}");
        String inside = Stream.concat(Stream.of(String.join("\n", fields)), members.stream())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n\n"));
        String head = imports.stream()
                .filter(this::isNeeded)
                .map(imported -> ended(imported.chunk.text()) + "\n")
                .collect(Collectors.joining());
        return (head + "\npublic class " + name + " {\n" + indented(inside) + "\n}\n").stripLeading();
    }

    /** The name, with {@code ending} appended until it differs from every word of the script. */
    String freeName(String name, String ending) {
        boolean isTaken =
                snippets.stream().anyMatch(snippet -> Lexical.indexOfName(snippet.chunk.text(), name, 0) >= 0);
        return isTaken ? freeName(name + ending, ending) : name;
    }

    private void add(Snippet snippet) {
        String comments = commentsAbove(snippet.chunk);
        Shape shape = snippet.shape;
        String code = shape.code().strip();
        switch (shape.kind()) {
            case IMPORT -> imports.add(snippet);
            case VARIABLE -> addVariable(snippet, comments);
            case CLASS, METHOD ->
                members.addAll(
                        unused.contains(snippet) ? List.of() : List.of(comments.stripLeading() + asStatic(code)));
            case EXPRESSION ->
                statements.add(comments + "{ Object " + freeName("value", "$") + " = " + ended(code) + "\n}");
            case STATEMENT ->
                statements.add(comments
                        + (shape.ending() == Shape.Ending.OWN ? code : ended(code)).replace(Walk.EXIT, "System.exit"));
        }
    }

    private static String asStatic(String declaration) {
        int offset = Lexical.afterAnnotations(declaration);
        return declaration.substring(0, offset) + "static " + declaration.substring(offset);
    }

    private void addVariable(Snippet snippet, String comments) {
        Shape.Variable variable = snippet.shape.variable();
        String type = snippet.shape.isInferred()
                ? new InferredTypes(this::shortestNameOf)
                        .sourceOf(references.elements.get(snippet).asType())
                : variable.type().in(snippet.shape.code()) + variable.brackets();
        if (!unused.contains(snippet)) {
            fields.add("static " + type + " " + snippet.name() + ";");
        }
        if (snippet.shape.runs()) {
            String value = variable.value().in(snippet.shape.code());
            String remark = snippet.shape.code().substring(Lexical.lengthWithoutComments(snippet.shape.code()));
            String creation = value.startsWith("{") ? "new " + type.replaceAll("<.*>", "") + " " : "";
            statements.add(comments + snippet.name() + " = " + creation + value + ";" + remark.stripTrailing());
        }
    }

    private String shortestNameOf(TypeElement type) {
        String name = type.getSimpleName().toString();
        boolean isImported = references.declarationsOf(name).isEmpty()
                && references.imports.meaningsAbove(Integer.MAX_VALUE, name).equals(Set.of(type));
        if (isImported) {
            usedNames.add(name);
        }
        return isImported ? name : InferredTypes.qualifiedNameOf(type);
    }

    /** Of the imports that every script gets, only those that supply a name in use are needed. */
    private boolean isNeeded(Snippet imported) {
        Source source = imported.chunk.source();
        return source.path.startsWith("/")
                || source != Walk.PRELUDE
                        && usedNames.stream()
                                .anyMatch(name -> !references
                                        .imports
                                        .broughtBy(imported, name)
                                        .isEmpty());
    }

    /** The whole lines between a chunk and the one above it, without directives and commands. */
    private String commentsAbove(Chunk chunk) {
        Integer end = ends.put(chunk.source(), chunk.end());
        String gap = end != null && end > chunk.start()
                ? ""
                : chunk.source().text.substring(end == null ? 0 : end, chunk.start());
        return directiveOrCommand.matcher(gap.replaceFirst("^\\h*\\n?", "")).replaceAll("");
    }

    /** The code with a closing semicolon, which goes before any comment at the end. */
    private static String ended(String code) {
        int length = Lexical.lengthWithoutComments(code);
        return (code.charAt(length - 1) == ';' ? code : code.substring(0, length) + ";" + code.substring(length))
                .strip();
    }

    private static String indented(String text) {
        return text.replaceAll("(?md)^(?=.)", "    ");
    }
}
