package shebangrun.jshell.record;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.translate.Translator;

/** Keeps one error for each mistake. It parses JShell's messages, because JShell gives no other details. */
final class Causes {
    private static final Pattern MISSING =
            Pattern.compile("symbol: +\\w+ ([^\\s(<]+)|package ([^\\s.]+) does not exist");

    private final Translator translator;

    Causes(Translator translator) {
        this.translator = translator;
    }

    /** The problems, without the errors about a name that is missing only because its declaration has an error. */
    List<Problem> among(List<Problem> problems) throws IOException {
        List<Problem> faults = problems.stream()
                .filter(problem -> problem.isError() || problem.kind() == Problem.Kind.UNUSED)
                .toList();
        List<Snippet> failed = translator.snippetsOf(faults.stream()
                .map(Problem::chunk)
                .filter(chunk -> chunk.kind() == Chunk.Kind.SNIPPET)
                .distinct()
                .toList());
        List<Problem> causes = new ArrayList<>(problems);
        causes.removeIf(problem -> failed.stream().anyMatch(snippet -> follows(problem, snippet, faults)));
        // In a cycle of declarations each error seems to follow from another, so all are kept.
        boolean isCircle =
                causes.stream().noneMatch(Problem::isError) && problems.stream().anyMatch(Problem::isError);
        return withoutRepeats(isCircle ? problems : causes, failed);
    }

    /**
     * Keeps one problem for each place, one for each missing name in a snippet, and one for a snippet that does not
     * parse.
     */
    static List<Problem> withoutRepeats(List<Problem> problems, List<Snippet> snippets) {
        List<Chunk> unparsed = snippets.stream()
                .filter(snippet -> snippet.shape.syntaxError() != null)
                .map(snippet -> snippet.chunk)
                .toList();
        List<Problem> kept = new ArrayList<>();
        for (Problem problem : problems) {
            String name = missingNameIn(problem);
            boolean isRepeat = kept.stream()
                    .filter(earlier -> earlier.chunk() == problem.chunk() && earlier.kind() == problem.kind())
                    .anyMatch(earlier -> earlier.caret() == problem.caret()
                            || name != null && name.equals(missingNameIn(earlier))
                            || unparsed.contains(problem.chunk()));
            if (!isRepeat) {
                kept.add(problem);
            }
        }
        return kept;
    }

    private static boolean follows(Problem problem, Snippet failed, List<Problem> faults) {
        return failed.chunk != problem.chunk()
                && failed.name().equals(missingNameIn(problem))
                && faults.stream()
                        .anyMatch(fault -> fault.chunk() == failed.chunk && (fault.isError() || !problem.isError()));
    }

    private static String missingNameIn(Problem problem) {
        Matcher missing = MISSING.matcher(problem.message());
        return !missing.find() ? null : missing.group(1) != null ? missing.group(1) : missing.group(2);
    }
}
