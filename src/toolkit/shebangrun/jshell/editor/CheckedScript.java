package shebangrun.jshell.editor;

import java.util.Comparator;
import java.util.function.Predicate;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Answer;
import shebangrun.exchange.Protocol.Question;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.record.Compilation;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.walk.Lookup;
import shebangrun.jshell.whole.ReadScript;
import shebangrun.jshell.whole.Reason;
import shebangrun.jshell.whole.WholeScript;
import shebangrun.text.Source;

/** Finds the problems of an open script as a build does, or writes the script as one class. */
final class CheckedScript extends Respondent {
    /** Thrown to cancel a check that a later question has made useless. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Predicate<Pairs> mustGiveWay;

    CheckedScript(Predicate<Pairs> mustGiveWay) {
        this.mustGiveWay = mustGiveWay;
    }

    @Override
    Pairs answer(Pairs question, Source source) throws Exception {
        try {
            return switch (Question.in(question)) {
                case CHECK -> check(question, source);
                case CLASS -> asClass(question, source);
                default -> throw misdirected(question);
            };
        } catch (Stop stop) {
            return new Pairs();
        }
    }

    private Pairs check(Pairs question, Source source) throws Exception {
        Runnable giveWay = () -> {
            if (mustGiveWay.test(question)) {
                throw new Stop();
            }
        };
        giveWay.run();
        Pairs answer = new Pairs();
        Pairs inputs = new Pairs();
        Compilation compilation =
                new Compilation(question, source, new Inputs(inputs), Lookup.DIRECT, this::translatorWith);
        compilation.check(giveWay).problems().stream()
                .sorted(Comparator.comparing(Problem::kind))
                .forEach(problem -> addRow(problem, answer));
        inputs.all(Report.FILE).forEach(path -> answer.add(Answer.FILE, path));
        inputs.all(Report.PLACE).forEach(path -> answer.add(Answer.FILE, path));
        return answer;
    }

    private static void addRow(Problem problem, Pairs answer) {
        Chunk chunk = problem.chunk();
        answer.add(Answer.PROBLEM, problem.kind());
        answer.add(Answer.AT, chunk.source().span(chunk.offsetOf(problem.start()), chunk.offsetOf(problem.end())));
        answer.add(Answer.MESSAGE, problem.message());
    }

    private Pairs asClass(Pairs question, Source source) throws Exception {
        int optionCount = question.all(Request.OPTION).size();
        ReadScript script = read(question, source);
        ReadScript.Part part = script.parts.get(0);
        WholeScript whole = new WholeScript(part, script.translator).check();
        Reason reason = whole.reason()
                .filter(found -> found.need() == Reason.Need.MEANING || !whole.doubtful.isEmpty())
                .orElse(null);
        Snippet main = whole.snippets.stream()
                .filter(snippet -> snippet.shape.key().matches("METHOD main\\[(java.lang.)?String(\\[]|\\.{3})]"))
                .findFirst()
                .orElse(null);
        Pairs answer = new Pairs();
        if (reason != null) {
            answer.add(Answer.REFUSAL, reason.chunk().place() + " " + reason.text());
        } else if (question.all(Request.OPTION).size() > optionCount
                || part.events().stream().anyMatch(event -> event.kind() == ReadScript.Event.Kind.ADDS_TO_CLASS_PATH)) {
            answer.add(Answer.REFUSAL, "it uses /env, whose options belong in a header line");
        } else if (main != null) {
            answer.add(
                    Answer.REFUSAL,
                    main.chunk.place() + " declares main, which the class needs for the script's statements");
        } else {
            whole.writeAsClass(question, answer);
        }
        return answer;
    }
}
