package shebangrun.jshell.record;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Engine;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.translate.Translator;
import shebangrun.jshell.whole.Reason;
import shebangrun.runtime.RunProtocol;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Compiles a jshell script to a tape in its cache entry, without running any of it. */
public final class Recorder {
    private Recorder() {}

    /** Takes the cache entry, which holds the request and the source, and the file for the report. */
    public static void main(String[] words) throws Exception {
        record(Path.of(words[0]), Path.of(words[1]));
        // JShell leaves a thread behind that indexes the class path.
        Runtime.getRuntime().halt(0);
    }

    public static void record(Path entry, Path reportFile) throws Exception {
        Pairs report = new Pairs();
        try {
            compile(entry, Pairs.read(entry.resolve(RunProtocol.REQUEST_FILE)), report);
        } catch (ScriptError unreadable) {
            report.add(Report.ERRORS, unreadable.getMessage() + "1 error\n");
        } catch (IllegalArgumentException badOption) {
            report.refuse(badOption);
        }
        report.write(reportFile);
    }

    static Source sourceIn(Path entry, Pairs request) throws ScriptError, IOException {
        return Source.decode(request.one(Request.SCRIPT), Files.readAllBytes(entry.resolve(RunProtocol.SOURCE_FILE)));
    }

    private static void compile(Path entry, Pairs request, Pairs report) throws Exception {
        Inputs inputs = new Inputs(report);
        request.all(Request.CLASS_PATH).forEach(path -> inputs.classPathEntry(Path.of(path)));
        int givenCount = request.all(Request.OPTION).size();
        Compilation.Result result = new Compilation(
                        request,
                        sourceIn(entry, request),
                        inputs,
                        new Journal(entry),
                        options -> new Translator(options, inputs::watch))
                .build();
        request.all(Request.OPTION).stream().skip(givenCount).forEach(option -> report.add(Report.JVM_OPTION, option));
        request.write(entry.resolve(RunProtocol.REQUEST_FILE));
        inputs.compilerOptions(request.all(Request.OPTION));
        inputs.reportClassPath();

        // Under --keep-going the errors are on the tape.
        if (result.hasErrors() && !Compilation.keepsGoing(request)) {
            long count = result.problems().stream().filter(Problem::isError).count();
            List<Problem.Kind> shown = List.of(Problem.Kind.ERROR, Problem.Kind.WARNING, Problem.Kind.NOTE);
            report.add(Report.ERRORS, textOf(result, shown) + count + (count == 1 ? " error\n" : " errors\n"));
            return;
        }
        report.add(Report.WARNINGS, textOf(result, List.of(Problem.Kind.WARNING, Problem.Kind.NOTE)));
        describe(result.tape(), result.reason(), report);
        try (DataOutputStream out = new DataOutputStream(
                new BufferedOutputStream(Files.newOutputStream(entry.resolve(RunProtocol.TAPE_FILE))))) {
            Step.ofText(Step.BEGIN, request.one(Request.COMPILER), request.one(Request.KEEP_GOING), "")
                    .writeTo(out);
            for (Step step : result.tape()) {
                step.writeTo(out);
            }
        }
    }

    private static String textOf(Compilation.Result result, List<Problem.Kind> kinds) {
        return result.problems().stream()
                .filter(problem -> kinds.contains(problem.kind()))
                .map(Problem::toString)
                .collect(Collectors.joining());
    }

    private static void describe(List<Step> tape, Reason reason, Pairs report) {
        report.add(Report.ENGINE, reason == null ? Engine.JAVAC : Engine.JSHELL);
        if (reason != null && reason.chunk() != null) {
            report.add(Report.ENGINE_PLACE, reason.chunk().place());
            report.add(Report.ENGINE_REASON, reason.text());
        }
        boolean mayGoLive = false;
        for (Step step : tape) {
            mayGoLive |= step.kind == Step.CHECK || step.kind == Step.GO_LIVE;
            switch (step.kind) {
                case Step.GO_LIVE -> report.add(Report.GOES_LIVE, true);
                case Step.CHECK -> report.add(Report.CHECKED, step.name);
                case Step.ADD_TO_CLASS_PATH -> report.add(Report.ADDED_TO_CLASS_PATH, step.name);
                default -> {}
            }
        }
        if (mayGoLive || reason != null && Redefinitions.of(tape)) {
            report.add(Report.NEEDS_AGENT, true);
        }
    }
}
