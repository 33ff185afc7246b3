package shebangrun.jshell.translate;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;

/** The result of running javac on a translation: its trees, types and errors. */
public final class Analysis implements TaskListener {
    enum Depth {
        /** A class is attributed when the element of a declaration inside it is asked for. */
        ON_DEMAND,
        NAMES,
        FLOW
    }

    private final Translation translation;
    private final Javac javac;
    private final JavacTask task;
    private final CompilationUnitTree unit;
    private final Trees trees;
    private final List<TreePath> paths = new ArrayList<>();
    private final List<Diagnostic<?>> errors = new ArrayList<>();
    private int countBeforeFlow;

    /** javac goes on in spite of errors. */
    Analysis(Translation translation, Javac javac, Depth depth) throws IOException {
        this.translation = translation;
        this.javac = javac;
        List<String> stops = depth == Depth.FLOW
                ? List.of("-XDshould-stop.ifError=FLOW")
                : List.of("-XDshould-stop.ifError=ATTR", "-XDshould-stop.ifNoError=ATTR");
        task = javac.task(List.of(Javac.sourceOf(translation.text.toString())), this::note, stops);
        task.addTaskListener(this);
        unit = task.parse().iterator().next();
        trees = Trees.instance(task);
        if (depth == Depth.ON_DEMAND) {
            // The first look-up makes javac enter the declarations.
            classNamed("java.lang.Object");
        } else {
            task.analyze();
        }
    }

    /**
     * javac starts ANALYZE as it begins to attribute a class, and attributes every class before any flow analysis. So
     * the last such event comes before the first error of flow analysis.
     */
    @Override
    public void started(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.ANALYZE) {
            countBeforeFlow = errors.size();
        }
    }

    private void note(Diagnostic<?> found) {
        if (found.getKind() == Diagnostic.Kind.ERROR) {
            errors.add(found);
        }
    }

    /** The class files, by their binary names. This may find more errors, and leaves the trees unusable. */
    public Map<String, byte[]> generate() throws IOException {
        return javac.generate(task);
    }

    public Translation translation() {
        return translation;
    }

    public List<Diagnostic<?>> errors() {
        return errors;
    }

    /** The errors from this index on are those of flow analysis, which checks exceptions, assignments and returns. */
    public int countBeforeFlow() {
        return countBeforeFlow;
    }

    public CompilationUnitTree unit() {
        return unit;
    }

    public Trees trees() {
        return trees;
    }

    public Elements elements() {
        return task.getElements();
    }

    public Types types() {
        return task.getTypes();
    }

    /** The class of that name which the script can see, or null. */
    public TypeElement classNamed(String qualifiedName) {
        ModuleElement module = elements().getModuleElement("");
        return module == null
                ? elements().getTypeElement(qualifiedName)
                : elements().getTypeElement(module, qualifiedName);
    }

    public int startOf(Tree tree) {
        return (int) trees().getSourcePositions().getStartPosition(unit, tree);
    }

    /** Negative for a tree that the compiler has added. */
    public int endOf(Tree tree) {
        return (int) trees().getSourcePositions().getEndPosition(unit, tree);
    }

    /** Visits children before their parent. Also visits a bare expression, which javac parses as an erroneous tree. */
    public void forEachTree(Consumer<TreePath> action) {
        if (paths.isEmpty()) {
            listPaths();
        }
        paths.forEach(action);
    }

    private void listPaths() {
        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void nothing) {
                if (tree != null) {
                    super.scan(tree, nothing);
                    paths.add(new TreePath(getCurrentPath(), tree));
                }
                return null;
            }

            @Override
            public Void visitErroneous(ErroneousTree erroneous, Void nothing) {
                return scan(erroneous.getErrorTrees(), nothing);
            }
        }.scan(new TreePath(unit), null);
    }

    /** The smallest tree that holds the position, or null. */
    public TreePath innermostAt(int position) {
        TreePath[] found = {null};
        forEachTree(path -> {
            int start = found[0] == null ? startOf(path.getLeaf()) : -1;
            if (start >= 0 && start <= position && position < endOf(path.getLeaf())) {
                found[0] = path;
            }
        });
        return found[0];
    }
}
