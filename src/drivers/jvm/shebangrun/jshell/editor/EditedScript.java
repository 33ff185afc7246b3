package shebangrun.jshell.editor;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import jdk.jshell.MethodSnippet;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.VarSnippet;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.evaluate.IncrementalEvaluator;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.walk.Environment;
import shebangrun.jshell.walk.Listener;
import shebangrun.jshell.walk.Locator;
import shebangrun.jshell.walk.Walk;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** A script that is open in an editor. Each question is answered by the same walk that records a script. */
final class EditedScript {
    /** The walk has come far enough, or must give way to another question. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** One for the start of the script and one for each /reset, by what it was started with. */
    private final Map<String, IncrementalEvaluator> evaluators = new HashMap<>();

    List<String> answer(Pairs question, BooleanSupplier mustGiveWay) throws Exception {
        while (true) {
            Visit visit = new Visit(question, mustGiveWay);
            try {
                List<String> answer = visit.answer();
                if (visit.neededOptions.isEmpty()) {
                    return answer;
                }
                visit.neededOptions.forEach(option -> question.add("option", option));
            } catch (IncrementalEvaluator.Outdated outdated) {
                evaluators.values().remove(visit.evaluator);
                visit.evaluator.close();
            }
        }
    }

    void forget() {
        evaluators.values().forEach(IncrementalEvaluator::close);
        evaluators.clear();
    }

    private final class Visit implements Listener {
        private final Pairs question;
        private final BooleanSupplier mustGiveWay;
        private final String ask;
        private final Source script;
        private final int cursor;
        private final List<String> answer = new ArrayList<>();
        private final List<String> commands = new ArrayList<>();
        /** The comments and blanks before each chunk, and how far the walk has come in each source. */
        private final Map<Chunk, String> leads = new HashMap<>();

        private final Map<Source, Integer> ends = new HashMap<>();
        private List<String> neededOptions = List.of();
        private IncrementalEvaluator evaluator;
        private int evaluatorCount;
        private List<Path> classPath;
        /** The first chunk that does not end before the cursor, and its JShell. */
        private Chunk atCursor;

        private IncrementalEvaluator evaluatorAtCursor;
        private boolean hasRun;
        private boolean goesLive;

        Visit(Pairs question, BooleanSupplier mustGiveWay) {
            this.question = question;
            this.mustGiveWay = mustGiveWay;
            this.ask = question.one("ask");
            this.script = new Source(question.one("script"), question.one("text"));
            this.cursor = new Source("", question.one("before-cursor")).text.length();
        }

        List<String> answer() throws Exception {
            Pairs inputs = new Pairs();
            try {
                new Walk(question, new Inputs(inputs), this).run(() -> script);
            } catch (Stop stop) {
                if (ask.equals("check")) {
                    return List.of("gave-way", "");
                }
            }
            if (!ask.equals("check")) {
                answer.clear();
            }
            boolean isInChunk = atCursor != null && atCursor.start() <= cursor;
            String code = isInChunk ? script.text.substring(atCursor.start(), cursor) : "";
            switch (ask) {
                case "complete" -> complete(code);
                case "document" -> document(code);
                case "look-up" -> {
                    if (isInChunk) {
                        Outline outline = new Outline(evaluatorAtCursor.snippets(), atCursor);
                        answer.addAll(LookUp.at(cursor, outline, question.all("option"), classPath));
                    }
                }
                case "list" -> list();
                default -> {
                    inputs.all("file").forEach(path -> add("file", path));
                    inputs.all("place").forEach(path -> add("file", path));
                }
            }
            return answer;
        }

        private void complete(String code) {
            evaluator.requireInSight(code);
            int[] anchor = {code.length()};
            for (var suggestion : evaluator.analysis().completionSuggestions(code, code.length(), anchor)) {
                add(suggestion.matchesType() ? "fitting" : "other", suggestion.continuation());
            }
            add("typed", code.substring(Math.max(0, anchor[0])));
        }

        private void document(String code) {
            evaluator.requireInSight(code);
            boolean wantsJavadoc = !question.all("javadoc").isEmpty();
            for (SourceCodeAnalysis.Documentation found :
                    evaluator.analysis().documentation(code, code.length(), wantsJavadoc)) {
                add("signature", found.signature());
                add("javadoc", found.javadoc() == null ? "" : found.javadoc());
            }
        }

        private void list() {
            commands.forEach(command -> add("command", command));
            Chunk earlier = null;
            for (var entry : evaluator.snippets().entrySet()) {
                Snippet snippet = entry.getKey();
                Chunk chunk = entry.getValue();
                add("place", chunk.place());
                add("kind", snippet.kind().name());
                add("name", snippet instanceof PersistentSnippet named ? named.name() : "");
                String parameters = snippet instanceof MethodSnippet method ? method.parameterTypes() : "";
                add("type", snippet instanceof VarSnippet variable ? variable.typeName() : parameters);
                add("text", chunk.text());
                add("lead", chunk == earlier ? "" : leads.getOrDefault(chunk, ""));
                earlier = chunk;
            }
            add("listed", "");
        }

        private void add(String key, String value) {
            answer.addAll(List.of(key, value));
        }

        @Override
        public Evaluator newEvaluator(List<String> options, List<Path> wholeClassPath, Inputs inputs) {
            classPath = wholeClassPath;
            evaluator = evaluators.computeIfAbsent(
                    evaluatorCount++ + " " + options + classPath,
                    absent -> new IncrementalEvaluator(options, classPath));
            evaluator.beginWalk();
            return evaluator;
        }

        @Override
        public void advance(int position) {
            if (mustGiveWay.getAsBoolean()) {
                throw new Stop();
            }
        }

        @Override
        public void reaches(Chunk chunk) {
            Integer earlierEnd = ends.put(chunk.source(), chunk.end());
            leads.put(chunk, chunk.source().text.substring(earlierEnd == null ? 0 : earlierEnd, chunk.start()));
            if (chunk.kind() == Chunk.Kind.COMMAND) {
                commands.add(chunk.text());
            }
            if (atCursor != null || chunk.source() != script || endsBeforeCursor(chunk)) {
                return;
            }
            atCursor = chunk;
            evaluatorAtCursor = evaluator;
            if (ask.equals("complete") || ask.equals("document")) {
                throw new Stop();
            }
        }

        /** A snippet takes the end of its line with it. */
        private boolean endsBeforeCursor(Chunk chunk) {
            boolean isOver = ask.equals("look-up")
                    || chunk.kind() != Chunk.Kind.UNFINISHED && script.text.startsWith("\n", cursor - 1);
            return chunk.end() < cursor || chunk.end() == cursor && isOver;
        }

        @Override
        public void steps(List<Step> steps) {
            hasRun |= steps.stream().anyMatch(step -> step.kind == Step.RUN);
        }

        @Override
        public void errors(List<String> errors) {
            errors.forEach(error -> add("error", error));
        }

        @Override
        public void lateErrors(List<String> errors) {
            errors(goesLive ? List.of() : errors);
        }

        @Override
        public boolean endsWalk(ScriptError error) {
            if (error instanceof Walk.NeedsOptions needs) {
                neededOptions = needs.options;
                return true;
            }
            goesLive = hasRun && error instanceof Locator.Missing;
            if (goesLive) {
                add("goes-live", error.getMessage());
            }
            return goesLive;
        }

        @Override
        public Source open(Reader<Source> reader) throws ScriptError, IOException {
            return reader.read();
        }

        @Override
        public Environment environment(Reader<Environment> reader) throws ScriptError, IOException {
            return reader.read();
        }
    }
}
