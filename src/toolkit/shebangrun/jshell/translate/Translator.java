package shebangrun.jshell.translate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.StandardJavaFileManager;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Guess;
import shebangrun.text.Source;

/**
 * Turns snippets into Java and has javac analyse that. It caches results, so that an editor does not wait for the parts
 * that an edit left unchanged.
 */
public final class Translator implements AutoCloseable {
    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierPart}+");

    public final List<String> options;
    public final Javac javac;
    private final Shapes shapes;
    private final Map<String, CompletionInfo> completions = new RecentlyUsed<>(20_000);
    private final Map<String, Map<String, String>> inferred = new RecentlyUsed<>(4);
    /** Used only to find where snippets end. */
    private Evaluator shell;

    public Translator(List<String> options, UnaryOperator<StandardJavaFileManager> watch) throws IOException {
        this.options = options;
        this.javac = new Javac(options, watch);
        this.shapes = new Shapes(javac);
    }

    public CompletionInfo analyzeCompletion(String code) {
        if (shell == null) {
            shell = new Evaluator(options, List.of(), new Inputs(new Pairs())::watch);
        }
        return completions.computeIfAbsent(code, shell.analysis()::analyzeCompletion);
    }

    /** The guessed snippets of a source that the parser confirms, by start offset. */
    public Map<Integer, Chunk> confirmedGuessesIn(Source source) throws IOException {
        List<Chunk> guesses = Guess.snippetsIn(source);
        List<List<Shape>> found = shapes.of(guesses);
        Map<Integer, Chunk> confirmed = new HashMap<>();
        for (int index = 0; index < guesses.size(); index++) {
            Chunk guess = guesses.get(index);
            Shape.Ending ending = found.get(index).get(0).ending();
            boolean isAsWritten = guess.text().length() == guess.end() - guess.start();
            if (ending == Shape.Ending.OPTIONAL_SEMICOLON || isAsWritten && ending == Shape.Ending.OWN) {
                confirmed.put(guess.start(), guess);
            }
        }
        return confirmed;
    }

    public List<Snippet> snippetsOf(List<Chunk> chunks) throws IOException {
        return Snippet.numbered(chunks, shapes.of(chunks));
    }

    /** Returns whether the class path has changed. */
    public boolean setClassPath(List<Path> classPath) throws IOException {
        boolean hasChanged = javac.setClassPath(classPath);
        if (hasChanged) {
            inferred.clear();
        }
        return hasChanged;
    }

    /** Checks the snippets as a compiler does. */
    public Analysis check(List<Snippet> snippets) throws IOException {
        return new Analysis(
                new Translation(snippets, inferTypes(snippets), snippet -> true), javac, Analysis.Depth.FLOW);
    }

    /** Resolves the names in the snippets. */
    public Analysis resolve(List<Snippet> snippets) throws IOException {
        return new Analysis(
                new Translation(snippets, inferTypes(snippets), snippet -> true), javac, Analysis.Depth.NAMES);
    }

    /** Resolves the names in the chunk that is being typed, or in none if that is null. */
    public Analysis resolveIn(Chunk focus, List<Snippet> snippets) throws IOException {
        Predicate<Snippet> isFocus = snippet -> snippet.chunk == focus;
        // The chunk being typed is left out, so that the types need not be inferred again at each keystroke.
        Map<Snippet, String> types =
                inferTypes(snippets.stream().filter(isFocus.negate()).toList());
        return new Analysis(new Translation(snippets, types, isFocus), javac, Analysis.Depth.NAMES);
    }

    private Map<Snippet, String> inferTypes(List<Snippet> snippets) throws IOException {
        List<Snippet> variables =
                snippets.stream().filter(snippet -> snippet.shape.isInferred()).toList();
        if (variables.isEmpty()) {
            return Map.of();
        }
        // The text is the key of `inferred`. Its snippets are renumbered, so an unrelated statement does not change it.
        List<Snippet> needed = neededFor(variables, snippets);
        Translation translation = Translation.forInference(Snippet.numbered(
                needed.stream().map(snippet -> snippet.chunk).toList(),
                needed.stream().map(snippet -> List.of(snippet.shape)).toList()));
        String text = translation.text.toString();
        if (!inferred.containsKey(text)) {
            inferred.put(text, InferredTypes.of(new Analysis(translation, javac, Analysis.Depth.ON_DEMAND)));
        }
        Map<String, String> byLocal = inferred.get(text);
        Map<Snippet, String> types = new HashMap<>();
        for (int index = 0; index < variables.size(); index++) {
            types.put(variables.get(index), byLocal.get(Translation.OWN + index));
        }
        types.values().removeIf(type -> type == null);
        return types;
    }

    /** The imports, the variables, and the declarations that the variables mention, directly or not. */
    private static List<Snippet> neededFor(List<Snippet> variables, List<Snippet> snippets) {
        Map<String, List<Snippet>> unreached = new HashMap<>();
        snippets.stream()
                .filter(snippet -> snippet.shape.declares())
                .forEach(snippet -> unreached
                        .computeIfAbsent(snippet.name(), absent -> new ArrayList<>())
                        .add(snippet));
        Set<Snippet> needed = new HashSet<>(variables);
        for (Deque<Snippet> pending = new ArrayDeque<>(variables); !pending.isEmpty(); ) {
            for (Matcher word = WORD.matcher(pending.pop().shape.codeWithoutBodies()); word.find(); ) {
                for (Snippet named : Objects.requireNonNullElse(unreached.remove(word.group()), List.<Snippet>of())) {
                    if (needed.add(named)) {
                        pending.push(named);
                    }
                }
            }
        }
        return snippets.stream()
                .filter(snippet -> needed.contains(snippet) || snippet.is(Shape.Kind.IMPORT))
                .toList();
    }

    @Override
    public void close() {
        try {
            javac.files.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        if (shell != null) {
            shell.close();
        }
    }
}
