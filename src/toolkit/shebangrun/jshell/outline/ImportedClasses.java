package shebangrun.jshell.outline;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shebangrun.exchange.Protocol.Naming;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Imports;
import shebangrun.jshell.translate.Snippet;

/** Works out which classes of the index a script's imports bring into scope. */
final class ImportedClasses {
    private final Map<String, String> byName = new HashMap<>();
    private final Set<String> onDemand = new HashSet<>(Set.of("java.lang"));
    private final Set<String> ofModules = new HashSet<>();

    ImportedClasses(Analysis analysis) {
        Imports imports = new Imports(analysis);
        for (Snippet imported : imports.all) {
            Set<String> holders = imports.holdersOf(imported);
            if (imported.name().isEmpty()) {
                (Imports.isOfModule(imported) ? ofModules : onDemand).addAll(holders);
            } else {
                holders.forEach(holder -> byName.put(imported.name(), holder + "." + imported.name()));
            }
        }
    }

    boolean mayBring(ClassIndex.Entry entry) {
        return onDemand.contains(entry.packageName())
                || ofModules.contains(entry.packageName())
                || entry.qualifiedName().equals(byName.get(entry.name()));
    }

    /** The qualified name of the class that a simple name means. Null if the name means no class, or is ambiguous. */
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

    /** What an import of the class would do, given what its simple name means now. Null if no import is needed. */
    Naming namingOf(ClassIndex.Entry entry, String meaning) {
        if (meaning == null) {
            return Naming.FREE;
        }
        if (meaning.equals(entry.qualifiedName())) {
            return null;
        }
        return byName.containsKey(entry.name()) ? Naming.TAKEN : Naming.HIDES;
    }
}
