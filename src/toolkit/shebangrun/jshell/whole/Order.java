package shebangrun.jshell.whole;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.whole.Reason.Need;
import shebangrun.jshell.whole.References.Use;

/**
 * Finds the statements that need something from below them. In the translation every snippet sees the whole script. In
 * a session a statement, and all that it calls, sees only what is above the statement.
 */
final class Order {
    final List<Reason> reasons = new ArrayList<>();
    /** For each statement, the errors about names that are declared or imported only below it. */
    final Map<Snippet, List<Problem>> errors = new HashMap<>();

    private final References references;
    private final Set<Snippet> erroneous;
    /** A snippet that is above one statement is above every later statement too, so it is visited only once. */
    private final Set<Snippet> visited = new HashSet<>();

    Order(List<Snippet> snippets, References references, Set<Snippet> erroneous) {
        this.references = references;
        this.erroneous = erroneous;
        snippets.stream().filter(snippet -> snippet.shape.runs()).forEach(this::check);
    }

    private void check(Snippet statement) {
        visited.add(statement);
        for (Deque<Snippet> pending = new ArrayDeque<>(List.of(statement)); !pending.isEmpty(); ) {
            for (Use use : references.usesIn(pending.pop())) {
                for (Snippet provider : use.providers()) {
                    if (provider.number > statement.number) {
                        noteLate(statement, use, provider);
                    } else if (visited.add(provider)) {
                        pending.push(provider);
                    }
                }
            }
        }
    }

    private void noteLate(Snippet statement, Use use, Snippet provider) {
        String name = use.name();
        boolean isImport = provider.is(Shape.Kind.IMPORT);
        boolean hasMeaningAbove =
                !references.imports.meaningsAbove(statement.number, name).isEmpty()
                        || references.declarationsOf(name).stream()
                                .anyMatch(other -> other.number < statement.number
                                        && (isImport || other.is(provider.shape.kind())));
        String act = (isImport ? "imports " : "declares ") + name;
        if (hasMeaningAbove) {
            reasons.add(new Reason(
                    Need.MEANING, provider.chunk, act + ", which means something else at " + statement.chunk.place()));
        } else if (use.user() != statement || erroneous.contains(statement)) {
            // Only a run can show whether the statement ever reaches the code that uses this name.
            reasons.add(new Reason(
                    Need.COMPILER, provider.chunk, act + " too late for the statement at " + statement.chunk.place()));
        } else {
            String kind = isImport ? "class" : provider.shape.kind().name().toLowerCase(Locale.ROOT);
            String message = "cannot find symbol\n  symbol:   " + kind + " " + name
                    + "\n  A statement cannot use what comes below it, and " + provider.chunk.place() + " " + act + ".";
            errors.computeIfAbsent(statement, absent -> new ArrayList<>())
                    .add(Problem.of(
                            statement.chunk,
                            use.position(),
                            use.position(),
                            use.position() + name.length(),
                            "",
                            message));
        }
    }
}
