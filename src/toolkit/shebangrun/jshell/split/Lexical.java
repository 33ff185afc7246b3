package shebangrun.jshell.split;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rough scans of Java text that pass over comments and literals. */
public final class Lexical {
    private static final String COMMENT_OR_LITERAL =
            "//.*|/\\*(?s:.*?)\\*/|\"\"\"(?s:.*?)\"\"\"|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'\\\\?.'";
    private static final Pattern SKIPPED = Pattern.compile(COMMENT_OR_LITERAL);
    /** Group 1 is an opening bracket, and group 2 a closing one. */
    private static final Pattern BRACKET = Pattern.compile(COMMENT_OR_LITERAL + "|([({])|([)}])");

    private static final Pattern BRACKET_OR_BREAK = Pattern.compile(BRACKET + "|\n\\s*");

    static final String KEYWORD_END = "(?!\\p{javaJavaIdentifierPart})";
    /** A modifier or an annotation. Group 1 is a modifier that JShell ignores, and group 2 the "(" of an annotation. */
    private static final Pattern MODIFIER = Pattern.compile("\\s*(?:(?:(public|protected|private|static)"
            + "|abstract|final|sealed|non-sealed|strictfp|transient|volatile|synchronized|native)" + KEYWORD_END
            + "|@\\s*(?!interface\\b)[\\p{javaJavaIdentifierPart}.]+\\s*(\\()?)");

    private Lexical() {}

    /** The code with spaces for its comments and literals. */
    public static String blanked(String code) {
        return SKIPPED.matcher(code)
                .replaceAll(skipped -> " ".repeat(skipped.group().length()));
    }

    /** The snippet with spaces for the modifiers that mean nothing at the top level: access, and static. */
    public static String withoutIgnoredModifiers(String snippet) {
        String code = blanked(snippet);
        StringBuilder result = new StringBuilder(snippet);
        Matcher modifier = MODIFIER.matcher(code);
        for (int offset = 0; modifier.region(offset, code.length()).lookingAt(); ) {
            if (modifier.group(1) != null) {
                result.replace(
                        modifier.start(1),
                        modifier.end(1),
                        " ".repeat(modifier.group(1).length()));
            }
            offset = endOf(modifier, code);
        }
        return result.toString();
    }

    /** The offset of the first token after a declaration's leading annotations. */
    public static int afterAnnotations(String declaration) {
        String code = blanked(declaration);
        Matcher modifier = MODIFIER.matcher(code);
        int offset = 0;
        while (modifier.region(offset, code.length()).lookingAt()
                && modifier.group().contains("@")) {
            offset = endOf(modifier, code);
        }
        return code.length() - code.substring(offset).stripLeading().length();
    }

    /** The end of a modifier, or of an annotation with its arguments. */
    private static int endOf(Matcher modifier, String code) {
        return modifier.group(2) == null ? modifier.end() : afterOpenBrackets(code, modifier.start(2), modifier.end());
    }

    /** Where the code ends, if the comments and blanks after it do not count. */
    public static int lengthWithoutComments(String code) {
        return SKIPPED.matcher(code)
                .replaceAll(skipped -> (skipped.group().startsWith("/") ? " " : "_")
                        .repeat(skipped.group().length()))
                .stripTrailing()
                .length();
    }

    /** The snippet without line breaks outside its brackets, at each of which the jshell tool might end it. */
    public static String withOuterLinesJoined(String snippet) {
        int[] depth = {0};
        return BRACKET_OR_BREAK.matcher(snippet).replaceAll(token -> {
            depth[0] += changeOfDepth(token);
            boolean isGap = token.group().startsWith("/") || token.group().startsWith("\n");
            return depth[0] == 0 && isGap ? " " : Matcher.quoteReplacement(token.group());
        });
    }

    /** The first offset, from {@code from} on, at which a name occurs as a whole word. Negative if there is none. */
    public static int indexOfName(String code, String name, int from) {
        for (int at = code.indexOf(name, from); at >= 0 && !name.isEmpty(); at = code.indexOf(name, at + 1)) {
            if (!isInName(code, at - 1) && !isInName(code, at + name.length())) {
                return at;
            }
        }
        return -1;
    }

    private static int changeOfDepth(MatchResult token) {
        return token.group(1) != null ? 1 : token.group(2) != null ? -1 : 0;
    }

    private static boolean isInName(String code, int offset) {
        return offset >= 0 && offset < code.length() && Character.isJavaIdentifierPart(code.charAt(offset));
    }

    /** The first offset, from {@code atLeast} on, at which every bracket opened since {@code start} is closed. */
    static int afterOpenBrackets(String text, int start, int atLeast) {
        int depth = 0;
        int offset = atLeast;
        Matcher token = BRACKET.matcher(text).region(start, text.length());
        while (token.find() && (depth > 0 || token.start() < atLeast)) {
            depth += changeOfDepth(token);
            offset = Math.max(offset, token.end());
        }
        return offset;
    }
}
