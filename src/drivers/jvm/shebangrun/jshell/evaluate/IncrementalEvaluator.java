package shebangrun.jshell.evaluate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;

/**
 * Serves one walk after another through a script that is being edited. What is the same as in the last walk is not
 * compiled again. At the first difference, the rest of that walk is taken back, where that leaves no trace.
 */
public final class IncrementalEvaluator extends Evaluator {
    /** Only a new JShell can be brought into the state that the walk needs. */
    public static final class Outdated extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** JShell gives a name such as $1 only once, even after a drop. */
    private static final Pattern TEMPORARY_NAME = Pattern.compile("\\$\\d");
    /** JShell never frees a snippet. */
    private static final int MOST_TAKEN_BACK = 1000;

    private static final Result NOTHING = new Result(List.of(), List.of(), false);

    /** Something that a walk asked for, with our own state before it. */
    private final class Deed {
        final String key;
        final Map<String, Integer> earlierCounts = Map.copyOf(idCounts);
        final List<DeclarationSnippet> earlierMentioned = List.copyOf(undeclared.mentioned);
        final List<Snippet> made = new ArrayList<>();
        boolean isReversible;
        /** Nothing after it can tell whether it was there, unless that refers to a snippet by its number. */
        boolean isWithoutTrace;

        boolean usesNumbers;
        Result result = NOTHING;

        Deed(String key) {
            this.key = key;
        }
    }

    private final List<Deed> deeds = new ArrayList<>();
    private final List<SnippetEvent> events = new ArrayList<>();
    private int next;
    private int takenBack;

    public IncrementalEvaluator(List<String> compilerOptions, List<Path> classPath) {
        super(compilerOptions, classPath, manager -> manager);
        shell.onSnippetEvent(events::add);
    }

    public void beginWalk() {
        next = 0;
    }

    /** The snippets of the last walk, in order, each with its place. */
    public Map<Snippet, Chunk> snippets() {
        return Collections.unmodifiableMap(chunks);
    }

    public List<Problem> neverNeeded() {
        return undeclared.neverNeeded();
    }

    @Override
    public Result evaluate(Chunk chunk) {
        String key = chunk.source().path + " " + chunk.text();
        while (next < deeds.size() && !isRemembered(key) && canLeaveAlone()) {
            takenBack++;
            remove(deeds.remove(next));
        }
        if (isRemembered(key)) {
            Deed deed = deeds.get(next++);
            deed.made.forEach(snippet -> chunks.put(snippet, chunk));
            List<Problem> errors = deed.result.errors().stream()
                    .map(error -> error.movedTo(chunk))
                    .toList();
            return new Result(deed.result.steps(), errors, deed.result.lacksSomething());
        }
        Deed deed = begin(key);
        deed.usesNumbers = TEMPORARY_NAME.matcher(chunk.text()).find();
        if (takenBack > 0 && deed.usesNumbers) {
            throw new Outdated();
        }
        events.clear();
        // The editor leaves out errors that follow from others, and needs to see them all for that.
        rejectedNames.clear();
        deed.result = super.evaluate(chunk);
        deed.isReversible = true;
        for (SnippetEvent event : events) {
            Snippet snippet = event.snippet();
            if (event.causeSnippet() == null) {
                deed.made.add(snippet);
            }
            deed.isReversible &= event.causeSnippet() == null && snippet.kind() != Snippet.Kind.IMPORT;
        }
        deed.isWithoutTrace = deed.isReversible
                && deed.earlierMentioned.size() == undeclared.mentioned.size()
                && deed.made.stream().noneMatch(IncrementalEvaluator::declaresName);
        return deed.result;
    }

    @Override
    public List<Step> drop(String target, Chunk command) throws ScriptError {
        String key = "/drop " + target;
        if (isRemembered(key)) {
            next++;
        } else {
            takeBackTheRest();
            if (takenBack > 0) {
                throw new Outdated();
            }
            super.drop(target, command);
            begin(key).usesNumbers = true;
        }
        return List.of();
    }

    @Override
    public List<Step> addToClassPath(Path entry, List<Path> whole) {
        once(whole.toString(), () -> super.addToClassPath(entry, whole));
        return List.of();
    }

    @Override
    public void endStartup() {
        once("", super::endStartup);
    }

    @Override
    public List<Problem> neverDeclared() {
        takeBackTheRest();
        return super.neverDeclared();
    }

    /** Nothing will run, so no class needs its lines. */
    @Override
    List<Step> locate(List<Step> steps, Chunk current, String undeclaredErrors) {
        return steps.stream().filter(step -> step.kind == Step.RUN).toList();
    }

    private static boolean declaresName(Snippet snippet) {
        return snippet instanceof PersistentSnippet && snippet.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND;
    }

    /** Whether the next deed can be taken back while those after it stand. */
    private boolean canLeaveAlone() {
        return deeds.get(next).isWithoutTrace && deeds.stream().noneMatch(deed -> deed.usesNumbers);
    }

    private void remove(Deed deed) {
        for (Snippet snippet : deed.made) {
            if (snippet instanceof PersistentSnippet) {
                shell.drop(snippet);
            }
            chunks.remove(snippet);
        }
    }

    private boolean isRemembered(String key) {
        return next < deeds.size() && deeds.get(next).key.equals(key);
    }

    private void once(String key, Runnable action) {
        if (isRemembered(key)) {
            next++;
        } else {
            begin(key);
            action.run();
        }
    }

    private Deed begin(String key) {
        takeBackTheRest();
        deeds.add(new Deed(key));
        return deeds.get(next++);
    }

    private void takeBackTheRest() {
        List<Deed> rest = deeds.subList(next, deeds.size());
        takenBack += rest.size();
        if (takenBack > MOST_TAKEN_BACK || !rest.stream().allMatch(deed -> deed.isReversible)) {
            throw new Outdated();
        }
        while (!rest.isEmpty()) {
            Deed deed = rest.remove(rest.size() - 1);
            remove(deed);
            undeclared.mentioned.retainAll(deed.earlierMentioned);
            idCounts.clear();
            idCounts.putAll(deed.earlierCounts);
        }
    }
}
