package shebangrun.jshell.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import shebangrun.jshell.translate.Translation;

/** Writes declarations for a person to read. */
final class Signatures {
    private static final Pattern NOISE = Pattern.compile(
            Translation.WRAPPER_QUALIFIER + "|capture#\\d+ of |@[\\w.]+(\\([^)]*\\))? |\\b([a-z]\\w*\\.)+(?=[A-Z@])");

    private Signatures() {}

    /** {@code type} is the element's own type, or the type that the element has as a member of some generic type. */
    static String of(Element element, TypeMirror type) {
        if (element instanceof ExecutableElement method && type instanceof ExecutableType called) {
            List<String> parameters = new ArrayList<>();
            for (VariableElement parameter : method.getParameters()) {
                String written = shortened(called.getParameterTypes().get(parameters.size()));
                boolean isVariadic = method.isVarArgs()
                        && parameters.size() == method.getParameters().size() - 1;
                String name = (" " + parameter.getSimpleName()).replaceFirst(" arg\\d+$", "");
                parameters.add((isVariadic ? written.replaceFirst("\\[]$", "...") : written) + name);
            }
            String owner = method.getEnclosingElement().getSimpleName().toString();
            String head = method.getKind() == ElementKind.CONSTRUCTOR
                    ? owner
                    : shortened(called.getReturnType()) + " "
                            + (owner.isEmpty() || Translation.isOwn(owner) ? "" : owner + ".") + method.getSimpleName();
            return head + "(" + String.join(", ", parameters) + ")";
        }
        if (element instanceof VariableElement) {
            return (Translation.isOwn(type.toString()) && !type.toString().contains(".") ? "var" : shortened(type))
                    + " " + element.getSimpleName();
        }
        String kind = element.getKind().toString().toLowerCase(Locale.ROOT).replace('_', ' ');
        Object name = element instanceof TypeElement ? type : element;
        return kind + " "
                + Translation.WRAPPER_QUALIFIER.matcher(name.toString()).replaceAll("");
    }

    private static String shortened(TypeMirror type) {
        return NOISE.matcher(type.toString()).replaceAll("");
    }
}
