package shebangrun.jshell.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import shebangrun.jshell.split.Chunk;
import shebangrun.text.Source;

/** Generated Java that knows where in the script each of its parts and lines comes from. */
public final class MappedText {
    /**
     * A stretch that is a copy of a snippet's text, starting at the position {@code from} in that text.
     *
     * @param isRepeated whether the same text was copied before, as the type of a variable is
     */
    private record Copy(int length, Chunk chunk, int from, boolean isRepeated) {}

    private final StringBuilder text = new StringBuilder();
    private final TreeMap<Integer, Copy> copies = new TreeMap<>();
    private final TreeMap<Integer, Snippet> owners = new TreeMap<>();
    /** For each generated line, its line in the script. */
    private final List<Integer> lines = new ArrayList<>(List.of(1));

    private final Set<Integer> copiedPositions = new HashSet<>();
    private Chunk lastCopied;

    MappedText add(String code) {
        text.append(code);
        for (int at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) {
            lines.add(lines.get(lines.size() - 1));
        }
        return this;
    }

    /** Starts a generated line that belongs to a snippet, and maps it to the script's line at {@code position}. */
    MappedText startLine(Snippet snippet, int position) {
        text.append('\n');
        lines.add(snippet.chunk.lineOf(position));
        owners.put(text.length(), snippet);
        return this;
    }

    /** What follows belongs to no snippet. */
    void endSnippet() {
        add("\n");
        owners.put(text.length(), null);
    }

    /** Without a range, the code counts as generated. */
    MappedText copy(Snippet snippet, String code, Shape.Range range) {
        return range == null ? add(code) : copy(snippet, code, range.start());
    }

    MappedText copy(Snippet snippet, String code, int from) {
        if (lastCopied != snippet.chunk) {
            lastCopied = snippet.chunk;
            copiedPositions.clear();
        }
        copies.put(text.length(), new Copy(code.length(), snippet.chunk, from, !copiedPositions.add(from)));
        text.append(code);
        for (int at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) {
            lines.add(snippet.chunk.lineOf(from + at + 1));
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    public int lineCount() {
        return lines.size();
    }

    /** Both lines count from 1. */
    public int realLine(int line) {
        return lines.get(Math.max(0, line - 1));
    }

    /** The snippet for which the text at a position was generated or copied, or null. */
    public Snippet ownerAt(long position) {
        Map.Entry<Integer, Snippet> entry = owners.floorEntry((int) position);
        return entry == null ? null : entry.getValue();
    }

    /** Where a position is in its snippet's text. Negative for generated text. */
    public int originOf(long position) {
        Map.Entry<Integer, Copy> entry = copyAt((int) position);
        return entry == null ? -1 : entry.getValue().from() + (int) position - entry.getKey();
    }

    /** The position in the generated text of an offset in a source. Negative if that character was not copied. */
    public int positionOf(Source source, int offset) {
        for (Map.Entry<Integer, Copy> entry : copies.entrySet()) {
            Copy copy = entry.getValue();
            Chunk chunk = copy.chunk();
            boolean mayHold = chunk.source() == source && chunk.start() <= offset && offset < chunk.end();
            for (int step = copy.length() - 1; mayHold && step >= 0; step--) {
                if (chunk.offsetOf(copy.from() + step) == offset) {
                    return entry.getKey() + step;
                }
            }
        }
        return -1;
    }

    /** Where a stretch is in its file. Null for text that is generated or repeated. */
    public String spanOf(int start, int end) {
        Map.Entry<Integer, Copy> entry = copyAt(start);
        if (entry == null || entry.getValue().isRepeated()) {
            return null;
        }
        Chunk chunk = entry.getValue().chunk();
        int shift = entry.getValue().from() - entry.getKey();
        return chunk.source().span(chunk.offsetOf(start + shift), chunk.offsetOf(end + shift));
    }

    /** The span of the whole snippet to which a position belongs. */
    public String spanOfSnippetAt(int position) {
        Chunk chunk = ownerAt(position).chunk;
        return chunk.source()
                .span(chunk.start(), chunk.offsetOf(chunk.text().stripTrailing().length()));
    }

    private Map.Entry<Integer, Copy> copyAt(int position) {
        Map.Entry<Integer, Copy> entry = copies.floorEntry(position);
        return entry == null || position >= entry.getKey() + entry.getValue().length() ? null : entry;
    }
}
