package shebangrun.jshell.record;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.walk.Locator;
import shebangrun.runtime.Fingerprint;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;

/** A script as JShell compiles it, without running any of it: its tape and its problems. */
final class RecordedSession extends Session {
    /** A position in the walk, with how much had been recorded before it. */
    private record Mark(int position, int stepCount, int problemCount) {}

    final List<Step> tape = new ArrayList<>();
    final List<Problem> problems = new ArrayList<>();

    private final Pairs request;
    private final Causes causes;
    private final Runnable beforeEachChunk;
    private Mark mark = new Mark(0, 0, 0);
    /** The first snippet that lacks a name after a statement has run. The script may generate the missing class. */
    private Mark firstLack;

    private boolean hasRun;
    private ScriptError missingFile;

    RecordedSession(Pairs request, Inputs inputs, Causes causes, Runnable beforeEachChunk) {
        super(request.all(Request.OPTION), inputs);
        this.request = request;
        this.causes = causes;
        this.beforeEachChunk = beforeEachChunk;
    }

    static boolean lacksClassPathEntry(Pairs request) {
        return request.all(Request.CLASS_PATH).stream().anyMatch(path -> !Files.exists(Path.of(path)));
    }

    /** If the rest of the script can be compiled only while it runs, replaces that rest with a GO_LIVE step. */
    void cutForLiveRun() {
        boolean mayMakeClasses = firstLack != null
                && lacksClassPathEntry(request)
                && problems.stream().anyMatch(Problem::isError);
        Mark from = mayMakeClasses ? firstLack : missingFile == null ? null : mark;
        if (from != null) {
            tape.subList(from.stepCount(), tape.size()).clear();
            problems.subList(from.problemCount(), problems.size()).clear();
            tape.add(Step.ofText(Step.GO_LIVE, "", Integer.toString(from.position()), ""));
        }
    }

    @Override
    public void advance(int position, Chunk chunk) {
        super.advance(position, chunk);
        beforeEachChunk.run();
        mark = new Mark(position, tape.size(), problems.size());
    }

    @Override
    void take(List<Step> steps) {
        tape.addAll(steps);
        hasRun |= steps.stream().anyMatch(step -> step.kind == Step.RUN);
    }

    /** Only --keep-going needs a step that shows the errors, because otherwise a tape with an error is not kept. */
    @Override
    void reject(List<Problem> errors) throws Exception {
        problems.addAll(errors);
        if (Compilation.keepsGoing(request)) {
            List<Problem> shown = new ArrayList<>(errors);
            shown.retainAll(causes.among(problems));
            tape.add(reportOf(shown));
        }
    }

    @Override
    public void report(Problem problem) throws Exception {
        if (problem.isError()) {
            reject(List.of(problem));
        } else {
            problems.add(problem);
        }
    }

    @Override
    void lacksSomething() {
        if (hasRun && firstLack == null) {
            firstLack = mark;
        }
    }

    @Override
    public boolean endsWalk(ScriptError error) {
        if (hasRun && error instanceof Locator.Missing) {
            missingFile = error;
            problems.add(Problem.of(Problem.Kind.LIVE, error));
        }
        return missingFile != null;
    }

    /** If the walk ended early, a name that is still undeclared may be declared in the rest, so it is not reported. */
    @Override
    public void end() {
        if (missingFile == null) {
            problems.addAll(evaluator.undeclared());
        }
    }

    /** Earlier statements may rewrite the input when they run, so the tape gets a step that checks it. */
    @Override
    public void dependsOn(Path input) {
        if (hasRun) {
            String path = input.toString();
            tape.add(Step.ofText(Step.CHECK, path, Integer.toString(position), Fingerprint.of(path)));
        }
    }
}
