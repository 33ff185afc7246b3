package shebangrun.jshell.evaluate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import shebangrun.classfile.ClassFile;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;

/** One JShell, from its start to a /reset: turns snippets into steps whose classes carry the script's own lines. */
public final class Evaluator {
    /** The steps of a snippet, its errors, and whether it lacks something that a later class path could supply. */
    public record Result(List<Step> steps, List<Problem> errors, boolean lacksSomething) {}

    private static final Pattern WRAPPER_NAME = Pattern.compile("REPL[./]\\$JShell\\$\\d[\\dA-Z_]*");

    private final StepCollector collector = new StepCollector();
    private final Map<Snippet, Chunk> chunks = new LinkedHashMap<>();
    private final Map<String, Integer> idCounts = new HashMap<>();
    private final JShell shell;
    private final List<Path> classPath;
    private final UnresolvedReferences undeclared;
    private StandardJavaFileManager files;
    private String idPrefix = "s";

    public Evaluator(List<String> compilerOptions, List<Path> classPath, UnaryOperator<StandardJavaFileManager> watch) {
        // As in the stock tool, start-up and failed snippets are numbered separately, so the script starts at $1.
        shell = JShell.builder()
                .executionEngine(collector, Map.of())
                .compilerOptions(compilerOptions.toArray(new String[0]))
                .fileManager(manager -> watch.apply(files = manager))
                .tempVariableNameGenerator(() -> "$" + idPrefix + (idCounts.getOrDefault(idPrefix, 0) + 1))
                .idGenerator((snippet, index) -> nextId(snippet))
                .build();
        undeclared = new UnresolvedReferences(shell, chunks);
        this.classPath = new ArrayList<>(classPath);
        setClassPath();
    }

    /** The generated classes that a class name, or the text of a class file, mentions. */
    public static Matcher wrapperNames(String text) {
        return WRAPPER_NAME.matcher(text);
    }

    public void endStartup() {
        idPrefix = "";
    }

    public SourceCodeAnalysis analysis() {
        return shell.sourceCodeAnalysis();
    }

    /**
     * The names that declarations still lack. Each is an error if a statement uses the declaration, and otherwise
     * UNUSED.
     */
    public List<Problem> undeclared() {
        return undeclared.problems();
    }

    public void close() {
        shell.close();
    }

    public Result evaluate(Chunk chunk) {
        List<Problem> errors = new ArrayList<>();
        boolean lacksSomething = false;
        List<SnippetEvent> events = shell.eval(chunk.text());
        for (SnippetEvent event : events) {
            Snippet snippet = event.snippet();
            if (event.causeSnippet() != null
                    || chunks.putIfAbsent(snippet, chunk) != null
                    || event.status() == Snippet.Status.VALID) {
                continue;
            }
            // JShell also marks "code too large" as recoverable, although that snippet waits for no declaration.
            boolean waits = event.status().isActive()
                    && snippet instanceof DeclarationSnippet declared
                    && shell.unresolvedDependencies(declared).findAny().isPresent();
            lacksSomething |= waits;
            if (!waits) {
                errors.addAll(Diagnostics.errorsOf(shell, snippet, chunk));
                if (errors.isEmpty()) {
                    errors.add(Problem.at(Problem.Kind.ERROR, chunk, "JShell rejects this snippet"));
                }
            }
        }
        List<Step> steps = collector.drain();
        boolean isUse = !errors.isEmpty() || steps.stream().anyMatch(step -> step.kind == Step.RUN);
        return new Result(
                locate(steps, chunk, isUse ? undeclared.noteUse(chunk) : ""),
                errors,
                lacksSomething || errors.stream().anyMatch(Problem::isUnresolved));
    }

    /** Drops the snippets that {@code target} selects: by name, by id or by a range of ids. */
    public List<Step> drop(String target, Chunk command) throws ScriptError {
        List<Snippet> dropped = chunks.keySet().stream()
                .filter(snippet -> shell.status(snippet).isActive() && isMeant(snippet, target))
                .toList();
        if (dropped.isEmpty()) {
            throw command.error("no such snippet: " + target);
        }
        dropped.forEach(shell::drop);
        return locate(collector.drain(), command, "");
    }

    public List<Step> addToClassPath(Path entry) {
        shell.addToClasspath(entry.toString());
        classPath.add(entry);
        setClassPath();
        return collector.drain();
    }

    /**
     * Sets the class path on the file manager. By default JShell uses the class path of its own JVM, and a --class-path
     * option would undo every later addition.
     */
    private void setClassPath() {
        try {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        } catch (IOException onlyForOutputLocations) {
            throw new UncheckedIOException(onlyForOutputLocations);
        }
    }

    private static boolean isMeant(Snippet snippet, String target) {
        if (target.matches("\\d{1,9}-\\d{1,9}") && snippet.id().matches("\\d+")) {
            String[] ends = target.split("-");
            int id = Integer.parseInt(snippet.id());
            return Integer.parseInt(ends[0]) <= id && id <= Integer.parseInt(ends[1]);
        }
        return snippet.id().equals(target)
                || snippet instanceof PersistentSnippet named && named.name().equals(target);
    }

    private String nextId(Snippet snippet) {
        String prefix = idPrefix.isEmpty() && !shell.status(snippet).isActive() ? "e" : idPrefix;
        return prefix + idCounts.merge(prefix, 1, Integer::sum);
    }

    private List<Step> locate(List<Step> steps, Chunk current, String undeclaredErrors) {
        Map<String, Origin> origins = new HashMap<>();
        List<Step> located = new ArrayList<>();
        for (Step step : steps) {
            Matcher wrapper = wrapperNames(step.name);
            if (step.kind == Step.RUN) {
                located.add(Step.ofText(Step.RUN, step.name, current.place(), undeclaredErrors));
            } else if (wrapper.lookingAt()) {
                Origin origin = origins.computeIfAbsent(wrapper.group(), name -> originOf(name, current));
                located.add(new Step(
                        step.kind, step.name, "", new ClassFile(step.data).relocated(origin.path(), origin.lines())));
            } else {
                located.add(step);
            }
        }
        return located;
    }

    private record Origin(String path, IntUnaryOperator lines) {}

    private Origin originOf(String wrapperName, Chunk current) {
        List<Snippet> snippets = new ArrayList<>(chunks.keySet());
        Set<Chunk> owners = new LinkedHashSet<>();
        SnippetWrapper shared = null;
        for (int index = snippets.size() - 1; index >= 0; index--) {
            Snippet snippet = snippets.get(index);
            SnippetWrapper wrapper = shell.status(snippet).isDefined() && snippet.kind() != Snippet.Kind.IMPORT
                    ? analysis().wrapper(snippet)
                    : null;
            if (wrapper != null && wrapper.fullClassName().equals(wrapperName)) {
                shared = wrapper;
                owners.add(chunks.get(snippet));
            }
        }
        if (shared == null) {
            return new Origin(current.source().path, line -> current.lineOf(0));
        }
        return new Origin(owners.iterator().next().source().path, new LineMap(shared, owners)::realLine);
    }
}
