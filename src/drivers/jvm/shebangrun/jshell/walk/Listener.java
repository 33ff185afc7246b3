package shebangrun.jshell.walk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import shebangrun.exchange.Inputs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Takes what a {@link Walk} finds: to record it, or to act on it at once. */
public interface Listener {
    /** The walk has come to its next snippet or command. Positions are the same in every walk of a script. */
    void advance(int position);

    /** The walk is about to deal with this. */
    default void reaches(Chunk chunk) {}

    /** A JShell for the start of the script, or for what follows a /reset. */
    default Evaluator newEvaluator(List<String> compilerOptions, List<Path> classPath, Inputs inputs) {
        return new Evaluator(compilerOptions, classPath, inputs::watch);
    }

    void steps(List<Step> steps) throws Exception;

    void errors(List<String> errors) throws Exception;

    /** The errors that JShell finds in the current snippet. */
    default void rejects(List<Problem> problems) throws Exception {
        errors(problems.stream().map(Problem::toString).distinct().toList());
    }

    /** Errors that come to light only at the end, or at a /reset: a forward reference was never made good. */
    default void lateErrors(List<Problem> errors) {}

    /** The current snippet uses a name that is not declared, or not on the class path. */
    default void lacksSomething() {}

    /** Whether the listener has another way to deal with this error than to report it, which ends the walk. */
    default boolean endsWalk(ScriptError error) {
        return false;
    }

    /** The source of an /open. {@code reader} finds and reads the file as it is now. */
    default Source open(Reader<Source> reader) throws ScriptError, IOException {
        return reader.read();
    }

    /** The options of an /env or /reset, likewise. */
    default Environment environment(Reader<Environment> reader) throws ScriptError, IOException {
        return reader.read();
    }

    /** The rest of the walk depends on what this file or folder holds now. */
    default void dependsOn(Path input) {}

    interface Reader<T> {
        T read() throws ScriptError, IOException;
    }
}
