package shebangrun.jshell.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import shebangrun.text.Source;

/**
 * Cuts a file into snippets and commands. Unlike the stock tool it looks ahead, to see whether the next line continues
 * a snippet.
 */
public final class Splitter {
    private static final Pattern ELSE = Pattern.compile("else" + Lexical.KEYWORD_END);
    /**
     * A token that cannot start a snippet, and so continues the line above. A sign can start a snippet, and so can `.5`
     * and the `<T>` of a generic method.
     */
    private static final Pattern CONTINUATION =
            Pattern.compile("(?:else|catch|finally|instanceof)" + Lexical.KEYWORD_END
                    + "|\\.(?!\\d)|[*%&|^?:=>,]|[-+!]=|->|/(?![a-z?!])"
                    + "|<(?!\\s*(?:@|[A-Z]\\w*\\s*(?:>|,|extends\\s)))");

    /** Annotations with nothing after them, which JShell mistakes for a whole snippet. */
    private static final Pattern ANNOTATIONS =
            Pattern.compile("(?:@(?!interface\\b)[\\w.]++\\s*+(?:\\([^()]*+\\)\\s*+)?)++");

    private static final Pattern SIGN = Pattern.compile("\\+(?!\\+)|-(?!-)");
    private static final Pattern BLANK_LINE = Pattern.compile("\n\\h*\n");

    private final Source source;
    private final String text;
    private final Function<String, CompletionInfo> analysis;
    private final Map<Integer, Chunk> known;

    private int position;

    /** {@code known} has the snippets whose ends are already known, by start offset. */
    public Splitter(Source source, Function<String, CompletionInfo> analysis, Map<Integer, Chunk> known) {
        this.known = known;
        this.source = source;
        this.text = source.text;
        this.analysis = analysis;
    }

    /** The next chunk, or null at the end of the file. */
    public Chunk next() {
        int start = skipBlanksAndComments(position);
        if (start == text.length()) {
            return null;
        }
        if (text.startsWith("/*", start)) {
            return take(Chunk.of(Chunk.Kind.UNFINISHED, source, start, text.length()));
        }
        if (text.charAt(start) == '/') {
            return take(Chunk.of(Chunk.Kind.COMMAND, source, start, source.endOfLineAt(start)));
        }
        return take(known.containsKey(start) ? known.get(start) : readSnippet(start));
    }

    /** Whether a snippet starts with a sign, right below a snippet that the sign could have continued. */
    public static boolean looksLikeContinuation(Chunk snippet, Chunk above) {
        if (above == null
                || above.kind() != Chunk.Kind.SNIPPET
                || !SIGN.matcher(snippet.text()).lookingAt()) {
            return false;
        }
        String written = snippet.source().text.substring(above.start(), snippet.start());
        int length = Lexical.lengthWithoutComments(written);
        char last = written.charAt(length - 1);
        // A closing brace ends either a block or a value, such as an array's initialiser. JShell adds a semicolon only
        // after a value.
        boolean hasEnded = last == ';'
                || last == '}' && above.text().charAt(Lexical.lengthWithoutComments(above.text()) - 1) != ';';
        return !hasEnded
                && !written.startsWith("import ")
                && !BLANK_LINE.matcher(written).find(length);
    }

    private Chunk take(Chunk chunk) {
        position = chunk.end();
        return chunk;
    }

    private Chunk readSnippet(int start) {
        StringBuilder snippet = new StringBuilder();
        List<Integer> added = new ArrayList<>();
        for (int end = start; end < text.length(); ) {
            // JShell reads the whole snippet each time it is asked, so it is not asked at every line of a long class.
            int closed = Lexical.afterOpenBrackets(text, start, end);
            int lineEnd = Math.min(text.length(), source.endOfLineAt(closed) + 1);
            snippet.append(text, end, lineEnd);
            end = lineEnd;
            CompletionInfo info = analysis.apply(snippet.toString());
            if (!info.completeness().isComplete() && info.completeness() != Completeness.UNKNOWN) {
                continue;
            }
            if (ANNOTATIONS.matcher(Lexical.blanked(snippet.toString())).matches()) {
                continue;
            }
            int length = snippet.length() - info.remaining().length();
            int snippetEnd = start + length - added.size();
            int following = skipBlanksAndComments(snippetEnd);
            if (following < end || !startsAt(CONTINUATION, following) || text.startsWith("/*", following)) {
                return new Chunk(Chunk.Kind.SNIPPET, source, start, snippetEnd, info.source(), added);
            }
            if (info.completeness() == Completeness.COMPLETE_WITH_SEMI && startsAt(ELSE, following)) {
                added.add(snippet.length());
                snippet.append(';');
            }
        }
        return Chunk.of(Chunk.Kind.UNFINISHED, source, start, text.length());
    }

    private boolean startsAt(Pattern pattern, int offset) {
        Matcher matcher = pattern.matcher(text);
        return matcher.region(offset, text.length()).lookingAt();
    }

    /** Stops at a block comment that is never closed. */
    private int skipBlanksAndComments(int from) {
        int offset = from;
        while (offset < text.length()) {
            if (Character.isWhitespace(text.charAt(offset))) {
                offset++;
            } else if (text.startsWith("//", offset)) {
                offset = source.endOfLineAt(offset);
            } else if (text.startsWith("/*", offset) && text.indexOf("*/", offset + 2) >= 0) {
                offset = text.indexOf("*/", offset + 2) + 2;
            } else {
                break;
            }
        }
        return offset;
    }
}
