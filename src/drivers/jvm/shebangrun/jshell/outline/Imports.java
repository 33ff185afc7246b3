package shebangrun.jshell.outline;

import com.sun.source.tree.ImportTree;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Which top-level classes an outline's imports bring. */
final class Imports {
    private final Map<String, String> byName = new HashMap<>();
    private final Set<String> onDemand = new HashSet<>(Set.of("java.lang"));
    private final Set<String> ofModules = new HashSet<>();
    private final Set<ModuleElement> modules = new HashSet<>();
    private final Elements elements;

    /** Before JDK 23 no tree stands for the import of a module, so the text is read. */
    Imports(Analysis analysis) {
        elements = analysis.elements();
        for (ImportTree tree : analysis.unit().getImports()) {
            String[] words = tree.toString().strip().split("[\\s;]+");
            String name = words[words.length - 1];
            if (words.length > 2 && words[1].equals("module")) {
                addModule(elements.getModuleElement(name));
            } else if (name.endsWith(".*")) {
                onDemand.add(name.substring(0, name.length() - 2));
            } else {
                byName.put(name.substring(name.lastIndexOf('.') + 1), name);
            }
        }
    }

    boolean mayBring(ClassIndex.Entry entry) {
        return onDemand.contains(entry.packageName())
                || ofModules.contains(entry.packageName())
                || entry.qualifiedName().equals(byName.get(entry.name()));
    }

    /** The class that a simple name means, of all that have it. Null if it means none, or is ambiguous. */
    String meaningOf(String name, List<ClassIndex.Entry> candidates) {
        if (byName.containsKey(name)) {
            return byName.get(name);
        }
        for (Set<String> packages : List.of(onDemand, ofModules)) {
            var brought = candidates.stream()
                    .filter(entry -> packages.contains(entry.packageName()))
                    .toList();
            if (!brought.isEmpty()) {
                return brought.size() == 1 ? brought.get(0).qualifiedName() : null;
            }
        }
        return null;
    }

    boolean hasByName(String name) {
        return byName.containsKey(name);
    }

    private void addModule(ModuleElement module) {
        if (module == null || !modules.add(module)) {
            return;
        }
        for (var export : ElementFilter.exportsIn(module.getDirectives())) {
            if (export.getTargetModules() == null) {
                ofModules.add(export.getPackage().getQualifiedName().toString());
            }
        }
        ElementFilter.requiresIn(module.getDirectives()).stream()
                .filter(ModuleElement.RequiresDirective::isTransitive)
                .forEach(required -> addModule(required.getDependency()));
    }
}
