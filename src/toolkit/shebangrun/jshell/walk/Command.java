package shebangrun.jshell.walk;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shebangrun.jshell.split.Chunk;
import shebangrun.text.ScriptError;

/** A line that starts with a slash, with its name spelled out. */
record Command(String name, Chunk chunk, int argumentStart) {
    /** All commands of the stock tool, so that an abbreviation means the same here. */
    private static final List<String> NAMES = List.of(
            "/debug",
            "/drop",
            "/edit",
            "/env",
            "/exit",
            "/help",
            "/history",
            "/imports",
            "/list",
            "/methods",
            "/open",
            "/reload",
            "/reset",
            "/save",
            "/set",
            "/types",
            "/vars");

    private static final Pattern NAME = Pattern.compile("(\\S+)\\s*");
    private static final Pattern WORD = Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+");

    static Command parse(Chunk chunk) throws ScriptError {
        Matcher typed = NAME.matcher(chunk.text());
        typed.lookingAt();
        List<String> meant =
                NAMES.stream().filter(name -> name.startsWith(typed.group(1))).toList();
        if (meant.size() > 1) {
            throw chunk.error(typed.group(1) + " is ambiguous: " + String.join(", ", meant));
        }
        return new Command(meant.isEmpty() ? typed.group(1) : meant.get(0), chunk, typed.end());
    }

    /** The rest of the line, without quotes around it. */
    String argument() {
        return unquoted(chunk.text().substring(argumentStart).strip());
    }

    List<String> words() {
        return WORD.matcher(chunk.text().substring(argumentStart))
                .results()
                .map(word -> unquoted(word.group()))
                .toList();
    }

    /** A call of {@code method} with the rest of the line, or 0, as its argument. */
    Chunk asCallOf(String method) {
        String expression = chunk.text().substring(argumentStart).replaceFirst("(;\\s*|^|\\s)(//[^\"]*)?$", "");
        return chunk.wrapped(
                argumentStart, argumentStart + expression.length(), method + "(", expression.isBlank() ? "0);" : ");");
    }

    private static String unquoted(String text) {
        return text.replaceFirst("^([\"'])(.*)\\1$", "$2");
    }
}
