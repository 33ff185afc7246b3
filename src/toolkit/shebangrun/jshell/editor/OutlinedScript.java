package shebangrun.jshell.editor;

import java.io.IOException;
import java.util.List;
import jdk.jshell.SourceCodeAnalysis;
import shebangrun.exchange.Pairs;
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

/** Says what the names in an open script mean, and which could stand at a place. */
final class OutlinedScript extends Respondent {
    private ClassIndex classes;
    private Translator indexed;
    /** JShell finds the JDK's sources, and renders their Javadoc. */
    private Evaluator documenter;

    @Override
    Pairs answer(Pairs question, Source source) throws Exception {
        Pairs answer = new Pairs();
        String ask = question.one("ask");
        switch (ask) {
            case "document" -> document(question.one("code"), answer);
            case "names" -> listNames(read(question, source), answer);
            case "complete", "signatures", "classes" -> lookAround(question, source, answer);
            default -> throw new IllegalArgumentException("unknown question " + ask);
        }
        return answer;
    }

    private void listNames(ReadScript script, Pairs answer) throws IOException {
        for (ReadScript.Part part : script.parts) {
            new Names(script.translator.resolve(enter(part, script.translator)), answer).list();
        }
        answer.add("is-whole", script.problems.stream().noneMatch(Problem::isError));
    }

    /** For signatures, the cursor is at the bracket that opens the arguments. */
    private void lookAround(Pairs question, Source source, Pairs answer) throws Exception {
        ReadScript script = read(question, source);
        int cursor = Integer.parseInt(question.one("cursor"));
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
        Completion completion = new Completion(analysis, classes, answer);
        int position = analysis.translation().text.positionOf(source, cursor);
        switch (question.one("ask")) {
            case "complete" -> completion.complete(position);
            case "signatures" -> completion.listCallees(position);
            default -> completion.listClasses(question.one("name")::equals);
        }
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
            answer.add("signature", found.signature());
            answer.add("javadoc", found.javadoc() == null ? "" : found.javadoc());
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
