package shebangrun.jshell.record;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Engine;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.walk.Lookup;
import shebangrun.jshell.walk.Walk;
import shebangrun.jshell.whole.ReadScript;
import shebangrun.jshell.whole.Reason;
import shebangrun.jshell.whole.Reason.Need;
import shebangrun.jshell.whole.WholeScript;
import shebangrun.runtime.Step;
import shebangrun.text.Source;

/**
 * Compiles a script with javac if the result means the same as under JShell, and otherwise with JShell. It serves the
 * build and the editor.
 */
public final class Compilation {
    /**
     * @param tape null if it was not asked for, or if javac has found an error
     * @param reason why JShell was used; null if it was not
     */
    public record Result(List<Step> tape, List<Problem> problems, Reason reason) {
        public boolean hasErrors() {
            return problems.stream().anyMatch(Problem::isError);
        }
    }

    private final Pairs request;
    private final Source source;
    private final Inputs inputs;
    private final Lookup lookup;
    private final ReadScript script;
    private final WholeScript whole;
    /** The places of the snippets in which JShell has found an error. */
    private final Set<String> rejected = new HashSet<>();

    public Compilation(Pairs request, Source source, Inputs inputs, Lookup lookup, ReadScript.Translators translators)
            throws Exception {
        this.request = request;
        this.source = source;
        this.inputs = inputs;
        this.lookup = lookup;
        script = ReadScript.of(request, source, inputs, lookup, translators);
        whole = new WholeScript(script.parts.get(0), script.translator);
    }

    static boolean keepsGoing(Pairs request) {
        return Boolean.parseBoolean(request.one(Request.KEEP_GOING));
    }

    /** Finds the problems for an editor. JShell is slow, so {@code beforeEachChunk} may throw to cancel the check. */
    public Result check(Runnable beforeEachChunk) throws Exception {
        Reason reason = reasonAfterCheck();
        if (reason != null && reason.need() != Need.SAME_RESULT) {
            return byJshell(reason, beforeEachChunk, false);
        }
        Result checked = byJavac(null);
        return checked.hasErrors() || whole.doubtful.isEmpty()
                ? checked
                : settled(byJshell(reason, beforeEachChunk, false));
    }

    Result build() throws Exception {
        Reason reason = reasonAfterCheck();
        if (reason != null && reason.need() != Need.SAME_RESULT) {
            return byJshell(reason, () -> {}, true);
        }
        Result checked = byJavac(null);
        if (checked.hasErrors()) {
            Reason toRun = reasonToRunInSpiteOf(checked);
            return toRun == null ? checked : byJshell(toRun, () -> {}, true);
        }
        if (reason != null) {
            Result recorded = byJshell(reason, () -> {}, true);
            // If JShell refuses a script that javac accepts, there is no result of JShell's to match, so javac's tape
            // is used.
            if (!recorded.hasErrors() || !whole.doubtful.isEmpty()) {
                return keepsGoing(request) ? recorded : settled(recorded);
            }
        }
        List<Step> tape = whole.tape();
        return tape == null ? byJshell(whole.reason().get(), () -> {}, true) : byJavac(tape);
    }

    private Reason reasonToRunInSpiteOf(Result failed) {
        Chunk first = failed.problems().stream()
                .filter(Problem::isError)
                .findFirst()
                .get()
                .chunk();
        if (keepsGoing(request)) {
            return new Reason(Need.COMPILER, first, "has an error, and --keep-going runs the rest");
        }
        return RecordedSession.lacksClassPathEntry(request)
                ? new Reason(Need.COMPILER, first, "has an error, and the script may yet make a part of its class path")
                : null;
    }

    /**
     * Reports only those of javac's doubtful errors whose snippets JShell rejects too, because JShell's other errors
     * may be false. If there are none, returns JShell's result.
     */
    private Result settled(Result recorded) {
        List<Problem> confirmed = whole.doubtful.stream()
                .filter(error -> rejected.contains(error.chunk().place()))
                .toList();
        return confirmed.isEmpty() ? recorded : new Result(null, Causes.withoutRepeats(confirmed, List.of()), null);
    }

    private Reason reasonAfterCheck() throws Exception {
        if (request.has(Request.ENGINE, Engine.JSHELL)) {
            return new Reason(Need.COMPILER, null, "");
        }
        return (whole.reason().isPresent() ? whole : whole.check()).reason().orElse(null);
    }

    private Result byJavac(List<Step> tape) {
        List<Problem> problems = new ArrayList<>(script.problems);
        problems.addAll(whole.problems);
        problems.sort(script.order());
        return new Result(tape, Causes.withoutRepeats(problems, List.of()), null);
    }

    private Result byJshell(Reason reason, Runnable beforeEachChunk, boolean isForRun) throws Exception {
        Causes causes = new Causes(script.translator);
        RecordedSession session = new RecordedSession(request, inputs, causes, beforeEachChunk);
        Walk walk = new Walk(request, inputs, lookup, session);
        try {
            walk.run(source);
        } finally {
            session.evaluator.close();
        }
        if (isForRun) {
            session.cutForLiveRun();
        }
        session.problems.stream()
                .filter(Problem::isError)
                .forEach(error -> rejected.add(error.chunk().place()));
        List<Problem> problems = new ArrayList<>(causes.among(session.problems));
        problems.sort(walk.order());
        boolean isRefused = problems.stream()
                .anyMatch(problem -> problem.isError() && problem.chunk().kind() == Chunk.Kind.SNIPPET);
        if (isRefused && reason.chunk() != null && isValidWhole()) {
            String note = "this line " + reason.text()
                    + "\n"
                    + "  So JShell compiles the script, one snippet at a time, and it is refused for that reason"
                    + " alone.";
            problems.add(Problem.at(Problem.Kind.NOTE, reason.chunk(), note));
        }
        session.tape.replaceAll(step -> withNote(step, reason));
        return new Result(session.tape, problems, reason);
    }

    /**
     * A statement that needs something declared below it fails only when it runs, and then prints its step's text. So
     * the note is added to that text.
     */
    private static Step withNote(Step step, Reason reason) {
        if (step.kind != Step.RUN
                || step.data.length == 0
                || reason.chunk() == null
                || !reason.text().endsWith(step.detail)) {
            return step;
        }
        Problem note = Problem.at(Problem.Kind.NOTE, reason.chunk(), "this line " + reason.text() + "; move it up");
        return Step.ofText(Step.RUN, step.name, step.detail, new String(step.data, StandardCharsets.UTF_8) + note);
    }

    private boolean isValidWhole() throws Exception {
        for (ReadScript.Part part : script.parts) {
            WholeScript checked =
                    (part == script.parts.get(0) ? whole : new WholeScript(part, script.translator)).check();
            if (checked.hasErrors() || !checked.doubtful.isEmpty()) {
                return false;
            }
        }
        return script.problems.stream().noneMatch(Problem::isError);
    }
}
