package shebangrun.jshell.walk;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.TreeSet;
import shebangrun.text.Source;

/** The files that the stock tool knows by name. They come from the JDK itself, so they match its release. */
final class Predefined {
    private Predefined() {}

    /** The text of DEFAULT, PRINTING, JAVASE or another such name; null if there is none. */
    static Source find(String name) {
        if (name.equals("JAVASE")) {
            Set<String> imports = new TreeSet<>();
            addImports("java.se", ModuleFinder.ofSystem(), new TreeSet<>(), imports);
            return new Source(name, String.join("\n", imports));
        }
        if (!name.matches("[A-Z_]+")) {
            return null;
        }
        URI resource = URI.create("jrt:/jdk.jshell/jdk/jshell/tool/resources/" + name + ".jsh");
        try (InputStream content = resource.toURL().openStream()) {
            return new Source(name, new String(content.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException absent) {
            return null;
        }
    }

    private static void addImports(String module, ModuleFinder finder, Set<String> visited, Set<String> imports) {
        if (!visited.add(module) || finder.find(module).isEmpty()) {
            return;
        }
        ModuleDescriptor descriptor = finder.find(module).get().descriptor();
        descriptor.exports().stream()
                .filter(export -> !export.isQualified())
                .forEach(export -> imports.add("import " + export.source() + ".*;"));
        descriptor.requires().stream()
                .filter(required -> !required.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                .forEach(required -> addImports(required.name(), finder, visited, imports));
    }
}
