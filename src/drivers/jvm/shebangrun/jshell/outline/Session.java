package shebangrun.jshell.outline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.split.Chunk;
import shebangrun.runtime.Step;
import shebangrun.text.Source;

/** A script from its start to a /reset. It only collects the snippets of a walk, and asks javac about them all at once. */
public final class Session extends Evaluator {
    private final Map<String, CompletionInfo> completions = new RecentlyUsed<>(20_000);
    private final Map<String, Map<String, String>> inferred = new RecentlyUsed<>(4);
    private final List<Chunk> snippets = new ArrayList<>();
    private final List<String> options;
    private final Shapes shapes;
    private List<Path> classPath;
    private Javac javac;

    public Session(List<String> options, List<Path> classPath, Shapes shapes) {
        super(options, classPath, manager -> manager);
        this.options = options;
        this.shapes = shapes;
    }

    public void beginWalk(List<Path> firstClassPath) {
        snippets.clear();
        classPath = List.copyOf(firstClassPath);
    }

    public void complete(Source script, int cursor, Pairs answer) throws IOException {
        Outline outline = outline(snippetAt(script, cursor));
        new Completion(javac().analyze(outline), javac().classes(), answer)
                .complete(outline.positionOf(script, cursor));
    }

    /** The cursor is at the bracket that opens the arguments. */
    public void listSignatures(Source script, int cursor, Pairs answer) throws IOException {
        Outline outline = outline(snippetAt(script, cursor));
        new Completion(javac().analyze(outline), javac().classes(), answer)
                .listCallees(outline.positionOf(script, cursor));
    }

    public void listClasses(String name, Pairs answer) throws IOException {
        Analysis analysis = javac().analyze(Outline.ofDeclarations(shapes.of(snippets), null, Map.of()));
        new Completion(analysis, javac().classes(), answer).listClasses(name::equals);
    }

    public void listNames(Pairs answer) throws IOException {
        List<Shape> all = shapes.of(snippets);
        new Names(javac().analyze(Outline.ofEverything(all, typesOfVars(all, null))), answer).list();
    }

    private Outline outline(Chunk focus) throws IOException {
        List<Shape> all = shapes.of(snippets);
        return Outline.ofDeclarations(all, focus, typesOfVars(all, focus));
    }

    /** The snippet that is being typed is left out, so that the types are not inferred again at each key. */
    private Map<String, String> typesOfVars(List<Shape> all, Chunk focus) throws IOException {
        List<Shape> others =
                all.stream().filter(shape -> shape.chunk() != focus).toList();
        if (others.stream().noneMatch(shape -> shape.kind() == Shape.Kind.VAR)) {
            return Map.of();
        }
        Outline outline = Outline.forInference(others);
        if (!inferred.containsKey(outline.text())) {
            inferred.put(outline.text(), InferredTypes.of(javac().analyze(outline)));
        }
        return inferred.get(outline.text());
    }

    private Chunk snippetAt(Source script, int cursor) {
        return snippets.stream()
                .filter(chunk -> chunk.source() == script && chunk.start() <= cursor && cursor < chunk.end())
                .findFirst()
                .orElse(null);
    }

    private Javac javac() throws IOException {
        if (javac != null && !javac.classPath.equals(classPath)) {
            javac.close();
            javac = null;
            inferred.clear();
        }
        javac = javac == null ? new Javac(options, classPath) : javac;
        return javac;
    }

    @Override
    public CompletionInfo analyzeCompletion(String code) {
        return completions.computeIfAbsent(code, super::analyzeCompletion);
    }

    @Override
    public Result evaluate(Chunk chunk) {
        snippets.add(chunk);
        return new Result(List.of(), List.of(), false);
    }

    @Override
    public List<Step> drop(String target, Chunk command) {
        return List.of();
    }

    @Override
    public List<Step> addToClassPath(Path entry, List<Path> whole) {
        classPath = List.copyOf(whole);
        return List.of();
    }

    @Override
    public void close() {
        super.close();
        if (javac != null) {
            javac.close();
        }
    }
}
