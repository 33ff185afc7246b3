package shebangrun.jshell.whole;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.tools.Diagnostic;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.MappedText;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.whole.Reason.Need;

/**
 * Sorts javac's errors in a translation into real errors of the script, and errors that only follow from another error.
 */
final class Errors {
    /** The errors in the script's own text, other than those of flow analysis. */
    final Map<Snippet, List<Problem>> direct = new HashMap<>();

    final List<Problem> problems = new ArrayList<>();
    /** Errors that may be false, because the translation gives a variable only a supertype of its real type. */
    final List<Problem> doubtful = new ArrayList<>();

    final List<Reason> reasons = new ArrayList<>();
    /** Declarations that have errors, or need a declaration with errors, and that no statement uses. */
    final Set<Snippet> unused = new HashSet<>();

    private final Analysis analysis;
    private final References references;
    private final List<Snippet> snippets;
    private final Map<Snippet, List<Problem>> ofFlow = new HashMap<>();
    private final Set<Snippet> inGeneratedText = new HashSet<>();

    Errors(Analysis analysis, References references) {
        this.analysis = analysis;
        this.references = references;
        this.snippets = analysis.translation().snippets;
        for (int index = 0; index < analysis.errors().size(); index++) {
            note(analysis.errors().get(index), index < analysis.countBeforeFlow() ? direct : ofFlow);
        }
    }

    /**
     * @param isLost whether a use may mean something that the translation lacks, such as a snippet that does not parse
     * @param inexact the variables that have a supertype in place of their own
     */
    void sort(Predicate<References.Use> isLost, Collection<Snippet> inexact) {
        Set<Snippet> following = references.withUsers(
                snippetsWithUse(isLost.or(this::isOfFailedImport).or(this::isOfBrokenSignature)));
        following.addAll(excuseMissingSupertypes());

        Set<Snippet> doubted = references.withUsers(inexact);
        Set<Snippet> affected = references.withUsers(direct.keySet());
        Set<Snippet> used = references.withProviders(snippets.stream()
                .filter(snippet -> !snippet.shape.declares() || snippet.shape.runs())
                .toList());
        for (Snippet snippet : snippets) {
            if (following.contains(snippet)) {
                continue;
            }
            List<Problem> errors = (affected.contains(snippet) ? direct : ofFlow).getOrDefault(snippet, List.of());
            if (inGeneratedText.contains(snippet) && !affected.contains(snippet) && errors.isEmpty()) {
                reasons.add(doubtAbout(snippet));
            } else if (doubted.contains(snippet)) {
                doubtful.addAll(errors);
            } else if (used.contains(snippet)) {
                problems.addAll(errors);
            } else if (!errors.isEmpty()) {
                noteUnused(snippet, errors);
            }
        }
    }

    private List<Snippet> snippetsWithUse(Predicate<References.Use> isWanted) {
        return snippets.stream()
                .filter(snippet -> references.usesIn(snippet).stream().anyMatch(isWanted))
                .toList();
    }

    /** Drops the errors in the body of each class whose supertype is missing, and returns the users of such classes. */
    private Set<Snippet> excuseMissingSupertypes() {
        Map<Snippet, Integer> ends = direct.isEmpty() ? Map.of() : classesWithoutSupertype();
        ends.forEach((snippet, end) ->
                direct.getOrDefault(snippet, new ArrayList<>()).removeIf(error -> error.start() >= end));
        Set<Snippet> users = references.withUsers(ends.keySet());
        users.removeAll(ends.keySet());
        return users;
    }

    static Reason doubtAbout(Snippet snippet) {
        return new Reason(Need.COMPILER, snippet.chunk, "does not compile as a part of a Java class");
    }

    /**
     * JShell accepts a declaration whose only errors are missing names, and does not check it further until those names
     * are declared.
     */
    private void noteUnused(Snippet declaration, List<Problem> errors) {
        if (errors.stream().anyMatch(Errors::lacksName)
                && errors.stream()
                        .allMatch(error -> lacksName(error) || error.code().endsWith("cant.apply.symbol"))) {
            errors.forEach(error -> problems.add(error.as(Problem.Kind.UNUSED)));
            unused.addAll(references.withUsers(List.of(declaration)));
        } else if (references.waits(declaration) || unused.contains(declaration)) {
            reasons.add(new Reason(
                    Need.COMPILER, declaration.chunk, "has an error in a declaration that no statement uses"));
        } else {
            problems.addAll(errors);
        }
    }

    private static boolean lacksName(Problem error) {
        return error.code().contains("cant.resolve");
    }

    private void note(Diagnostic<?> found, Map<Snippet, List<Problem>> errors) {
        MappedText text = analysis.translation().text;
        Snippet snippet = text.ownerAt(found.getPosition());
        int caret = text.originOf(found.getPosition());
        if (snippet == null || caret < 0) {
            inGeneratedText.add(snippet == null ? snippets.get(snippets.size() - 1) : snippet);
            return;
        }
        int start = text.originOf(found.getStartPosition());
        int last = text.originOf(found.getEndPosition() - 1);
        Problem problem = Problem.of(
                snippet.chunk,
                start < 0 ? caret : start,
                caret,
                Math.max(caret, last) + 1,
                found.getCode(),
                found.getMessage(Locale.ROOT));
        errors.computeIfAbsent(snippet, absent -> new ArrayList<>()).add(problem);
    }

    private boolean isOfFailedImport(References.Use use) {
        return !use.isResolved()
                && references.imports.all.stream()
                        .filter(direct::containsKey)
                        .anyMatch(imported ->
                                imported.name().isEmpty() || imported.name().equals(use.name()));
    }

    private boolean isOfBrokenSignature(References.Use use) {
        return use.providers().stream()
                .anyMatch(provider -> provider != use.user() && references.hasUnknownParameter(provider));
    }

    /**
     * The classes whose supertype is missing, so that their inherited members are unknown. Each value is the position
     * in the snippet at which the supertype's name ends.
     */
    private Map<Snippet, Integer> classesWithoutSupertype() {
        Map<Snippet, Integer> found = new HashMap<>();
        analysis.forEachTree(path -> {
            if (path.getParentPath().getLeaf() instanceof ClassTree type && isMissingSupertype(type, path)) {
                int last = analysis.endOf(path.getLeaf()) - 1;
                Snippet snippet = analysis.translation().text.ownerAt(last);
                if (direct.containsKey(snippet) && snippet.is(Shape.Kind.CLASS)) {
                    found.putIfAbsent(snippet, analysis.translation().text.originOf(last) + 1);
                }
            }
        });
        found.values().removeIf(end -> end <= 0);
        return found;
    }

    private boolean isMissingSupertype(ClassTree type, TreePath part) {
        Tree tree = part.getLeaf();
        boolean isSupertype =
                tree == type.getExtendsClause() || type.getImplementsClause().contains(tree);
        TypeMirror supertype = isSupertype ? analysis.trees().getTypeMirror(part) : null;
        return supertype != null && supertype.getKind() == TypeKind.ERROR;
    }
}
