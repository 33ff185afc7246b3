package shebangrun.jshell.evaluate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.split.Problem;

/**
 * Tracks declarations that JShell has accepted provisionally, because they refer to something that may be declared
 * later. Such a declaration is a compile error if a statement mentions it, directly or not, and the name never appears.
 */
final class UnresolvedReferences {
    private static final Pattern NAME = Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");

    private final JShell shell;
    private final Map<Snippet, Chunk> chunks;
    private final Set<DeclarationSnippet> mentioned = new LinkedHashSet<>();

    UnresolvedReferences(JShell shell, Map<Snippet, Chunk> chunks) {
        this.shell = shell;
        this.chunks = chunks;
    }

    /** Notes the unresolved declarations that a statement may reach, and returns their errors. */
    String noteUse(Chunk statement) {
        if (chunks.keySet().stream().noneMatch(this::isWaiting)) {
            return "";
        }
        Set<DeclarationSnippet> reached = new LinkedHashSet<>();
        Set<String> seen = new HashSet<>();
        for (Deque<String> names = new ArrayDeque<>(namesIn(statement.text())); !names.isEmpty(); ) {
            String name = names.pop();
            for (Snippet snippet : seen.add(name) ? chunks.keySet() : Set.<Snippet>of()) {
                if (snippet instanceof DeclarationSnippet declared
                        && declared.name().equals(name)
                        && shell.status(snippet).isActive()) {
                    reached.add(declared);
                    names.addAll(namesIn(declared.source()));
                }
            }
        }
        reached.removeIf(snippet -> !isWaiting(snippet));
        mentioned.addAll(reached);
        return errorsOf(reached).stream().map(Problem::toString).distinct().collect(Collectors.joining());
    }

    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>(errorsOf(mentioned));
        for (Snippet snippet : chunks.keySet()) {
            if (snippet instanceof DeclarationSnippet declared && !mentioned.contains(declared)) {
                errorsOf(List.of(declared)).forEach(error -> problems.add(error.as(Problem.Kind.UNUSED)));
            }
        }
        return problems;
    }

    private boolean isWaiting(Snippet snippet) {
        Snippet.Status status = shell.status(snippet);
        return status == Snippet.Status.RECOVERABLE_DEFINED || status == Snippet.Status.RECOVERABLE_NOT_DEFINED;
    }

    private List<Problem> errorsOf(Collection<DeclarationSnippet> snippets) {
        Set<Problem> errors = new LinkedHashSet<>();
        for (DeclarationSnippet snippet : snippets) {
            if (isWaiting(snippet)) {
                Chunk chunk = chunks.get(snippet);
                shell.unresolvedDependencies(snippet).forEach(symbol -> errors.add(missing(chunk, symbol)));
                errors.addAll(Diagnostics.errorsOf(shell, snippet, chunk));
            }
        }
        return List.copyOf(errors);
    }

    /** JShell gives only a description, such as "method f(int)", so the place is that of the name's first use. */
    private static Problem missing(Chunk chunk, String symbol) {
        String name = namesIn(symbol).stream()
                .limit(2)
                .reduce((kind, second) -> second)
                .orElse("");
        int position = names(chunk.text())
                .results()
                .filter(use -> use.group().equals(name))
                .map(MatchResult::start)
                .findFirst()
                .orElse(0);
        return new Problem(
                Problem.Kind.ERROR,
                chunk,
                position,
                position,
                position + name.length(),
                "",
                "cannot find symbol\n  symbol: " + symbol);
    }

    private static List<String> namesIn(String code) {
        return names(code).results().map(MatchResult::group).collect(Collectors.toList());
    }

    private static Matcher names(String code) {
        return NAME.matcher(Lexical.blanked(code));
    }
}
