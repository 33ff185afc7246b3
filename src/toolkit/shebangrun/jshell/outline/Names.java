package shebangrun.jshell.outline;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Answer;
import shebangrun.exchange.Protocol.Level;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Translation;

/** Lists each occurrence of a name in a translation, with the symbol that it declares or refers to. */
public final class Names {
    private record Occurrence(String name, TreePath path, Element element, boolean declares) {}

    private final Analysis analysis;
    private final Pairs answer;
    private final String code;
    private final TreeMap<Integer, Occurrence> occurrences = new TreeMap<>();
    private final List<TypeElement> classes = new ArrayList<>();
    private final Map<Element, String> symbols = new HashMap<>();

    public Names(Analysis analysis, Pairs answer) {
        this.analysis = analysis;
        this.answer = answer;
        this.code = Lexical.blanked(analysis.translation().text.toString());
    }

    public void list() {
        analysis.forEachTree(this::note);
        Set<Element> shown = ShownNames.of(analysis, classes);
        occurrences.forEach((position, occurrence) -> {
            String span = analysis.translation()
                    .text
                    .spanOf(position, position + occurrence.name().length());
            if (span != null) {
                answer.add(Answer.NAME, occurrence.name());
                answer.add(Answer.AT, span);
                describe(occurrence, position, shown);
            }
        });
        for (TypeElement type : classes) {
            listOverrides(type);
        }
        answer.add(Answer.ERROR_COUNT, analysis.errors().size());
    }

    private void describe(Occurrence occurrence, int position, Set<Element> shown) {
        Element element = occurrence.element();
        if (element == null || !exists(element, occurrence)) {
            return;
        }
        Element meant = meantBy(element);
        answer.add(Answer.SYMBOL, symbolOf(meant));
        answer.add(Answer.KIND, element.getKind());
        answer.add(Answer.SIGNATURE, Signatures.of(element, element.asType()));
        if (!occurrence.declares()) {
            answer.add(Answer.EXAMPLE, exampleOf(element));
            return;
        }
        Tree tree = occurrence.path().getLeaf();
        boolean isTopLevel = Translation.isOwn(element.getEnclosingElement().getSimpleName())
                && element.getEnclosingElement() instanceof TypeElement;
        String extent = isTopLevel
                ? analysis.translation().text.spanOfSnippetAt(position)
                : analysis.translation().text.spanOf(analysis.startOf(tree), analysis.endOf(tree));
        answer.add(Answer.EXTENT, extent == null ? "" : extent);
        answer.add(
                Answer.LEVEL,
                isTopLevel
                        ? Level.TOP
                        : element.getEnclosingElement() instanceof TypeElement ? Level.MEMBER : Level.LOCAL);
        answer.add(Answer.IS_SHOWN, shown.contains(meant));
    }

    /** javac makes up a class for a name that it cannot resolve, and takes any qualifier for a package. */
    private static boolean exists(Element element, Occurrence occurrence) {
        return element instanceof PackageElement
                ? occurrence.path().getParentPath().getLeaf() instanceof MemberSelectTree
                        && element.toString().contains(".")
                : !(element instanceof TypeElement) || element.asType().getKind() != TypeKind.ERROR;
    }

    private void note(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof IdentifierTree identifier) {
            noteUse(path, identifier.getName().toString());
        } else if (tree instanceof MemberSelectTree select) {
            noteUse(path, select.getIdentifier().toString());
        } else if (tree instanceof MemberReferenceTree reference) {
            noteUse(path, reference.getName().toString());
        } else if (tree instanceof ClassTree
                || tree instanceof MethodTree
                || tree instanceof VariableTree
                || tree instanceof TypeParameterTree) {
            noteDeclaration(path);
        }
    }

    private void noteUse(TreePath path, String name) {
        int start = analysis.endOf(path.getLeaf()) - name.length();
        if (start >= 0
                && code.startsWith(name, start)
                && !Set.of("this", "super", "class").contains(name)) {
            occurrences.putIfAbsent(
                    start, new Occurrence(name, path, analysis.trees().getElement(path), false));
        }
    }

    /**
     * A tree does not say where its name is. So the name is taken to be the first matching word that belongs to no
     * subtree.
     */
    private void noteDeclaration(TreePath path) {
        Element element = analysis.trees().getElement(path);
        if (element == null) {
            return;
        }
        if (element instanceof TypeElement type) {
            classes.add(type);
        }
        Element named = element.getKind() == ElementKind.CONSTRUCTOR ? element.getEnclosingElement() : element;
        String name = named.getSimpleName().toString();
        int end = name.isEmpty() ? -1 : analysis.endOf(path.getLeaf());
        for (int at = Math.max(1, analysis.startOf(path.getLeaf())); at + name.length() <= end; at++) {
            if (code.startsWith(name, at)
                    && !Character.isJavaIdentifierPart(code.charAt(at - 1))
                    && !Character.isJavaIdentifierPart(code.charAt(at + name.length()))
                    && occurrences.putIfAbsent(at, new Occurrence(name, path, element, true)) == null) {
                return;
            }
        }
    }

    /** Maps a constructor to its class, and a record's accessor or canonical parameter to the component's field. */
    private static Element meantBy(Element element) {
        Element owner = element.getEnclosingElement();
        if (element.getKind() == ElementKind.CONSTRUCTOR) {
            return owner;
        }
        boolean isAccessor = element instanceof ExecutableElement method
                && method.getParameters().isEmpty();
        boolean isParameter = element.getKind() == ElementKind.PARAMETER && owner.getKind() == ElementKind.CONSTRUCTOR;
        Element type = isParameter ? owner.getEnclosingElement() : owner;
        if (!(isAccessor || isParameter) || type.getKind() != ElementKind.RECORD) {
            return element;
        }
        var components = ElementFilter.fieldsIn(type.getEnclosedElements());
        components.removeIf(field -> field.getModifiers().contains(Modifier.STATIC));
        if (isParameter && !isCanonical((ExecutableElement) owner, components)) {
            return element;
        }
        return components.stream()
                .filter(field -> field.getSimpleName().equals(element.getSimpleName()))
                .<Element>map(field -> field)
                .findFirst()
                .orElse(element);
    }

    private static boolean isCanonical(ExecutableElement constructor, List<? extends Element> components) {
        String names =
                String.join(",", components.stream().map(Element::toString).toList());
        return constructor.getParameters().toString().replace(" ", "").equals(names);
    }

    /** JShell links old code to a name's latest declaration, so all its top-level declarations share a symbol. */
    private String symbolOf(Element element) {
        String known = symbols.get(element);
        if (known != null) {
            return known;
        }
        Element owner = element.getEnclosingElement();
        String name = element.getSimpleName().toString();
        String symbol;
        if (element instanceof PackageElement || owner instanceof PackageElement) {
            symbol = Translation.isOwn(name) ? "" : element.toString();
        } else if (!(owner instanceof TypeElement)
                || name.isEmpty()
                || element.getKind() == ElementKind.TYPE_PARAMETER
                || !owner.getEnclosedElements().contains(element) && Translation.isOwn(owner.getSimpleName())) {
            symbol = "local" + symbols.size();
        } else if (element instanceof ExecutableElement) {
            String type = analysis.types().erasure(element.asType()).toString();
            symbol = symbolOf(owner) + "#" + name
                    + Translation.WRAPPER_QUALIFIER
                            .matcher(type.substring(0, type.indexOf(')') + 1))
                            .replaceAll("");
        } else {
            symbol = symbolOf(owner) + (element instanceof TypeElement ? "." : "#") + name;
        }
        symbols.put(element, symbol);
        return symbol;
    }

    /**
     * An inherited method may implement an interface's method only in a subclass, so the methods of all of a class's
     * supertypes are compared.
     */
    private void listOverrides(TypeElement type) {
        Set<TypeElement> supertypes = new LinkedHashSet<>();
        addSupertypes(type.asType(), supertypes);
        Map<String, List<ExecutableElement>> byName = new HashMap<>();
        for (TypeElement owner : Translation.isOwn(type.getSimpleName()) ? Set.<TypeElement>of() : supertypes) {
            for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
                byName.computeIfAbsent(method.getSimpleName().toString(), absent -> new ArrayList<>())
                        .add(method);
            }
        }
        byName.values().forEach(methods -> listOverridesAmong(methods, type));
    }

    private void listOverridesAmong(List<ExecutableElement> methods, TypeElement type) {
        for (ExecutableElement one : methods) {
            for (ExecutableElement other : methods) {
                boolean isInScript =
                        classes.contains(one.getEnclosingElement()) || classes.contains(other.getEnclosingElement());
                if (isInScript && analysis.elements().overrides(one, other, type)) {
                    answer.add(Answer.OVERRIDES, symbolOf(meantBy(one)) + "\n" + symbolOf(meantBy(other)));
                }
            }
        }
    }

    private void addSupertypes(TypeMirror type, Set<TypeElement> found) {
        if (type.getKind() == TypeKind.DECLARED && found.add((TypeElement) ((DeclaredType) type).asElement())) {
            analysis.types().directSupertypes(type).forEach(supertype -> addSupertypes(supertype, found));
        }
    }

    /** An expression for which JShell finds the Javadoc of a library's element. It needs no imports. */
    private static String exampleOf(Element element) {
        Element owner = element.getEnclosingElement();
        if (!(owner instanceof TypeElement) || element instanceof TypeElement) {
            return element instanceof TypeElement ? element.toString() : "";
        }
        String receiver =
                element.getModifiers().contains(Modifier.STATIC) ? owner.toString() : "((" + owner + ") null)";
        return receiver + "." + element.getSimpleName() + (element instanceof ExecutableElement ? "(" : "");
    }
}
