package shebangrun.jshell.editor;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import shebangrun.text.Source;

/** Asks javac what a name in an outline means: its signature, and its place if the script declares it. */
final class LookUp {
    private final Outline outline;
    private final Trees trees;
    private final CompilationUnitTree unit;

    private LookUp(Outline outline, JavacTask task) throws IOException {
        this.outline = outline;
        this.trees = Trees.instance(task);
        this.unit = task.parse().iterator().next();
        task.analyze();
    }

    static List<String> at(int cursor, Outline outline, List<String> options, List<Path> classPath) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        JavaFileObject source =
                new SimpleJavaFileObject(URI.create("outline:/Outline.java"), JavaFileObject.Kind.SOURCE) {
                    @Override
                    public CharSequence getCharContent(boolean ignoresEncodingErrors) {
                        return outline.text;
                    }
                };
        try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            JavacTask task = (JavacTask)
                    compiler.getTask(new StringWriter(), files, ignored -> {}, options, null, List.of(source));
            return new LookUp(outline, task).describe(outline.positionOf(cursor));
        }
    }

    private List<String> describe(int position) {
        TreePath path = innermostAt(position);
        Element element = path == null ? null : trees.getElement(path);
        if (element == null || element.asType().getKind() == TypeKind.ERROR) {
            return List.of();
        }
        Element written = writtenFor(element);
        String name = written.getKind() == ElementKind.CONSTRUCTOR
                ? written.getEnclosingElement().getSimpleName().toString()
                : written.getSimpleName().toString();
        List<String> answer = new ArrayList<>(List.of("name", name, "signature", signatureOf(element)));
        Tree tree = trees.getTree(written);
        int start = tree == null ? -1 : (int) trees.getSourcePositions().getStartPosition(unit, tree);
        int found = start < 0 ? -1 : Outline.find(name, outline.text, start);
        Outline.Copy copy = outline.copyAt(found);
        if (copy != null) {
            Source source = copy.chunk().source();
            int offset = copy.chunk().offsetOf(copy.from() + found - copy.start());
            int column = offset - source.text.lastIndexOf('\n', offset - 1) - 1;
            answer.addAll(
                    List.of("path", source.path, "line", "" + (source.lineAt(offset) - 1), "column", "" + column));
        }
        return answer;
    }

    /** What the compiler adds by itself stands for a record's component, or else for its class. */
    private Element writtenFor(Element element) {
        if (!(element instanceof ExecutableElement)
                || trees.getTree(element) instanceof MethodTree method
                        && trees.getSourcePositions().getEndPosition(unit, method) >= 0) {
            return element;
        }
        Element owner = element.getEnclosingElement();
        for (Element field : ElementFilter.fieldsIn(owner.getEnclosedElements())) {
            if (owner.getKind() == ElementKind.RECORD && field.getSimpleName().equals(element.getSimpleName())) {
                return field;
            }
        }
        return element.getKind() == ElementKind.CONSTRUCTOR ? owner : element;
    }

    private TreePath innermostAt(int position) {
        SourcePositions positions = trees.getSourcePositions();
        TreePath[] found = {null};
        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void nothing) {
                if (tree == null
                        || position < positions.getStartPosition(unit, tree)
                        || position >= positions.getEndPosition(unit, tree)) {
                    return null;
                }
                found[0] = new TreePath(getCurrentPath(), tree);
                return super.scan(tree, nothing);
            }
        }.scan(new TreePath(unit), null);
        return found[0];
    }

    private static String signatureOf(Element element) {
        if (element instanceof ExecutableElement method) {
            String parameters = method.getParameters().stream()
                    .map(parameter -> signatureOf(parameter).replaceFirst(" arg\\d+$", ""))
                    .collect(Collectors.joining(", ", "(", ")"));
            String owner = method.getEnclosingElement().getSimpleName().toString();
            String head = method.getKind() == ElementKind.CONSTRUCTOR
                    ? owner
                    : method.getReturnType() + " " + owner + "." + method.getSimpleName();
            return withoutPackages(head + parameters);
        }
        if (element instanceof VariableElement) {
            return withoutPackages(element.asType() + " " + element.getSimpleName());
        }
        String kind = element.getKind().toString().toLowerCase(Locale.ROOT).replace('_', ' ');
        Object name = element instanceof TypeElement ? element.asType() : element;
        return kind + " " + name.toString().replace(Outline.CLASS_NAME + ".", "");
    }

    private static String withoutPackages(String signature) {
        return signature.replace(Outline.CLASS_NAME + ".", "").replaceAll("\\b([a-z]\\w*\\.)+(?=[A-Z])", "");
    }
}
