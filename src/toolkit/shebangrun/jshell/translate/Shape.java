package shebangrun.jshell.translate;

import java.util.List;
import shebangrun.jshell.split.Problem;

/**
 * What the parser alone can tell about the text of a snippet.
 *
 * @param name what it declares, or imports by name; else empty
 * @param signature for a method the types of its parameters, and for an import its words, as in "static a.B.*"
 * @param code the text, with spaces for the modifiers that mean nothing
 * @param variable null for other kinds
 * @param bodies each method body and initial value in it, which no other snippet depends on
 * @param syntaxError the first syntax error, or null
 * @param oddity what it does that only JShell has a rule for, or null
 */
public record Shape(
        Kind kind,
        String name,
        String signature,
        String code,
        Variable variable,
        List<Range> bodies,
        Ending ending,
        Problem syntaxError,
        String oddity) {
    public enum Kind {
        IMPORT,
        CLASS,
        METHOD,
        VARIABLE,
        /** An expression that Java does not allow as a statement, such as 1 + 2. */
        EXPRESSION,
        STATEMENT
    }

    /** How the text ends, if it is exactly one snippet. */
    public enum Ending {
        /** With a block, or with a semicolon that JShell demands. */
        OWN,
        /** With a semicolon that JShell does not demand. */
        OPTIONAL_SEMICOLON,
        /** It lacks a semicolon, has an error, or goes on after its first snippet. */
        OTHER
    }

    public record Range(int start, int end) {
        public String in(String code) {
            return code.substring(start, end);
        }
    }

    /** The type is null for `var`, and has no brackets. The name is null if it is written with an escape. */
    public record Variable(Range type, String brackets, Range name, Range value) {}

    public boolean isInferred() {
        return variable != null && variable.type() == null;
    }

    /** Whether it does something at its place in the script. Other snippets only declare. */
    public boolean runs() {
        return variable == null ? kind == Kind.STATEMENT || kind == Kind.EXPRESSION : variable.value() != null;
    }

    public boolean declares() {
        return kind == Kind.CLASS || kind == Kind.METHOD || kind == Kind.VARIABLE;
    }

    /** A later declaration with the same key replaces this one. */
    public String key() {
        return kind + " " + name + signature;
    }

    String codeWithoutBodies() {
        StringBuilder shortened = new StringBuilder(code);
        for (int index = bodies.size() - 1; index >= 0; index--) {
            Range body = bodies.get(index);
            shortened.replace(body.start(), body.end(), isValue(code, body.start()) ? "null" : "{}");
        }
        return shortened.toString();
    }

    static boolean isValue(String code, int start) {
        return code.substring(0, start).stripTrailing().endsWith("=");
    }
}
