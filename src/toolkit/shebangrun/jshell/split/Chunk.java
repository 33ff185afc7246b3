package shebangrun.jshell.split;

import java.util.ArrayList;
import java.util.List;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/**
 * One snippet or command, and its position in its file.
 *
 * @param text what JShell is given: the file's text from start to end, with a few characters added
 * @param added the positions in text, in order, of the characters that the file does not have
 */
public record Chunk(Kind kind, Source source, int start, int end, String text, List<Integer> added) {
    public enum Kind {
        SNIPPET,
        COMMAND,
        UNFINISHED
    }

    public static Chunk of(Kind kind, Source source, int start, int end) {
        return new Chunk(kind, source, start, end, source.text.substring(start, end), List.of());
    }

    /** A snippet that is made of a part of this command's text, with generated code before and after that part. */
    public Chunk wrapped(int from, int to, String before, String after) {
        List<Integer> positions = new ArrayList<>();
        for (int position = 0; position < before.length(); position++) {
            positions.add(position);
        }
        return new Chunk(
                Kind.SNIPPET, source, start + from, start + to, before + text.substring(from, to) + after, positions);
    }

    /** Chunks are compared by identity, because a file that is opened twice gives two chunks with equal fields. */
    @Override
    public boolean equals(Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }

    public int offsetOf(long position) {
        int addedBefore = 0;
        while (addedBefore < added.size() && added.get(addedBefore) < position) {
            addedBefore++;
        }
        return (int) Math.max(start, Math.min(end, start + position - addedBefore));
    }

    public int lineOf(long position) {
        return source.lineAt(offsetOf(position));
    }

    public String place() {
        return source.path + ":" + lineOf(0);
    }

    public ScriptError error(String message) {
        return new ScriptError(source, start, message);
    }
}
