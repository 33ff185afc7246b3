package shebangrun.source;

import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Knows which methods the running JDK's launcher accepts as a main method. */
final class EntryPoints {
    private final boolean allowsInstanceMain;

    EntryPoints(List<String> options) {
        int release = Runtime.version().feature();
        this.allowsInstanceMain = release >= 25 || release >= 21 && options.contains("--enable-preview");
    }

    boolean isIn(TypeElement type, Elements elements) {
        return ElementFilter.methodsIn(elements.getAllMembers(type)).stream().anyMatch(this::isEntryPoint);
    }

    String example() {
        return allowsInstanceMain ? "void main()" : "public static void main(String[] args)";
    }

    private boolean isEntryPoint(ExecutableElement method) {
        if (!method.getSimpleName().contentEquals("main")
                || method.getReturnType().getKind() != TypeKind.VOID) {
            return false;
        }
        // A type's toString includes its annotations, so they are removed.
        boolean takesWords = method.getParameters().size() == 1
                && method.getParameters()
                        .get(0)
                        .asType()
                        .toString()
                        .replaceAll("@[\\w.]+(\\(.*?\\))?|\\s", "")
                        .matches("java\\.lang\\.String(\\[]|\\.\\.\\.)");
        if (allowsInstanceMain) {
            return (takesWords || method.getParameters().isEmpty())
                    && !method.getModifiers().contains(Modifier.PRIVATE);
        }
        return takesWords && method.getModifiers().containsAll(List.of(Modifier.PUBLIC, Modifier.STATIC));
    }
}
