package shebangrun.jshell.editor;

import java.io.IOException;
import java.util.List;
import java.util.function.ObjIntConsumer;
import jdk.jshell.SourceCodeAnalysis;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Answer;
import shebangrun.exchange.Protocol.Question;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.outline.ClassIndex;
import shebangrun.jshell.outline.Completion;
import shebangrun.jshell.outline.Names;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Analysis;
import shebangrun.jshell.translate.Snippet;
import shebangrun.jshell.translate.Translator;
import shebangrun.jshell.whole.ReadScript;
import shebangrun.text.Source;

/** Says what the names in an open script mean, and lists the completions at a position. */
final class OutlinedScript extends Respondent {
    private ClassIndex classes;
    private Translator indexed;
    /** JShell finds the JDK's sources, and renders their Javadoc. */
    private Evaluator documenter;

    @Override
    Pairs answer(Pairs question, Source source) throws Exception {
        Pairs answer = new Pairs();
        switch (Question.in(question)) {
            case DOCUMENT -> document(question.one(Request.CODE), answer);
            case NAMES -> listNames(read(question, source), answer);
            case COMPLETE -> lookAround(question, source, answer, Completion::complete);
            case SIGNATURES -> lookAround(question, source, answer, Completion::listCallees);
            case CLASSES ->
                lookAround(
                        question,
                        source,
                        answer,
                        (completion, position) -> completion.listClasses(question.one(Request.NAME)::equals));
            default -> throw misdirected(question);
        }
        return answer;
    }

    private void listNames(ReadScript script, Pairs answer) throws IOException {
        for (ReadScript.Part part : script.parts) {
            new Names(script.translator.resolve(enter(part, script.translator)), answer).list();
        }
        answer.add(Answer.IS_WHOLE, script.problems.stream().noneMatch(Problem::isError));
    }

    /** Compiles the snippet at the cursor, and calls {@code list} with the cursor's position in the translation. */
    private void lookAround(Pairs question, Source source, Pairs answer, ObjIntConsumer<Completion> list)
            throws Exception {
        ReadScript script = read(question, source);
        int cursor = Integer.parseInt(question.one(Request.CURSOR));
        ReadScript.Part part = script.parts.get(0);
        Chunk focus = null;
        for (ReadScript.Part each : script.parts) {
            for (Chunk chunk : each.chunks()) {
                if (chunk.source() == source && chunk.start() <= cursor) {
                    part = each;
                    focus = cursor < chunk.end() ? chunk : null;
                }
            }
        }
        Analysis analysis = script.translator.resolveIn(focus, enter(part, script.translator));
        if (indexed != script.translator) {
            classes = new ClassIndex(script.translator.javac.files);
            indexed = script.translator;
        }
        list.accept(
                new Completion(analysis, classes, answer),
                analysis.translation().text.positionOf(source, cursor));
    }

    private List<Snippet> enter(ReadScript.Part part, Translator translator) throws IOException {
        if (translator.setClassPath(part.classPath())) {
            indexed = null;
        }
        return translator.snippetsOf(part.chunks());
    }

    private void document(String code, Pairs answer) {
        documenter = documenter == null ? new Evaluator(List.of(), List.of(), manager -> manager) : documenter;
        for (SourceCodeAnalysis.Documentation found : documenter.analysis().documentation(code, code.length(), true)) {
            answer.add(Answer.SIGNATURE, found.signature());
            answer.add(Answer.JAVADOC, found.javadoc() == null ? "" : found.javadoc());
        }
    }

    @Override
    void close() {
        super.close();
        if (documenter != null) {
            documenter.close();
        }
    }
}
