package shebangrun.jshell.evaluate;

import java.util.Collection;
import java.util.TreeMap;
import jdk.jshell.SourceCodeAnalysis.SnippetWrapper;
import shebangrun.jshell.split.Chunk;

/**
 * Maps the lines of a class that JShell generated to lines of the script. Overloads share one class, and JShell does
 * not say which overload a position belongs to, so each copied stretch is compared with every overload's text.
 */
final class LineMap {
    private record Match(int realLine, int length) {}

    private final TreeMap<Integer, Match> matches = new TreeMap<>();
    private final int fallback;

    /** The latest of the chunks comes first. */
    LineMap(SnippetWrapper wrapper, Collection<Chunk> chunks) {
        fallback = chunks.iterator().next().lineOf(0);
        String wrapped = wrapper.wrapped();
        int start = Math.max(0, wrapped.indexOf("class $JShell$"));
        int line = (int) wrapped.substring(0, start)
                        .chars()
                        .filter(character -> character == '\n')
                        .count()
                + 1;
        while (start < wrapped.length()) {
            int position = wrapper.wrappedToSourcePosition(start);
            int end = start + 1;
            while (end < wrapped.length() && wrapper.wrappedToSourcePosition(end) == position + end - start) {
                end++;
            }
            // JShell maps the character after a stretch too, as if it were copied.
            String stretch = wrapped.substring(start, end - 1);
            Chunk owner = chunks.stream()
                    .filter(chunk -> isCopyOf(stretch, chunk, position))
                    .findFirst()
                    .orElse(null);
            line = note(stretch, line, owner, position) + (wrapped.charAt(end - 1) == '\n' ? 1 : 0);
            start = end;
        }
    }

    int realLine(int wrappedLine) {
        var nearest = matches.floorEntry(wrappedLine);
        return nearest == null ? fallback : nearest.getValue().realLine();
    }

    /**
     * A space matches any character, because JShell blanks out comments and modifiers. A stretch of one character is
     * rejected, because it could match by chance.
     */
    private static boolean isCopyOf(String stretch, Chunk chunk, int position) {
        boolean isCopy = stretch.length() > 1
                && position >= 0
                && position + stretch.length() <= chunk.text().length();
        for (int index = 0; isCopy && index < stretch.length(); index++) {
            isCopy = stretch.charAt(index) == ' '
                    || stretch.charAt(index) == chunk.text().charAt(position + index);
        }
        return isCopy;
    }

    /** Where two stretches share a line, the longer decides. Returns the line on which the stretch ends. */
    private int note(String stretch, int firstLine, Chunk owner, int position) {
        int line = firstLine - 1;
        int offset = 0;
        for (String piece : stretch.split("\n", -1)) {
            line++;
            if (owner != null && !piece.isBlank()) {
                Match match = new Match(owner.lineOf(position + offset), piece.length());
                matches.merge(line, match, (old, fresh) -> fresh.length() > old.length() ? fresh : old);
            }
            offset += piece.length() + 1;
        }
        return line;
    }
}
