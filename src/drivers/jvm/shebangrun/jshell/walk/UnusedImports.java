package shebangrun.jshell.walk;

import java.lang.module.ModuleDescriptor;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shebangrun.jshell.split.Chunk;
import shebangrun.text.Source;

/**
 * The imports that every script gets, and that this one has no use for. Each costs a compilation, and an import on
 * demand can matter only if some word of the script names what it brings.
 */
final class UnusedImports {
    private static final Pattern WORD = Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");
    private static final Pattern PACKAGE_IMPORT = Pattern.compile("import ([\\w.]+)\\.\\*;");
    private static final Module BASE = Object.class.getModule();

    private final Set<String> words = new HashSet<>();

    UnusedImports(Source script) {
        for (Matcher word = WORD.matcher(script.text); word.find(); ) {
            StringBuilder name = new StringBuilder();
            for (char character : word.group().toCharArray()) {
                name.append(Character.isIdentifierIgnorable(character) ? "" : character);
            }
            words.add(name.toString());
        }
    }

    boolean includes(Chunk snippet) {
        if (snippet.source() == Walk.PRELUDE) {
            return !words.contains("args");
        }
        if (!snippet.source().path.equals("DEFAULT")) {
            return false;
        }
        String text = snippet.text().strip();
        Matcher imported = PACKAGE_IMPORT.matcher(text);
        if (imported.matches()) {
            return !mayNeed(imported.group(1));
        }
        if (!text.equals("import module java.base;")) {
            return false;
        }
        for (ModuleDescriptor.Exports export : BASE.getDescriptor().exports()) {
            if (!export.isQualified() && !export.source().equals("java.lang") && mayNeed(export.source())) {
                return false;
            }
        }
        return true;
    }

    private boolean mayNeed(String packageName) {
        for (String word : words) {
            // Every public class of the JDK starts with a capital.
            if (Character.isUpperCase(word.charAt(0)) && exists(packageName, word)) {
                return true;
            }
        }
        return !BASE.getPackages().contains(packageName);
    }

    private static boolean exists(String packageName, String name) {
        return Class.forName(BASE, packageName + "." + name) != null;
    }
}
