package shebangrun.source;

import java.net.URI;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import shebangrun.text.Source;

/**
 * A source under its real path, without its shebang, and free of the rule that a public class is named after its file.
 */
final class SourceFile extends SimpleJavaFileObject {
    private final Source source;
    private boolean isParsed;

    SourceFile(Source source) {
        super(Path.of("/" + implicitClassName(source) + ".java").toUri(), JavaFileObject.Kind.SOURCE);
        this.source = source;
    }

    /** The file's name without ".java". */
    static String stemOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1).replaceFirst("\\.java$", "");
    }

    /**
     * The class of a compact source file is named after the file, unless that name is not an identifier or is declared
     * in the file.
     */
    private static String implicitClassName(Source source) {
        String stem = stemOf(source.path);
        boolean isUsable = SourceVersion.isIdentifier(stem)
                && !SourceVersion.isKeyword(stem)
                && !stem.matches("permits|record|sealed|var|yield")
                && !Pattern.compile("(?m)^[^/*\"\n]*\\b(class|enum|interface|record)\\s+" + Pattern.quote(stem) + "\\b")
                        .matcher(source.text)
                        .find();
        return isUsable ? stem : "Script$";
    }

    void markParsed() {
        isParsed = true;
    }

    /**
     * The parser takes an implicit class's name from the URI. After parsing, the URI is the real one, because a
     * processor such as Lombok looks for its settings there.
     */
    @Override
    public URI toUri() {
        return isParsed ? Path.of(source.path).toUri() : super.toUri();
    }

    @Override
    public String getName() {
        return source.path;
    }

    @Override
    public CharSequence getCharContent(boolean ignoresEncodingErrors) {
        return source.text;
    }

    @Override
    public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
        return kind == JavaFileObject.Kind.SOURCE
                && (!simpleName.matches("(module|package)-info") || simpleName.equals(stemOf(source.path)));
    }
}
