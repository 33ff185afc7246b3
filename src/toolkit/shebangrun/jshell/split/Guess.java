package shebangrun.jshell.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import shebangrun.text.Source;

/**
 * Guesses where a snippet ends from the last character of each line, because asking JShell takes as long as compiling
 * the snippet. A guess is accepted if javac's parser then finds exactly one snippet in it.
 */
public record Guess(Completeness completeness, String source, String remaining) implements CompletionInfo {
    public static List<Chunk> snippetsIn(Source source) {
        List<Chunk> snippets = new ArrayList<>();
        Splitter splitter = new Splitter(source, Guess::of, Map.of());
        for (Chunk chunk; (chunk = splitter.next()) != null; ) {
            if (chunk.kind() == Chunk.Kind.SNIPPET && chunk.added().isEmpty()) {
                snippets.add(chunk);
            }
        }
        return snippets;
    }

    private static Guess of(String code) {
        int length = Lexical.lengthWithoutComments(code);
        char last = code.charAt(length - 1);
        if (last == ';' || last == '}') {
            return new Guess(Completeness.COMPLETE, code, "");
        }
        boolean mayEnd = Character.isJavaIdentifierPart(last)
                || ")]\"'".indexOf(last) >= 0
                || List.of("++", "--", ".*").stream().anyMatch(end -> code.startsWith(end, length - 2))
                || last == '.' && length > 1 && Character.isDigit(code.charAt(length - 2));
        return mayEnd
                ? new Guess(
                        Completeness.COMPLETE_WITH_SEMI, code.substring(0, length) + ";" + code.substring(length), "")
                : new Guess(Completeness.DEFINITELY_INCOMPLETE, null, code);
    }
}
