package shebangrun.jshell.outline;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** The names of the top-level classes in the JDK and on a class path. No class is read, so some are not public. */
public final class ClassIndex {
    record Entry(String packageName, String name) {
        String qualifiedName() {
            return packageName + "." + name;
        }
    }

    private static List<Entry> ofJdk;

    final List<Entry> entries = new ArrayList<>();

    public ClassIndex(JavaFileManager files) throws IOException {
        for (JavaFileObject file :
                files.list(StandardLocation.CLASS_PATH, "", Set.of(JavaFileObject.Kind.CLASS), true)) {
            add(files.inferBinaryName(StandardLocation.CLASS_PATH, file), entries);
        }
        ofJdk = ofJdk == null ? listJdk() : ofJdk;
        entries.addAll(ofJdk);
    }

    private static List<Entry> listJdk() throws IOException {
        List<Entry> all = new ArrayList<>();
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            Set<String> exported = module.descriptor().exports().stream()
                    .filter(export -> !export.isQualified())
                    .map(ModuleDescriptor.Exports::source)
                    .collect(Collectors.toSet());
            if (exported.isEmpty()) {
                continue;
            }
            List<Entry> inModule = new ArrayList<>();
            try (ModuleReader reader = module.open()) {
                reader.list()
                        .filter(name -> name.endsWith(".class"))
                        .forEach(name ->
                                add(name.substring(0, name.lastIndexOf('.')).replace('/', '.'), inModule));
            }
            inModule.stream()
                    .filter(entry -> exported.contains(entry.packageName()))
                    .forEach(all::add);
        }
        return all;
    }

    private static void add(String binaryName, List<Entry> entries) {
        int dot = binaryName.lastIndexOf('.');
        if (dot > 0
                && !binaryName.contains("$")
                && !binaryName.contains("-")
                && !binaryName.startsWith("shebangrun.")) {
            entries.add(new Entry(binaryName.substring(0, dot), binaryName.substring(dot + 1)));
        }
    }
}
