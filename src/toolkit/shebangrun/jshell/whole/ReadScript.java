package shebangrun.jshell.whole;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Translator;
import shebangrun.jshell.walk.Listener;
import shebangrun.jshell.walk.Locator;
import shebangrun.jshell.walk.Lookup;
import shebangrun.jshell.walk.Walk;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** A script and the files that it opens, cut into snippets, with what its commands have found. Nothing is compiled. */
public final class ReadScript implements Listener {
    /** A part of the script, bounded by its start, its end or a /reset. Its chunks are snippets, finished or not. */
    public record Part(List<Chunk> chunks, List<Path> classPath, List<Event> events) {}

    /** What a command has done, with its position in the walk and the number of chunks above it in its part. */
    public record Event(Kind kind, Chunk command, int position, int chunksAbove, Path path) {
        public enum Kind {
            READS,
            MISSES_FILE,
            ADDS_TO_CLASS_PATH,
            DROPS,
            RESETS
        }
    }

    public interface Translators {
        Translator withOptions(List<String> options) throws IOException;
    }

    public final List<Part> parts = new ArrayList<>();
    /** What is wrong with commands and unfinished snippets, and the warnings. */
    public final List<Problem> problems = new ArrayList<>();

    public final Translator translator;
    private Comparator<Problem> order;
    private List<String> neededOptions = List.of();
    private Part part;
    private Chunk current;
    private int position;
    private int startupSize;

    private ReadScript(Translator translator) {
        this.translator = translator;
    }

    /** Module options that an /env asks for are added to the request, and hold for the whole script. */
    public static ReadScript of(Pairs request, Source source, Inputs inputs, Lookup lookup, Translators translators)
            throws Exception {
        while (true) {
            ReadScript script = new ReadScript(translators.withOptions(request.all(Request.OPTION)));
            Walk walk = new Walk(request, inputs, lookup, script);
            walk.run(source);
            script.order = walk.order();
            if (script.neededOptions.isEmpty()) {
                return script;
            }
            script.neededOptions.forEach(option -> request.add(Request.OPTION, option));
        }
    }

    public Comparator<Problem> order() {
        return order;
    }

    /** How many chunks at the start of each part are the default imports and the start-up files. */
    public int startupSize() {
        return startupSize;
    }

    @Override
    public void endStartup() {
        startupSize = part.chunks().size();
    }

    @Override
    public void start(List<Path> classPath) {
        part = new Part(new ArrayList<>(), new ArrayList<>(classPath), new ArrayList<>());
        parts.add(part);
    }

    @Override
    public CompletionInfo analyzeCompletion(String code) {
        return translator.analyzeCompletion(code);
    }

    @Override
    public Map<Integer, Chunk> knownSnippetsIn(Source source) throws IOException {
        return translator.confirmedGuessesIn(source);
    }

    @Override
    public void advance(int newPosition, Chunk chunk) {
        position = newPosition;
        current = chunk;
        if (chunk.kind() == Chunk.Kind.UNFINISHED) {
            part.chunks().add(chunk);
        }
    }

    @Override
    public boolean evaluate(Chunk snippet) {
        return part.chunks().add(snippet);
    }

    @Override
    public void drop(String target) {
        note(Event.Kind.DROPS, null);
    }

    @Override
    public void reset() {
        note(Event.Kind.RESETS, null);
    }

    @Override
    public void addToClassPath(Path entry) {
        part.classPath().add(entry);
        note(Event.Kind.ADDS_TO_CLASS_PATH, entry);
    }

    @Override
    public void dependsOn(Path input) {
        note(Event.Kind.READS, input);
    }

    @Override
    public void report(Problem problem) {
        problems.add(problem);
    }

    @Override
    public boolean endsWalk(ScriptError error) {
        if (error instanceof Walk.NeedsOptions needs) {
            neededOptions = needs.options;
        } else if (error instanceof Locator.Missing) {
            note(Event.Kind.MISSES_FILE, null);
        }
        return !neededOptions.isEmpty();
    }

    private void note(Event.Kind kind, Path path) {
        part.events().add(new Event(kind, current, position, part.chunks().size(), path));
    }
}
