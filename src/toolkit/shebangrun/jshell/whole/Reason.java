package shebangrun.jshell.whole;

import shebangrun.jshell.split.Chunk;

/**
 * Why a script is left to JShell.
 *
 * @param text what the chunk does, as in "declares n again"
 */
public record Reason(Need need, Chunk chunk, String text) {
    public enum Need {
        /** As a Java class, the script would mean something else. */
        MEANING,
        /** Only JShell can tell whether, and how, the script compiles. */
        COMPILER,
        /**
         * The script compiles whole, but with a class name or a type that may differ. If JShell accepts it, JShell's
         * result is used.
         */
        SAME_RESULT
    }
}
