package shebangrun.jshell.walk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Takes what a {@link Walk} finds: to collect it, to compile it, or to run it at once. */
public interface Listener {
    /** The script starts, or starts afresh after a /reset. */
    void start(List<Path> classPath);

    /** The default imports and the start-up files have been walked. */
    default void endStartup() {}

    /** Where JShell says that the first snippet of some code ends. */
    CompletionInfo analyzeCompletion(String code);

    /** The snippets whose ends are already known, by start offset. JShell is not asked to split these. */
    default Map<Integer, Chunk> knownSnippetsIn(Source source) throws IOException {
        return Map.of();
    }

    /** The walk has come to its next snippet or command. Positions are the same in every walk of a script. */
    void advance(int position, Chunk chunk);

    /** Returns false if the snippet is known to have an error. */
    boolean evaluate(Chunk snippet) throws Exception;

    void drop(String target) throws Exception;

    void reset() throws Exception;

    void addToClassPath(Path entry) throws Exception;

    /** The rest of the walk depends on what this file or folder holds now. */
    default void dependsOn(Path input) {}

    void report(Problem problem) throws Exception;

    /** Returns true if the listener deals with the error itself. The error is then not reported, and the walk ends. */
    default boolean endsWalk(ScriptError error) {
        return false;
    }

    default void end() {}
}
