package shebangrun.jshell.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import jdk.jshell.MethodSnippet;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.evaluate.IncrementalEvaluator;
import shebangrun.jshell.outline.Shapes;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.walk.Listener;
import shebangrun.jshell.walk.Locator;
import shebangrun.jshell.walk.Walk;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Finds the errors of an open script, or lists its snippets, by the same walk that records a script. */
final class CheckedScript implements Respondent {
    /** The walk must give way to a later question. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** One for the start of the script and one for each /reset, by what it was started with. */
    private final Map<String, IncrementalEvaluator> evaluators = new HashMap<>();

    private final Shapes shapes = new Shapes();
    private final Predicate<Pairs> mustGiveWay;

    CheckedScript(Predicate<Pairs> mustGiveWay) {
        this.mustGiveWay = mustGiveWay;
    }

    @Override
    public Pairs answer(Pairs question) throws Exception {
        while (true) {
            Visit visit = new Visit(question);
            try {
                visit.run();
                if (visit.neededOptions.isEmpty()) {
                    return visit.answer;
                }
                visit.neededOptions.forEach(option -> question.add("option", option));
            } catch (IncrementalEvaluator.Outdated outdated) {
                evaluators.values().remove(visit.evaluator);
                visit.evaluator.close();
            } catch (Stop stop) {
                return new Pairs();
            }
        }
    }

    @Override
    public void close() {
        evaluators.values().forEach(IncrementalEvaluator::close);
    }

    private final class Visit implements Listener {
        private final Pairs question;
        private final Source script;
        private final Pairs answer = new Pairs();
        private final List<String> commands = new ArrayList<>();
        /** The comments and blanks before each chunk, and how far the walk has come in each source. */
        private final Map<Chunk, String> leads = new HashMap<>();

        private final Map<Source, Integer> ends = new HashMap<>();
        private List<String> neededOptions = List.of();
        private IncrementalEvaluator evaluator;
        private int evaluatorCount;
        private Chunk current;
        private boolean hasRun;
        private boolean goesLive;

        Visit(Pairs question) {
            this.question = question;
            this.script = new Source(question.one("script"), question.one("text"));
        }

        void run() throws Exception {
            Pairs inputs = new Pairs();
            new Walk(question, new Inputs(inputs), this).run(() -> script);
            if (question.one("ask").equals("list")) {
                list();
            } else {
                inputs.all("file").forEach(path -> answer.add("file", path));
                inputs.all("place").forEach(path -> answer.add("file", path));
            }
        }

        private void list() {
            commands.forEach(command -> answer.add("command", command));
            Chunk earlier = null;
            for (var entry : evaluator.snippets().entrySet()) {
                Snippet snippet = entry.getKey();
                Chunk chunk = entry.getValue();
                answer.add("place", chunk.place());
                answer.add("kind", snippet.kind().name());
                answer.add("name", snippet instanceof PersistentSnippet named ? named.name() : "");
                String parameters = snippet instanceof MethodSnippet method ? method.parameterTypes() : "";
                answer.add("type", snippet instanceof VarSnippet variable ? variable.typeName() : parameters);
                answer.add("text", chunk.text());
                answer.add("lead", chunk == earlier ? "" : leads.getOrDefault(chunk, ""));
                earlier = chunk;
            }
            answer.add("listed", "");
        }

        private void report(String kind, Problem problem) {
            Chunk chunk = problem.chunk();
            answer.add("problem", kind);
            answer.add("at", chunk.source().span(chunk.offsetOf(problem.start()), chunk.offsetOf(problem.end())));
            answer.add("snippet", chunk.source().span(chunk.start(), chunk.end()));
            answer.add("code", problem.code());
            answer.add("message", problem.message());
            answer.add("declares", String.join(" ", shapes.namesOf(chunk)));
        }

        /** An error of the walk itself is about the line on which the current chunk starts. */
        private void reportForLine(String kind, String error) {
            Chunk chunk = current == null ? Chunk.of(Chunk.Kind.COMMAND, script, 0, 0) : current;
            String message = error.lines().findFirst().orElse("").replaceFirst(".*?:\\d+: error: ", "");
            report(kind, new Problem(chunk, 0, 0, (chunk.text() + "\n").indexOf('\n'), "", message));
        }

        @Override
        public Evaluator newEvaluator(List<String> options, List<Path> classPath, Inputs inputs) {
            evaluator = evaluators.computeIfAbsent(
                    evaluatorCount++ + " " + options + classPath,
                    absent -> new IncrementalEvaluator(options, classPath));
            evaluator.beginWalk();
            return evaluator;
        }

        @Override
        public void advance(int position) {
            current = null;
            if (mustGiveWay.test(question)) {
                throw new Stop();
            }
        }

        @Override
        public void reaches(Chunk chunk) {
            current = chunk;
            Integer earlierEnd = ends.put(chunk.source(), chunk.end());
            // After a /reset, the same source is walked again.
            int leadStart = earlierEnd == null || earlierEnd > chunk.start() ? 0 : earlierEnd;
            leads.put(chunk, chunk.source().text.substring(leadStart, chunk.start()));
            if (chunk.kind() == Chunk.Kind.COMMAND) {
                commands.add(chunk.text());
            }
        }

        @Override
        public void steps(List<Step> steps) {
            hasRun |= steps.stream().anyMatch(step -> step.kind == Step.RUN);
        }

        @Override
        public void errors(List<String> errors) {
            errors.forEach(error -> reportForLine("error", error));
        }

        @Override
        public void rejects(List<Problem> problems) {
            problems.forEach(problem -> report("error", problem));
        }

        /** What is missing may be in the part that the walk did not get through. */
        @Override
        public void lateErrors(List<Problem> problems) {
            if (!goesLive && (current == null || current.kind() != Chunk.Kind.UNFINISHED)) {
                rejects(problems);
                evaluator.neverNeeded().forEach(problem -> report("unused", problem));
            }
        }

        @Override
        public boolean endsWalk(ScriptError error) {
            if (error instanceof Walk.NeedsOptions needs) {
                neededOptions = needs.options;
                return true;
            }
            goesLive = hasRun && error instanceof Locator.Missing;
            if (goesLive) {
                reportForLine("goes-live", error.getMessage());
            }
            return goesLive;
        }
    }
}
