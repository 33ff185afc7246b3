package shebangrun.jshell.whole;

import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.translate.Translation;
import shebangrun.jshell.whole.ReadScript.Event;
import shebangrun.jshell.whole.Reason.Need;

/**
 * Finds what a script does that works only in a JShell session. {@link Order} and {@link ClassNames} have the longer
 * rules.
 */
final class SessionRules {
    static final Pattern TEMPORARY_NAME = Pattern.compile("\\$[se]?\\d+");

    private SessionRules() {}

    /** {@code firstRun} is the index of the first chunk that runs. */
    static List<Reason> ofCommands(List<Event> events, int firstRun) {
        List<Reason> reasons = new ArrayList<>();
        for (Event event : events) {
            boolean hasRun = event.chunksAbove() > firstRun;
            String text = switch (event.kind()) {
                case DROPS -> "uses /drop";
                case RESETS -> "uses /reset";
                case ADDS_TO_CLASS_PATH -> hasRun ? "changes the class path below a statement" : null;
                case MISSES_FILE -> hasRun ? "needs a file that does not exist yet" : null;
                case READS -> null;
            };
            if (text != null) {
                reasons.add(new Reason(Need.MEANING, event.command(), text));
            }
        }
        return reasons;
    }

    static List<Reason> ofShapes(List<Snippet> snippets) {
        List<Reason> reasons = new ArrayList<>();
        Set<String> keys = new HashSet<>();
        Set<String> declared = new HashSet<>();
        Set<String> imported = new HashSet<>();
        for (Snippet snippet : snippets) {
            String name = snippet.name();
            boolean isImport = snippet.is(Shape.Kind.IMPORT);
            if (snippet.shape.oddity() != null) {
                reasons.add(new Reason(Need.COMPILER, snippet.chunk, snippet.shape.oddity()));
            } else if (name.isEmpty() || snippet.shape.syntaxError() != null) {
                continue;
            } else if (TEMPORARY_NAME.matcher(name).matches()) {
                reasons.add(
                        new Reason(Need.COMPILER, snippet.chunk, "declares " + name + ", which is a name of JShell's"));
            } else if (imported.contains(name)
                    || (isImport ? declared.contains(name) : !keys.add(snippet.shape.key()))) {
                reasons.add(new Reason(
                        Need.MEANING, snippet.chunk, (isImport ? "imports " : "declares ") + name + " again"));
            }
            (isImport ? imported : declared).add(name);
        }
        return reasons;
    }

    static List<Reason> ofNames(Analysis analysis, References references) {
        List<Reason> reasons = new ArrayList<>();
        Set<String> signatures = new HashSet<>();
        for (Snippet snippet : analysis.translation().snippets) {
            if (references.elements.get(snippet) instanceof ExecutableElement method) {
                // Parameters that are spelled differently, such as String and java.lang.String, may still be the same.
                List<String> types = method.getParameters().stream()
                        .map(parameter -> analysis.types()
                                .erasure(parameter.asType())
                                .toString()
                                .replace("...", "[]"))
                        .toList();
                if (!signatures.add(snippet.name() + types)) {
                    reasons.add(new Reason(Need.MEANING, snippet.chunk, "declares " + snippet.name() + " again"));
                }
            }
            references.usesIn(snippet).stream()
                    .filter(use -> TEMPORARY_NAME.matcher(use.name()).matches())
                    .forEach(use -> reasons.add(new Reason(Need.MEANING, snippet.chunk, "uses " + use.name())));
        }
        return reasons;
    }

    /** The variables whose fields do not have exactly the type that javac infers, because Java cannot spell it. */
    static Map<Snippet, Reason> ofInferredTypes(Analysis analysis, References references) {
        Map<Snippet, Reason> reasons = new HashMap<>();
        analysis.forEachTree(path -> {
            Snippet snippet = path.getLeaf() instanceof VariableTree
                    ? analysis.translation().text.ownerAt(analysis.endOf(path.getLeaf()) - 1)
                    : null;
            Element field = snippet != null && snippet.shape.isInferred() ? references.elements.get(snippet) : null;
            Element local = field == null ? null : localAt(path, snippet, analysis);
            if (local != null
                    && field.asType().getKind() != TypeKind.ERROR
                    && !analysis.types().isSameType(local.asType(), field.asType())) {
                String text =
                        "gives " + snippet.name() + " a type that Java cannot spell; write a type in place of var";
                reasons.put(snippet, new Reason(Need.SAME_RESULT, snippet.chunk, text));
            }
        });
        return reasons;
    }

    private static Element localAt(TreePath path, Snippet variable, Analysis analysis) {
        Element local = analysis.trees().getElement(path);
        return local != null
                        && local.getSimpleName().contentEquals(variable.name())
                        && local.asType().getKind() != TypeKind.ERROR
                        && local.getEnclosingElement()
                                .getSimpleName()
                                .toString()
                                .startsWith(Translation.RUN)
                ? local
                : null;
    }
}
