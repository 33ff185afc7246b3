package shebangrun.jshell.editor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.ErroneousSnippet;
import jdk.jshell.ImportSnippet;
import jdk.jshell.MethodSnippet;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;

/** One snippet among the declarations that it can see, as an ordinary Java class. JShell cannot say what a name means. */
final class Outline {
    static final String CLASS_NAME = "$Script";

    /** A stretch of the outline that is a copy of a chunk's text, from a position in that on. */
    record Copy(int start, int length, Chunk chunk, int from) {}

    final StringBuilder text = new StringBuilder();
    private final List<Copy> copies = new ArrayList<>();
    private final Chunk current;

    Outline(Map<Snippet, Chunk> snippets, Chunk current) {
        this.current = current;
        // The latest declaration before the snippet counts, else the first one after it.
        Map<String, Snippet> seen = new LinkedHashMap<>();
        Snippet own = null;
        for (var entry : snippets.entrySet()) {
            Snippet snippet = entry.getKey();
            if (entry.getValue() == current) {
                own = snippet;
            }
            if (snippet instanceof PersistentSnippet named && (own == null || !seen.containsKey(keyOf(named)))) {
                seen.put(keyOf(named), snippet);
            }
        }
        Snippet.Kind kind = own instanceof ErroneousSnippet erroneous
                ? erroneous.probableKind()
                : own == null ? Snippet.Kind.STATEMENT : own.kind();
        boolean isMember = kind == Snippet.Kind.METHOD || kind == Snippet.Kind.TYPE_DECL;
        if (isMember && own instanceof PersistentSnippet named) {
            seen.remove(keyOf(named));
        }
        seen.values().stream()
                .filter(snippet -> snippet instanceof ImportSnippet)
                .forEach(snippet -> copy("", snippets.get(snippet), "\n"));
        text.append("class " + CLASS_NAME + " {\n");
        for (Snippet snippet : seen.values()) {
            if (snippet instanceof VarSnippet variable) {
                declare(variable, snippets.get(snippet));
            } else if (!(snippet instanceof ImportSnippet)) {
                copy("", snippets.get(snippet), "\n");
            }
        }
        boolean isValue = kind == Snippet.Kind.EXPRESSION
                || own != null && own.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND;
        if (isMember) {
            copy("", current, "\n");
        } else if (kind != Snippet.Kind.IMPORT) {
            copy("void $run() throws Throwable { " + (isValue ? "Object $value = " : ""), current, "\n; }");
        }
        text.append("}\n");
    }

    /** Where an offset of the script, within the snippet, is in the outline. Negative if it is not there. */
    int positionOf(int offset) {
        for (int index = copies.size() - 1; index >= 0; index--) {
            Copy copy = copies.get(index);
            for (int step = copy.length() - 1; copy.chunk() == current && step >= 0; step--) {
                if (current.offsetOf(copy.from() + step) <= offset) {
                    return copy.start() + step;
                }
            }
        }
        return -1;
    }

    /** Null for text of our own. */
    Copy copyAt(int position) {
        return copies.stream()
                .filter(copy -> copy.start() <= position && position < copy.start() + copy.length())
                .findFirst()
                .orElse(null);
    }

    /** The first place in some code, from an offset on, where a name stands. Negative if there is none. */
    static int find(String name, CharSequence code, int from) {
        String edge = "\\p{javaJavaIdentifierPart}";
        Matcher word = Pattern.compile("(?<!" + edge + ")" + Pattern.quote(name) + "(?!" + edge + ")")
                .matcher(Lexical.blanked(code.toString()));
        return word.find(from) ? word.start() : -1;
    }

    private static String keyOf(PersistentSnippet snippet) {
        return snippet instanceof ImportSnippet imported
                ? imported.fullname()
                : snippet.kind()
                        + snippet.name()
                        + (snippet instanceof MethodSnippet method ? method.parameterTypes() : "");
    }

    /** A field cannot be declared with `var`, so it gets the type that JShell found, if that can be written. */
    private void declare(VarSnippet variable, Chunk chunk) {
        String type = variable.typeName();
        text.append(type.contains("<anonymous") ? "Object" : type.replaceAll("&[^,>]*", ""))
                .append(' ');
        int from = find(variable.name(), chunk.text(), 0);
        if (from >= 0) {
            copies.add(new Copy(text.length(), variable.name().length(), chunk, from));
        }
        text.append(variable.name()).append(";\n");
    }

    private void copy(String before, Chunk chunk, String after) {
        text.append(before);
        copies.add(new Copy(text.length(), chunk.text().length(), chunk, 0));
        text.append(chunk.text()).append(after);
    }
}
