package shebangrun.jshell.whole;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.type.TypeKind;
import shebangrun.classfile.CallerClass;
import shebangrun.classfile.ClassFile;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.translate.Translation;
import shebangrun.jshell.whole.ReadScript.Event;
import shebangrun.runtime.Fingerprint;
import shebangrun.runtime.Step;

/** Makes the steps of a translation: all of its classes, with the script's own lines, and then its statements. */
final class TapeWriter {
    private static final String PREFIX = Translation.PACKAGE + ".";

    private final Analysis analysis;
    private final Translation translation;
    /** The expressions whose objects JShell would hold in a variable such as $1. */
    private final Set<Snippet> withValue = new HashSet<>();

    private final List<Step> steps = new ArrayList<>();

    TapeWriter(Analysis analysis) {
        this.analysis = analysis;
        this.translation = analysis.translation();
        analysis.forEachTree(this::noteValue);
    }

    List<Step> steps(List<Chunk> chunks, List<Event> events) throws IOException {
        analysis.generate().forEach(this::load);
        Map<Chunk, Integer> indexes = new HashMap<>();
        chunks.forEach(chunk -> indexes.put(chunk, indexes.size()));
        List<Event> pending = new ArrayList<>(events);
        for (Snippet snippet : translation.snippets) {
            while (!pending.isEmpty() && pending.get(0).chunksAbove() <= indexes.get(snippet.chunk)) {
                obey(pending.remove(0));
            }
            if (snippet.shape.runs()) {
                run(snippet);
            }
        }
        pending.forEach(this::obey);
        return steps;
    }

    private void load(String name, byte[] bytes) {
        var wrapper = Evaluator.wrapperNames(name);
        List<Snippet> members =
                wrapper.lookingAt() ? translation.membersOf(wrapper.group().substring(PREFIX.length())) : List.of();
        if (members.isEmpty()) {
            return;
        }
        Snippet last = members.get(members.size() - 1);
        boolean discardsValue =
                last.is(Shape.Kind.STATEMENT) && withValue.contains(last) && wrapper.end() == name.length();
        ClassFile file =
                new ClassFile(discardsValue ? new ClassFile(bytes).returningLastResultOf(Translation.RUN) : bytes);
        steps.add(new Step(Step.LOAD, name, "", file.relocated(last.chunk.source().path, translation.text::realLine)));
    }

    private void run(Snippet snippet) {
        String wrapper = PREFIX + translation.wrapperOf(snippet);
        String caller = CallerClass.nameOf(wrapper, 0);
        steps.add(new Step(
                Step.LOAD, caller, "", CallerClass.of(caller, wrapper, Translation.RUN, withValue.contains(snippet))));
        steps.add(Step.ofText(Step.RUN, caller, snippet.chunk.place(), ""));
    }

    private void obey(Event event) {
        String path = event.path().toString();
        steps.add(
                event.kind() == Event.Kind.READS
                        ? Step.ofText(Step.CHECK, path, Integer.toString(event.position()), Fingerprint.of(path))
                        : Step.ofText(Step.ADD_TO_CLASS_PATH, path, "", ""));
    }

    /**
     * Notes a snippet whose value is an object. The translation cannot know whether a call is void, so it writes every
     * call as a statement, and {@link #load} then makes the class return the result.
     */
    private void noteValue(TreePath path) {
        ExpressionTree value = path.getLeaf() instanceof ExpressionStatementTree statement
                ? statement.getExpression()
                : path.getLeaf() instanceof ReturnTree statement ? statement.getExpression() : null;
        if (value == null || value.getKind() == Tree.Kind.IDENTIFIER || value.getKind() == Tree.Kind.ASSIGNMENT) {
            return;
        }
        int start = analysis.startOf(value);
        TypeKind type = translation.text.originOf(start) == 0
                ? analysis.trees().getTypeMirror(new TreePath(path, value)).getKind()
                : TypeKind.VOID;
        if (type != TypeKind.VOID && !type.isPrimitive()) {
            withValue.add(translation.text.ownerAt(start));
        }
    }
}
