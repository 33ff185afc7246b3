package shebangrun.jshell.split;

import java.util.regex.Pattern;
import shebangrun.text.ScriptError;

/**
 * Something that is wrong with a chunk, between two positions in its text. A compiler points at {@code caret}.
 *
 * @param code javac's key for the message, or empty
 */
public record Problem(Kind kind, Chunk chunk, long start, long caret, long end, String code, String message) {
    public enum Kind {
        ERROR,
        WARNING,
        /** Explains the errors. */
        NOTE,
        /** An error in a declaration that no statement uses. The script runs, and only an editor shows this. */
        UNUSED,
        /** A file is missing that the script may yet make. Only an editor shows this. */
        LIVE
    }

    /**
     * The parts of a message that name the generated class or method around a snippet. In JShell's own messages the
     * class name is blank.
     */
    private static final Pattern WRAPPER = Pattern.compile(String.join(
            "|",
            "(?m)\n *location: class *(REPL\\.\\$JShell\\$\\w+)?$",
            " in (class )?REPL\\.\\$JShell\\$\\w++(?!\\.)",
            " in class (?= |$)",
            " in method do_it\\$\\w*\\(\\)",
            "REPL\\.\\$JShell\\$\\w+\\."));

    /** An error as a compiler has reported it. */
    public static Problem of(Chunk chunk, long start, long caret, long end, String code, String message) {
        String shown = WRAPPER.matcher(message).replaceAll("").stripTrailing();
        return new Problem(Kind.ERROR, chunk, start, Math.max(start, caret), end, code, shown);
    }

    public static Problem of(Kind kind, ScriptError error) {
        Chunk line = Chunk.of(Chunk.Kind.COMMAND, error.source, error.offset, error.source.endOfLineAt(error.offset));
        return at(kind, line, error.description);
    }

    /** A problem with the first line of a chunk. */
    public static Problem at(Kind kind, Chunk chunk, String message) {
        return new Problem(kind, chunk, 0, 0, (chunk.text() + "\n").indexOf('\n'), "", message);
    }

    public Problem as(Kind other) {
        return new Problem(other, chunk, start, caret, end, code, message);
    }

    public Problem movedTo(Chunk sameText) {
        return new Problem(kind, sameText, start, caret, end, code, message);
    }

    public boolean isError() {
        return kind == Kind.ERROR;
    }

    /** Whether a name or a package was not found. */
    public boolean isUnresolved() {
        return code.contains("cant.resolve") || code.contains("doesnt.exist");
    }

    /** As javac would show it. */
    @Override
    public String toString() {
        String label = kind == Kind.NOTE ? "note: " : kind == Kind.WARNING ? "warning: " : "error: ";
        return chunk.source().diagnostic(chunk.offsetOf(caret), label + message);
    }
}
