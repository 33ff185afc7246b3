package shebangrun.jshell.evaluate;

import java.util.List;
import java.util.Locale;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;

/** Reads JShell's diagnostics. */
final class Diagnostics {
    private Diagnostics() {}

    static List<Problem> errorsOf(JShell shell, Snippet snippet, Chunk chunk) {
        return shell.diagnostics(snippet)
                .filter(Diag::isError)
                .map(error -> Problem.of(
                        chunk,
                        error.getStartPosition(),
                        error.getPosition(),
                        error.getEndPosition(),
                        error.getCode(),
                        error.getMessage(Locale.ROOT)))
                .distinct()
                .toList();
    }
}
