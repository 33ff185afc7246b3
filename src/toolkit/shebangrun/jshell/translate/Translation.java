package shebangrun.jshell.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.translate.Shape.Kind;
import shebangrun.jshell.translate.Shape.Range;

/**
 * A script as one Java file. Each snippet is in a wrapper class with the name and the members that JShell gives it, so
 * class names, access and stack traces are the same under both. A static import makes each declaration known to all.
 *
 * <p>A script that declares a name twice is translated only for an editor. Each wrapper of that name then extends the
 * previous one, and every other wrapper extends the latest of them.
 */
public final class Translation {
    public static final String PACKAGE = "REPL";
    /** The method that runs a snippet. */
    public static final String RUN = "do_it$";

    public static final Pattern WRAPPER_QUALIFIER = Pattern.compile("(REPL\\.)?\\$JShell\\$\\d+\\.");
    private static final String WRAPPER = "$JShell$";
    /** The prefix of all other generated names. */
    static final String OWN = "$$";

    private static final String RUN_HEAD = " static java.lang.Object %s() throws java.lang.Throwable {";

    public final MappedText text = new MappedText();
    public final List<Snippet> snippets;
    /** The snippets in each wrapper, by its simple name. Overloads that may call each other share one. */
    private final Map<String, List<Snippet>> members = new HashMap<>();

    private final Map<Snippet, String> wrappers = new HashMap<>();
    private final Set<String> redeclared = new HashSet<>();
    private final Map<Snippet, String> inferredTypes;
    private String extension = "";

    /** For a snippet that fails {@code isInFull}, only the signatures are written, which is much less to compile. */
    Translation(List<Snippet> snippets, Map<Snippet, String> inferredTypes, Predicate<Snippet> isInFull) {
        this.snippets = snippets;
        this.inferredTypes = inferredTypes;
        assignWrappers();
        text.add("package " + PACKAGE + ";");
        writeImports();
        for (Snippet snippet : snippets) {
            boolean isWanted = snippet.shape.declares() || !snippet.is(Kind.IMPORT) && isInFull.test(snippet);
            if (isWanted && members.containsKey(WRAPPER + snippet.number)) {
                writeWrapper(wrapperOf(snippet), isInFull);
            }
        }
        text.endSnippet();
        // An empty class comes last, so that its attribution marks the start of flow analysis.
        text.add("class " + WRAPPER + "0 {}");
    }

    /** A field cannot be declared with `var`, so here the variables are locals, of which javac can tell the types. */
    static Translation forInference(List<Snippet> snippets) {
        Translation translation = new Translation(
                snippets.stream().filter(snippet -> !snippet.is(Kind.VARIABLE)).toList(), Map.of(), snippet -> false);
        MappedText text = translation.text;
        text.add("\nclass " + OWN + "Locals" + translation.extension + " { static void " + RUN + "() {\n");
        int count = 0;
        for (Snippet snippet : snippets) {
            Shape shape = snippet.shape;
            if (shape.isInferred()) {
                // The value may use an earlier variable of the same name.
                String value = shape.runs() ? shape.variable().value().in(shape.code()) : "null";
                text.add("var " + OWN + count + " = " + value + "\n; var " + shape.name() + " = " + OWN + count++
                        + ";\n");
            } else if (snippet.is(Kind.VARIABLE)) {
                text.add(shape.variable().type().in(shape.code())
                        + shape.variable().brackets() + " " + shape.name() + ";\n");
            }
        }
        text.add("}}");
        return translation;
    }

    /** Whether a name is one that the translation has made up. */
    public static boolean isOwn(CharSequence name) {
        String text = name.toString();
        return text.startsWith(WRAPPER) || text.startsWith(OWN) || text.startsWith(RUN);
    }

    public String wrapperOf(Snippet snippet) {
        return wrappers.get(snippet);
    }

    /** Empty for a class that is no wrapper. */
    public List<Snippet> membersOf(String wrapper) {
        return members.getOrDefault(wrapper, List.of());
    }

    /** Also notes the names that are declared again, which are left out of the result. */
    private Set<String> overloadsThatMayCallEachOther() {
        Set<String> keys = new HashSet<>();
        Set<String> callingOwnName = new HashSet<>();
        Set<String> methods = new HashSet<>();
        Set<String> overloaded = new HashSet<>();
        for (Snippet snippet : snippets) {
            if (snippet.shape.declares() && !keys.add(snippet.shape.key())) {
                redeclared.add(snippet.name());
            } else if (snippet.is(Kind.METHOD) && !methods.add(snippet.name())) {
                overloaded.add(snippet.name());
            }
        }
        for (Snippet snippet : snippets) {
            if (snippet.is(Kind.METHOD) && overloaded.contains(snippet.name()) && mayCallOwnName(snippet.shape)) {
                callingOwnName.add(snippet.name());
            }
        }
        callingOwnName.removeAll(redeclared);
        return callingOwnName;
    }

    private void assignWrappers() {
        Set<String> callingOwnName = overloadsThatMayCallEachOther();
        Map<String, String> shared = new HashMap<>();
        for (Snippet snippet : snippets) {
            String own = WRAPPER + snippet.number;
            // In its own wrapper, a method would hide the overloads that are imported.
            boolean shares = snippet.is(Kind.METHOD) && callingOwnName.contains(snippet.name());
            String wrapper = shares ? shared.computeIfAbsent(snippet.name(), absent -> own) : own;
            wrappers.put(snippet, wrapper);
            members.computeIfAbsent(wrapper, absent -> new ArrayList<>()).add(snippet);
        }
    }

    private static boolean mayCallOwnName(Shape method) {
        String code = Lexical.blanked(method.code());
        int at = method.bodies().isEmpty() ? -1 : method.bodies().get(0).start();
        while (at >= 0 && (at = Lexical.indexOfName(code, method.name(), at + 1)) >= 0) {
            if (code.charAt(at - 1) != '.') {
                return true;
            }
        }
        return false;
    }

    /** Of two classes that are imported under one name, the later class counts. */
    private void writeImports() {
        Map<String, Snippet> latest = new HashMap<>();
        snippets.stream()
                .filter(snippet -> snippet.is(Kind.IMPORT))
                .forEach(snippet -> latest.put(snippet.name(), snippet));
        Set<String> keys = new HashSet<>();
        Set<String> written = new HashSet<>();
        for (Snippet snippet : snippets) {
            if (snippet.is(Kind.IMPORT) && (snippet.name().isEmpty() || latest.get(snippet.name()) == snippet)) {
                String code = snippet.shape.code();
                text.startLine(snippet, 0)
                        .copy(snippet, code, 0)
                        .add(Lexical.blanked(code).contains(";") ? "" : "\n;");
            }
        }
        text.endSnippet();
        for (Snippet snippet : snippets) {
            String name = wrapperOf(snippet) + "." + snippet.name();
            if (snippet.shape.declares() && keys.add(snippet.shape.key()) && written.add(name)) {
                text.add("import static " + PACKAGE + "." + name + ";");
            }
        }
    }

    private void writeWrapper(String wrapper, Predicate<Snippet> isInFull) {
        Snippet first = members.get(wrapper).get(0);
        text.startLine(first, 0).add("class " + wrapper + extension + " {");
        for (Snippet snippet : members.get(wrapper)) {
            write(snippet, isInFull.test(snippet));
        }
        text.add("}");
        if (first.shape.declares() && redeclared.contains(first.name())) {
            extension = " extends " + wrapper;
        }
    }

    /** The `if (true)` keeps the `return` after a statement reachable, even if the statement is a `throw`. */
    private void write(Snippet snippet, boolean isInFull) {
        String code = snippet.shape.code();
        switch (snippet.shape.kind()) {
            case VARIABLE -> writeVariable(snippet, isInFull);
            case STATEMENT, EXPRESSION -> {
                boolean isExpression = snippet.is(Kind.EXPRESSION);
                text.add("public" + head(RUN) + (isExpression ? "if (true) return " : "if (true) {"))
                        .copy(snippet, code, 0);
                text.add(snippet.shape.ending() == Shape.Ending.OWN ? "\n" : "\n;")
                        .add(isExpression ? "" : "}");
                text.add("return null; }");
            }
            default -> {
                text.startLine(snippet, 0).add("public static ");
                (isInFull ? text.copy(snippet, code, 0) : text.add(snippet.shape.codeWithoutBodies())).add("\n;");
            }
        }
    }

    private void writeVariable(Snippet snippet, boolean isInFull) {
        Shape shape = snippet.shape;
        Range name = shape.variable().name();
        int namePosition = name == null ? 0 : name.start();
        String inferred = inferredTypes.getOrDefault(snippet, OWN + "Unknown");
        text.add("public static ");
        (shape.isInferred() ? text.add(inferred + " ") : writeType(snippet))
                .copy(snippet, shape.name(), name)
                .add(";");
        if (!isInFull || !shape.runs() && !shape.isInferred()) {
            return;
        }
        // JShell has a second method for a `var` that is not primitive, which shows in stack traces.
        boolean hasSecondMethod =
                shape.isInferred() && !inferred.matches("boolean|byte|char|double|float|int|long|short");
        text.startLine(snippet, namePosition).add("public" + head(RUN));
        if (hasSecondMethod) {
            text.add(RUN + "Aux(); return null; } private" + head(RUN + "Aux"));
        }
        // The local keeps `var`, so javac checks the value as Java does and infers a type to compare with the field's.
        String local = shape.isInferred() ? shape.name() : OWN;
        (shape.isInferred()
                        ? text.add("var ").copy(snippet, local, name)
                        : writeType(snippet).add(local))
                .add(" ");
        if (shape.runs()) {
            Range value = shape.variable().value();
            text.add("=").startLine(snippet, value.start()).copy(snippet, value.in(shape.code()), value.start());
        }
        // The field may have only an approximation of the type, such as List<Shape> for List<Record & Shape>.
        String cast = hasSecondMethod ? "(" + inferred + ") (java.lang.Object) " : "";
        text.add("\n;" + wrapperOf(snippet) + "." + shape.name() + " = " + cast + local + "; return null; }");
    }

    private MappedText writeType(Snippet snippet) {
        Shape.Variable variable = snippet.shape.variable();
        return text.copy(snippet, variable.type().in(snippet.shape.code()), variable.type())
                .add(variable.brackets() + " ");
    }

    private static String head(String method) {
        return RUN_HEAD.replace("%s", method);
    }
}
