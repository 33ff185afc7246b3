package shebangrun.jshell.translate;

import com.sun.source.util.JavacTask;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.tools.DiagnosticListener;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** The compiler, with a script's options. Its jars stay open from one run to the next, and it writes no file. */
public final class Javac {
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    private static final URI PLACE = URI.create("script:/Script.java");
    /** JShell compiles with -parameters too. */
    private static final List<String> OPTIONS =
            List.of("-proc:none", "-parameters", "-Xmaxerrs", "100000", "-Xlint:none");

    public final StandardJavaFileManager files;
    private final List<String> options;
    private final Map<String, ByteArrayOutputStream> generated = new LinkedHashMap<>();
    private final JavaFileManager inMemory;
    private List<Path> classPath;

    Javac(List<String> options, UnaryOperator<StandardJavaFileManager> watch) throws IOException {
        this.options = options;
        files = watch.apply(COMPILER.getStandardFileManager(null, null, null));
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        setClassPath(List.of());
        inMemory = new ForwardingJavaFileManager<>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(PLACE, kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return generated.compute(name, (key, earlier) -> new ByteArrayOutputStream());
                    }
                };
            }
        };
    }

    static JavaFileObject sourceOf(String text) {
        return new SimpleJavaFileObject(PLACE, JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoresEncodingErrors) {
                return text;
            }
        };
    }

    /** Returns whether the class path has changed. */
    boolean setClassPath(List<Path> wanted) throws IOException {
        if (wanted.equals(classPath)) {
            return false;
        }
        classPath = List.copyOf(wanted);
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
        return true;
    }

    JavacTask task(List<JavaFileObject> sources, DiagnosticListener<JavaFileObject> listener, List<String> more) {
        List<String> all = new ArrayList<>(OPTIONS);
        all.addAll(more);
        all.addAll(options);
        return (JavacTask) COMPILER.getTask(new StringWriter(), inMemory, listener, all, null, sources);
    }

    /** The class files of a task, by their binary names. */
    Map<String, byte[]> generate(JavacTask task) throws IOException {
        task.generate();
        Map<String, byte[]> classes = new LinkedHashMap<>();
        generated.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
        generated.clear();
        return classes;
    }
}
