package shebangrun.jshell.translate;

import com.sun.source.tree.VariableTree;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;

/**
 * The types of a script's `var` variables, as Java source. A type that Java cannot spell is replaced by a supertype.
 */
public final class InferredTypes {
    private final Function<TypeElement, String> naming;

    public InferredTypes(Function<TypeElement, String> naming) {
        this.naming = naming;
    }

    /**
     * The inferred types, keyed by the names of the locals in {@link Translation#forInference}. A variable whose value
     * has an error is left out.
     */
    static Map<String, String> of(Analysis analysis) {
        InferredTypes writer = new InferredTypes(InferredTypes::qualifiedNameOf);
        Map<String, String> types = new HashMap<>();
        analysis.forEachTree(path -> {
            if (path.getLeaf() instanceof VariableTree variable
                    && variable.getName().toString().startsWith(Translation.OWN)) {
                Element element = analysis.trees().getElement(path);
                if (element != null && element.asType().getKind() != TypeKind.ERROR) {
                    types.put(variable.getName().toString(), writer.sourceOf(element.asType()));
                }
            }
        });
        return types;
    }

    public static String qualifiedNameOf(TypeElement type) {
        return Translation.WRAPPER_QUALIFIER.matcher(type.getQualifiedName()).replaceAll("");
    }

    public String sourceOf(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> sourceOf(((ArrayType) type).getComponentType()) + "[]";
            case INTERSECTION -> sourceOf(mostUsefulOf(((IntersectionType) type).getBounds()));
            case ERROR -> Translation.OWN + "Unknown";
            case DECLARED -> sourceOfClass((DeclaredType) type);
            case WILDCARD -> {
                WildcardType wildcard = (WildcardType) type;
                yield wildcard.getExtendsBound() != null
                        ? "? extends " + sourceOf(wildcard.getExtendsBound())
                        : wildcard.getSuperBound() != null ? "? super " + sourceOf(wildcard.getSuperBound()) : "?";
            }
            default ->
                type.getKind().isPrimitive() ? type.getKind().name().toLowerCase(Locale.ROOT) : "java.lang.Object";
        };
    }

    /**
     * Prefers a bound from outside java.lang. The common type of several records or enums includes java.lang's types,
     * besides the interface that their author had in mind.
     */
    private static TypeMirror mostUsefulOf(List<? extends TypeMirror> bounds) {
        return bounds.stream()
                .<TypeMirror>map(bound -> bound)
                .filter(bound -> !bound.toString().matches("java\\.(lang|io\\.Serializable)\\b.*"))
                .findFirst()
                .orElse(bounds.get(0));
    }

    private String sourceOfClass(DeclaredType type) {
        TypeElement element = (TypeElement) type.asElement();
        if (element.getNestingKind() == NestingKind.ANONYMOUS) {
            return sourceOf(
                    element.getInterfaces().isEmpty()
                            ? element.getSuperclass()
                            : element.getInterfaces().get(0));
        }
        String name =
                type.getEnclosingType() instanceof DeclaredType outer && element.getNestingKind() == NestingKind.MEMBER
                        ? sourceOf(outer) + "." + element.getSimpleName()
                        : naming.apply(element);
        return type.getTypeArguments().isEmpty()
                ? name
                : type.getTypeArguments().stream()
                        .map(this::sourceOf)
                        .collect(Collectors.joining(", ", name + "<", ">"));
    }
}
