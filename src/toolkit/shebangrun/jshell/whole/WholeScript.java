package shebangrun.jshell.whole;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Answer;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Shape;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.translate.Translator;
import shebangrun.jshell.walk.Walk;
import shebangrun.jshell.whole.ReadScript.Event;
import shebangrun.jshell.whole.Reason.Need;
import shebangrun.runtime.Step;

/** A script as javac compiles it, all at once: its errors, its tape, and the reasons to leave it to JShell instead. */
public final class WholeScript {
    public final List<Problem> problems = new ArrayList<>();
    /** Errors that JShell may not find, since it knows types that Java cannot spell. */
    public final List<Problem> doubtful = new ArrayList<>();

    public final List<Snippet> snippets;

    private final List<Reason> reasons = new ArrayList<>();
    private final ReadScript.Part part;
    private final Translator translator;
    /** The index of the first chunk for which JShell runs something. */
    private final int firstRun;

    private Analysis analysis;
    private References references;
    private Set<Snippet> unused;

    /** Only parses the snippets. */
    public WholeScript(ReadScript.Part part, Translator translator) throws IOException {
        this.part = part;
        this.translator = translator;
        snippets = translator.snippetsOf(part.chunks().stream()
                .filter(chunk -> chunk.kind() == Chunk.Kind.SNIPPET)
                .toList());
        firstRun = snippets.stream()
                .filter(snippet -> snippet.shape.runs() || snippet.is(Shape.Kind.VARIABLE))
                .findFirst()
                .map(snippet -> part.chunks().indexOf(snippet.chunk))
                .orElse(part.chunks().size());
        reasons.addAll(SessionRules.ofCommands(part.events(), firstRun));
        reasons.addAll(SessionRules.ofShapes(snippets));
    }

    /** The strongest of the reasons that are known so far. */
    public Optional<Reason> reason() {
        return reasons.stream().min(Comparator.comparing(Reason::need));
    }

    public boolean hasErrors() {
        return problems.stream().anyMatch(Problem::isError);
    }

    /** Finds the errors, and the reasons that need resolved names. */
    public WholeScript check() throws IOException {
        if (unused != null) {
            return this;
        }
        unused = Set.of();
        snippets.stream()
                .filter(snippet -> snippet.shape.syntaxError() != null)
                .forEach(snippet -> problems.add(snippet.shape.syntaxError().movedTo(snippet.chunk)));
        translator.setClassPath(part.classPath());
        try {
            analysis = translator.check(snippets.stream()
                    .filter(snippet -> snippet.shape.syntaxError() == null)
                    .toList());
        } catch (IllegalStateException crash) {
            // javac's API reports its own crashes this way. JShell compiles less at once, and may not crash.
            reasons.add(Errors.doubtAbout(snippets.get(snippets.size() - 1)));
            return this;
        }
        judge();
        Chunk last = snippets.get(snippets.size() - 1).chunk;
        if (isFailedExitAboveCode(last)) {
            reasons.add(new Reason(Need.COMPILER, last, "has an error, so the script does not end there"));
        }
        return this;
    }

    private boolean isFailedExitAboveCode(Chunk chunk) {
        return chunk.text().startsWith(Walk.EXIT)
                && problems.stream().anyMatch(problem -> problem.chunk() == chunk)
                && chunk.source().text.substring(chunk.end()).lines().skip(1).anyMatch(line -> !line.isBlank());
    }

    private void judge() {
        references = new References(analysis);
        Errors errors = new Errors(analysis, references);
        Order order = new Order(analysis.translation().snippets, references, errors.direct.keySet());
        Map<Snippet, Reason> inexact = SessionRules.ofInferredTypes(analysis, references);
        errors.direct.putAll(order.errors);
        List<String> lostTexts = lostTexts();
        errors.sort(use -> isLost(use, lostTexts), inexact.keySet());
        problems.addAll(errors.problems);
        doubtful.addAll(errors.doubtful);
        unused = errors.unused;

        reasons.addAll(SessionRules.ofNames(analysis, references));
        reasons.addAll(order.reasons);
        snippets.stream().filter(inexact::containsKey).map(inexact::get).forEach(reasons::add);
        reasons.addAll(errors.reasons);
        if (analysis.translation().text.lineCount() > Character.MAX_VALUE) {
            reasons.add(new Reason(
                    Need.COMPILER,
                    snippets.get(snippets.size() - 1).chunk,
                    "makes the script too long for a class file's line numbers"));
        }
        int lastCheck = part.events().stream()
                .filter(this::isCheck)
                .mapToInt(Event::chunksAbove)
                .max()
                .orElse(0);
        reasons.addAll(
                new ClassNames(analysis, references).reasons(part.chunks().subList(0, lastCheck)));
    }

    /** The code that is not in the translation, because it does not parse. */
    private List<String> lostTexts() {
        List<Chunk> lost = new ArrayList<>(part.chunks());
        lost.removeIf(chunk -> chunk.kind() == Chunk.Kind.SNIPPET);
        problems.forEach(problem -> lost.add(problem.chunk()));
        return lost.stream().map(chunk -> Lexical.blanked(chunk.text())).toList();
    }

    private boolean isLost(References.Use use, List<String> lostTexts) {
        // A resolved method name may still be lost: the call may be meant for an overload that does not parse.
        if (use.isResolved() && use.providers().stream().noneMatch(provider -> provider.is(Shape.Kind.METHOD))) {
            return false;
        }
        return lostTexts.stream().anyMatch(code -> Lexical.indexOfName(code, use.name(), 0) >= 0)
                || !use.isResolved()
                        && SessionRules.TEMPORARY_NAME.matcher(use.name()).matches()
                || !use.isResolved()
                        && part.events().stream().anyMatch(event -> event.kind() == Event.Kind.MISSES_FILE);
    }

    /** Whether the tape must check what a command reads, because an earlier statement may rewrite it. */
    private boolean isCheck(Event event) {
        return event.kind() == Event.Kind.READS && event.chunksAbove() > firstRun;
    }

    /**
     * The steps of a script that has no errors. Null if javac finds an error while generating code, which then becomes
     * a reason to use JShell.
     */
    public List<Step> tape() throws IOException {
        Analysis complete = unused.isEmpty()
                ? analysis
                : translator.check(snippets.stream()
                        .filter(snippet -> !unused.contains(snippet))
                        .toList());
        List<Event> events = part.events().stream()
                .filter(event -> event.kind() == Event.Kind.ADDS_TO_CLASS_PATH || isCheck(event))
                .toList();
        List<Step> steps = complete.errors().isEmpty() ? new TapeWriter(complete).steps(part.chunks(), events) : null;
        if (complete.errors().isEmpty()) {
            return steps;
        }
        Snippet failed =
                complete.translation().text.ownerAt(complete.errors().get(0).getPosition());
        reasons.add(Errors.doubtAbout(failed == null ? snippets.get(snippets.size() - 1) : failed));
        return null;
    }

    /**
     * The script as one class that a person can work on. It must have been checked, and have no reason whose need is
     * MEANING.
     */
    public void writeAsClass(Pairs question, Pairs answer) {
        SingleClass writer = new SingleClass(analysis, references, unused, question.one(Request.DIRECTIVE));
        String name = writer.freeName(question.one(Request.NAME), "Script");
        answer.add(Answer.NAME, name);
        answer.add(Answer.TEXT, writer.write(name));
    }
}
