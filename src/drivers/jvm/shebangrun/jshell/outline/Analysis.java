package shebangrun.jshell.outline;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.function.Consumer;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What javac has made of an outline. */
record Analysis(
        Outline outline, CompilationUnitTree unit, Trees trees, Elements elements, Types types, long errorCount) {
    int startOf(Tree tree) {
        return (int) trees.getSourcePositions().getStartPosition(unit, tree);
    }

    /** Negative for a tree that the compiler has added. */
    int endOf(Tree tree) {
        return (int) trees.getSourcePositions().getEndPosition(unit, tree);
    }

    /** Each tree comes after its parts. An expression that stands alone is an error to javac, and is visited too. */
    void forEachTree(Consumer<TreePath> action) {
        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void nothing) {
                if (tree != null) {
                    super.scan(tree, nothing);
                    action.accept(new TreePath(getCurrentPath(), tree));
                }
                return null;
            }

            @Override
            public Void visitErroneous(ErroneousTree erroneous, Void nothing) {
                return scan(erroneous.getErrorTrees(), nothing);
            }
        }.scan(new TreePath(unit), null);
    }

    /** Null if there is none. */
    TreePath innermostAt(int position) {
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
