package shebangrun.jshell.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Finds the names that each import of a script brings into scope. */
public final class Imports {
    private static final String MODULE = "module ";

    public final List<Snippet> all;
    private final Analysis analysis;
    private final Map<Snippet, Set<String>> packages = new HashMap<>();

    public Imports(Analysis analysis) {
        this.analysis = analysis;
        all = analysis.translation().snippets.stream()
                .filter(snippet -> snippet.is(Shape.Kind.IMPORT))
                .toList();
    }

    public static boolean isOfModule(Snippet imported) {
        return imported.shape.signature().startsWith(MODULE);
    }

    /**
     * The classes and members that a simple name could mean, given java.lang and the imports above the snippet with
     * this number.
     */
    public Set<Element> meaningsAbove(int number, String name) {
        Set<Element> meanings = new HashSet<>();
        meanings.add(analysis.classNamed("java.lang." + name));
        all.stream()
                .filter(imported -> imported.number < number)
                .forEach(imported -> meanings.addAll(broughtBy(imported, name)));
        meanings.remove(null);
        return meanings;
    }

    /** The classes and members with this simple name that an import may bring. */
    public List<Element> broughtBy(Snippet imported, String name) {
        List<Element> brought = new ArrayList<>();
        if (!imported.name().isEmpty() && !imported.name().equals(name)) {
            return brought;
        }
        for (String holder : holdersOf(imported)) {
            TypeElement type = isOfModule(imported) ? null : analysis.classNamed(holder);
            if (type == null) {
                brought.add(analysis.classNamed(holder + "." + name));
            } else {
                brought.addAll(analysis.elements().getAllMembers(type));
            }
        }
        brought.removeIf(Objects::isNull);
        brought.removeIf(element -> !element.getSimpleName().contentEquals(name));
        return brought;
    }

    /** The packages, or the one class, from which an import brings names. */
    public Set<String> holdersOf(Snippet imported) {
        return packages.computeIfAbsent(imported, absent -> {
            String words = imported.shape.signature();
            String name = words.substring(words.indexOf(' ') + 1);
            if (!isOfModule(imported)) {
                return Set.of(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
            }
            Set<String> exported = new HashSet<>();
            addExports(analysis.elements().getModuleElement(name), new HashSet<>(), exported);
            return exported;
        });
    }

    private static void addExports(ModuleElement module, Set<ModuleElement> visited, Set<String> exported) {
        if (module == null || !visited.add(module)) {
            return;
        }
        for (var export : ElementFilter.exportsIn(module.getDirectives())) {
            if (export.getTargetModules() == null) {
                exported.add(export.getPackage().getQualifiedName().toString());
            }
        }
        ElementFilter.requiresIn(module.getDirectives()).stream()
                .filter(ModuleElement.RequiresDirective::isTransitive)
                .forEach(required -> addExports(required.getDependency(), visited, exported));
    }
}
