package shebangrun.jshell.whole;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.translate.Translation;
import shebangrun.jshell.whole.Reason.Need;

/**
 * Finds the scripts that depend on class names which only JShell knows. A wrapper that JShell compiles again may get a
 * letter after its number, overloads may share one, and an anonymous class in a value may become a named one.
 */
final class ClassNames {
    private static final String SERIALIZABLE = "java.io.Serializable";

    private final Analysis analysis;
    private final References references;
    private final Set<Snippet> withClass = new HashSet<>();
    private final Set<Snippet> withLambda = new HashSet<>();

    ClassNames(Analysis analysis, References references) {
        this.analysis = analysis;
        this.references = references;
        analysis.forEachTree(this::inspect);
    }

    /**
     * Class names matter in two cases. Serialized objects contain them. And if the script rewrites a file before it
     * opens that file, JShell takes over, and must find the existing classes and variables under the names that JShell
     * would have given them.
     */
    List<Reason> reasons(List<Chunk> aboveLastCheck) {
        List<Reason> reasons = new ArrayList<>();
        boolean maySerialize = analysis.translation().snippets.stream().anyMatch(this::isUncertain) && maySerialize();
        Set<Chunk> early = new HashSet<>(aboveLastCheck);
        for (Snippet snippet : analysis.translation().snippets) {
            boolean hasState = snippet.is(Shape.Kind.CLASS) || snippet.is(Shape.Kind.VARIABLE);
            if (maySerialize && isUncertain(snippet)) {
                reasons.add(new Reason(
                        Need.SAME_RESULT,
                        snippet.chunk,
                        "has a class whose name only JShell knows, and the script may serialize objects"));
            } else if (hasState && early.contains(snippet.chunk) && references.waits(snippet)) {
                reasons.add(new Reason(
                        Need.SAME_RESULT,
                        snippet.chunk,
                        "names what is declared below it, and the script later opens a file that it could rewrite"));
            }
        }
        return reasons;
    }

    private boolean isUncertain(Snippet snippet) {
        if (snippet.shape.runs()) {
            boolean isTyped = snippet.is(Shape.Kind.VARIABLE) && !snippet.shape.isInferred();
            return withClass.contains(snippet) && !isTyped;
        }
        boolean isOverloaded = snippet.is(Shape.Kind.METHOD)
                && references.declarationsOf(snippet.name()).size() > 1;
        return (withClass.contains(snippet) || withLambda.contains(snippet))
                && (isOverloaded || references.waits(snippet));
    }

    private void inspect(TreePath path) {
        Tree tree = path.getLeaf();
        switch (tree.getKind()) {
            case CLASS, INTERFACE, ENUM, RECORD, ANNOTATION_TYPE -> {
                if (analysis.trees().getElement(path) instanceof TypeElement type
                        && !Translation.isOwn(type.getSimpleName())) {
                    withClass.add(ownerOf(tree));
                }
            }
            case LAMBDA_EXPRESSION, MEMBER_REFERENCE -> withLambda.add(ownerOf(tree));
            default -> {}
        }
    }

    /** Every enum and exception is serializable, so an enum or an exception is no sign that the script serializes. */
    private boolean maySerialize() {
        boolean[] found = {false};
        analysis.forEachTree(path -> {
            Element element = analysis.trees().getElement(path);
            found[0] |= isForSerializing(element)
                    || path.getLeaf() instanceof ClassTree
                            && element instanceof TypeElement type
                            && is(type, SERIALIZABLE)
                            && !is(type, "java.lang.Enum")
                            && !is(type, "java.lang.Throwable");
        });
        return found[0];
    }

    private static boolean isForSerializing(Element element) {
        if (element instanceof ExecutableElement method) {
            return method.getSimpleName().contentEquals("readObject")
                    || method.getSimpleName().contentEquals("writeObject")
                    || method.getParameters().stream()
                            .anyMatch(parameter -> parameter.asType().toString().equals(SERIALIZABLE));
        }
        return element instanceof TypeElement type && type.getQualifiedName().contentEquals(SERIALIZABLE);
    }

    private boolean is(TypeElement type, String supertype) {
        return analysis.types()
                .isSubtype(
                        type.asType(),
                        analysis.types().erasure(analysis.classNamed(supertype).asType()));
    }

    private Snippet ownerOf(Tree tree) {
        return analysis.translation().text.ownerAt(analysis.startOf(tree));
    }
}
