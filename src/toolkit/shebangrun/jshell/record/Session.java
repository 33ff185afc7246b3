package shebangrun.jshell.record;

import java.nio.file.Path;
import java.util.List;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import shebangrun.exchange.Inputs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.walk.Listener;
import shebangrun.runtime.Step;

/** Has JShell compile each snippet of a walk as it comes. A subclass records the steps, or performs them. */
abstract class Session implements Listener {
    private final List<String> options;
    private final Inputs inputs;
    Evaluator evaluator;
    int position;
    Chunk current;

    Session(List<String> options, Inputs inputs) {
        this.options = options;
        this.inputs = inputs;
    }

    abstract void take(List<Step> steps) throws Exception;

    /** The errors of one snippet or command. */
    abstract void reject(List<Problem> errors) throws Exception;

    /** The current snippet uses a name that is not declared, or not on the class path. */
    void lacksSomething() {}

    @Override
    public void start(List<Path> classPath) {
        evaluator = new Evaluator(options, classPath, inputs::watch);
    }

    @Override
    public void endStartup() {
        evaluator.endStartup();
    }

    @Override
    public CompletionInfo analyzeCompletion(String code) {
        return evaluator.analysis().analyzeCompletion(code);
    }

    @Override
    public void advance(int newPosition, Chunk chunk) {
        position = newPosition;
        current = chunk;
    }

    @Override
    public boolean evaluate(Chunk snippet) throws Exception {
        Evaluator.Result result = evaluator.evaluate(snippet);
        if (result.lacksSomething()) {
            lacksSomething();
        }
        if (!result.errors().isEmpty()) {
            reject(result.errors());
        }
        take(result.steps());
        return result.errors().isEmpty();
    }

    @Override
    public void drop(String target) throws Exception {
        take(evaluator.drop(target, current));
    }

    @Override
    public void reset() throws Exception {
        end();
        evaluator.close();
        take(List.of(Step.ofText(Step.RESET, "", "", "")));
    }

    @Override
    public void addToClassPath(Path entry) throws Exception {
        take(evaluator.addToClassPath(entry));
    }

    static Step reportOf(List<Problem> errors) {
        return Step.ofText(
                Step.REPORT,
                "",
                "",
                String.join(
                        "", errors.stream().map(Problem::toString).distinct().toList()));
    }
}
