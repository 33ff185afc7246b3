package shebangrun.jshell.outline;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The compiler, with one class path. Its jars stay open from one outline to the next. */
final class Javac {
    static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    /** Names are resolved in spite of syntax errors, and nothing is done after that. Parameters keep their names. */
    private static final List<String> OPTIONS = List.of(
            "-XDshould-stop.ifError=ATTR",
            "-XDshould-stop.ifNoError=ATTR",
            "-Xmaxerrs",
            "100000",
            "-Xlint:none",
            "-parameters");

    final List<Path> classPath;
    private final List<String> options = new ArrayList<>(OPTIONS);
    private final StandardJavaFileManager files = COMPILER.getStandardFileManager(null, null, null);
    private ClassIndex classes;

    Javac(List<String> scriptOptions, List<Path> classPath) throws IOException {
        this.classPath = classPath;
        options.addAll(scriptOptions);
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
    }

    static JavaFileObject sourceOf(String text) {
        return new SimpleJavaFileObject(URI.create("outline:/Outline.java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoresEncodingErrors) {
                return text;
            }
        };
    }

    Analysis analyze(Outline outline) throws IOException {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        JavacTask task = (JavacTask) COMPILER.getTask(
                new StringWriter(), files, diagnostics, options, null, List.of(sourceOf(outline.text())));
        CompilationUnitTree unit = task.parse().iterator().next();
        task.analyze();
        long errorCount = diagnostics.getDiagnostics().stream()
                .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                .count();
        return new Analysis(outline, unit, Trees.instance(task), task.getElements(), task.getTypes(), errorCount);
    }

    ClassIndex classes() throws IOException {
        classes = classes == null ? new ClassIndex(files) : classes;
        return classes;
    }

    void close() {
        try {
            files.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
