package shebangrun.jshell.split;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rough scans of Java text that pass over comments and literals. */
public final class Lexical {
    private static final String COMMENT_OR_LITERAL =
            "//.*|/\\*(?s:.*?)\\*/|\"\"\"(?s:.*?)\"\"\"|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'\\\\?.'";
    private static final Pattern SKIPPED = Pattern.compile(COMMENT_OR_LITERAL);
    private static final Pattern BRACKET = Pattern.compile(COMMENT_OR_LITERAL + "|([({])|([)}])");

    private Lexical() {}

    /** The code with spaces for its comments and literals. */
    public static String blanked(String code) {
        return SKIPPED.matcher(code)
                .replaceAll(skipped -> " ".repeat(skipped.group().length()));
    }

    /** The first offset, from {@code atLeast} on, at which every bracket opened since {@code start} is closed. */
    static int afterOpenBrackets(String text, int start, int atLeast) {
        int depth = 0;
        int offset = atLeast;
        Matcher token = BRACKET.matcher(text).region(start, text.length());
        while (token.find() && (depth > 0 || token.start() < atLeast)) {
            depth += token.group(1) != null ? 1 : token.group(2) != null ? -1 : 0;
            offset = Math.max(offset, token.end());
        }
        return offset;
    }
}
