package shebangrun.jshell.walk;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.text.Source;

/** The packages that opened Java files declare. A script has no packages, so their classes become the script's own. */
final class OpenedPackages {
    private static final Pattern PACKAGE = Pattern.compile("\\s*(package\\s+([\\p{javaJavaIdentifierPart}.]+)\\s*;)");
    private static final Pattern IMPORT = Pattern.compile("import\\s+(\\S+)\\.[^.;\\s]+[\\s;]*");

    private final Set<String> names = new HashSet<>();

    Source withoutPackageLine(Source source) {
        Matcher line = PACKAGE.matcher(Lexical.blanked(source.text));
        if (!line.lookingAt()) {
            return source;
        }
        names.add(line.group(2));
        String blanks = source.text.substring(line.start(1), line.end()).replaceAll(".", " ");
        return new Source(
                source.path, source.text.substring(0, line.start(1)) + blanks + source.text.substring(line.end()));
    }

    /**
     * Whether a snippet imports from one of these packages. That import would fail, and its classes are in scope
     * already.
     */
    boolean isImportedBy(Chunk snippet) {
        Matcher imported = names.isEmpty() ? null : IMPORT.matcher(Lexical.blanked(snippet.text()));
        return imported != null && imported.matches() && names.contains(imported.group(1));
    }
}
