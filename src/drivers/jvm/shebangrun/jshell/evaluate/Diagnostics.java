package shebangrun.jshell.evaluate;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;

/** Writes JShell's diagnostics as javac would. */
public final class Diagnostics {
    private static final Pattern MISSING_SYMBOL = Pattern.compile("symbol: +\\w+ ([^\\s(]+)");

    private Diagnostics() {}

    /** Leaves out complaints about {@code excused} names, whose own declarations have had an error already. */
    static List<Problem> errorsOf(JShell shell, Snippet snippet, Chunk chunk, Set<String> excused) {
        return shell.diagnostics(snippet)
                .filter(Diag::isError)
                .filter(error -> !isAbout(error, excused))
                .map(error -> new Problem(
                        chunk,
                        error.getStartPosition(),
                        Math.max(error.getPosition(), error.getStartPosition()),
                        error.getEndPosition(),
                        error.getCode(),
                        messageOf(error)))
                .distinct()
                .toList();
    }

    public static boolean lacksSomething(JShell shell, Snippet snippet) {
        return shell.diagnostics(snippet)
                .anyMatch(error -> error.getCode().matches(".*(cant\\.resolve|doesnt\\.exist).*"));
    }

    public static String withCount(List<String> errors) {
        return String.join("", errors) + errors.size() + (errors.size() == 1 ? " error\n" : " errors\n");
    }

    private static boolean isAbout(Diag error, Set<String> names) {
        Matcher symbol = MISSING_SYMBOL.matcher(messageOf(error));
        return symbol.find() && names.contains(symbol.group(1));
    }

    /** The location that javac gives is a wrapper class, which means nothing to the script's author. */
    private static String messageOf(Diag error) {
        return error.getMessage(Locale.ROOT)
                .replaceAll("\n *location: class *(?=\n|$)", "")
                .stripTrailing();
    }
}
