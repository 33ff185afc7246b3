package shebangrun.jshell.translate;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.translate.Parse.Form;

/** Finds the shapes of snippets, by having javac parse each in the forms that a snippet can have. */
final class Shapes {
    private static final Pattern METHOD_HEAD =
            Pattern.compile("(?!(new|throw|return|assert|do)\\b)[^=(;{]*[\\w>\\]] \\w+\\(");

    private final Map<String, List<Shape>> known = new RecentlyUsed<>(20_000);
    private final Javac javac;

    Shapes(Javac javac) {
        this.javac = javac;
    }

    /** A chunk that declares several variables has a shape for each. */
    List<List<Shape>> of(List<Chunk> chunks) throws IOException {
        Map<String, List<Shape>> shapes = new HashMap<>();
        List<Chunk> unknown = new ArrayList<>();
        for (Chunk chunk : chunks) {
            if (!shapes.containsKey(chunk.text()) && known.get(chunk.text()) == null) {
                unknown.add(chunk);
            }
            shapes.put(chunk.text(), known.get(chunk.text()));
        }
        Map<String, List<Parse>> parses = new HashMap<>();
        parse(unknown, chunk -> formsOf(chunk).subList(0, 1), parses);
        unknown.removeIf(chunk -> parses.get(chunk.text()).get(0).isValid());
        parse(unknown, chunk -> formsOf(chunk).subList(1, formsOf(chunk).size()), parses);
        parses.forEach((text, tried) -> shapes.put(text, best(tried).shapes()));
        known.putAll(shapes);
        return chunks.stream().map(chunk -> shapes.get(chunk.text())).toList();
    }

    /** The likeliest form comes first, so that most snippets are parsed once. */
    private static List<Form> formsOf(Chunk chunk) {
        if (Lexical.indexOfName(chunk.text(), "import", 0) == 0) {
            return List.of(Form.IMPORT);
        }
        return METHOD_HEAD.matcher(chunk.text()).lookingAt()
                ? List.of(Form.MEMBER, Form.STATEMENT, Form.EXPRESSION)
                : List.of(Form.STATEMENT, Form.MEMBER, Form.EXPRESSION);
    }

    /** The first valid parse. If all have errors, a parse that starts as a declaration is most likely the one meant. */
    private static Parse best(List<Parse> tried) {
        return tried.stream()
                .filter(Parse::isValid)
                .findFirst()
                .or(() -> tried.stream().filter(Parse::isMethod).findFirst())
                .or(() -> tried.stream().filter(Parse::isDeclaration).findFirst())
                .or(() -> tried.stream()
                        .filter(parse -> parse.form == Form.STATEMENT)
                        .findFirst())
                .orElse(tried.get(0));
    }

    private void parse(List<Chunk> chunks, Function<Chunk, List<Form>> forms, Map<String, List<Parse>> parses)
            throws IOException {
        if (chunks.isEmpty()) {
            return;
        }
        record Attempt(Chunk chunk, String code, Form form, List<Diagnostic<?>> errors) {}
        List<JavaFileObject> sources = new ArrayList<>();
        Map<Object, Attempt> attempts = new HashMap<>();
        for (Chunk chunk : chunks) {
            String code = Lexical.withoutIgnoredModifiers(chunk.text());
            for (Form form : forms.apply(chunk)) {
                sources.add(Javac.sourceOf(form.head + code + form.tail));
                attempts.put(sources.get(sources.size() - 1), new Attempt(chunk, code, form, new ArrayList<>()));
            }
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        JavacTask task = javac.task(sources, diagnostics, List.of());
        Iterator<? extends CompilationUnitTree> units = task.parse().iterator();
        for (Diagnostic<?> found : diagnostics.getDiagnostics()) {
            if (found.getKind() == Diagnostic.Kind.ERROR && attempts.containsKey(found.getSource())) {
                attempts.get(found.getSource()).errors().add(found);
            }
        }
        SourcePositions positions = Trees.instance(task).getSourcePositions();
        for (JavaFileObject source : sources) {
            Attempt attempt = attempts.get(source);
            parses.computeIfAbsent(attempt.chunk().text(), absent -> new ArrayList<>())
                    .add(new Parse(
                            attempt.chunk(),
                            attempt.code(),
                            attempt.form(),
                            units.next(),
                            positions,
                            attempt.errors()));
        }
    }
}
