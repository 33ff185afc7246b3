package shebangrun.jshell.split;

/** Something that is wrong with a chunk, between two positions in its text. A compiler points at {@code caret}. */
public record Problem(Chunk chunk, long start, long caret, long end, String code, String message) {
    public Problem movedTo(Chunk sameText) {
        return new Problem(sameText, start, caret, end, code, message);
    }

    /** As javac would show it. */
    @Override
    public String toString() {
        return chunk.diagnostic(caret, message);
    }
}
