package shebangrun.jshell.record;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.evaluate.Diagnostics;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.walk.Environment;
import shebangrun.jshell.walk.Listener;
import shebangrun.jshell.walk.Locator;
import shebangrun.jshell.walk.Walk;
import shebangrun.runtime.Fingerprint;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Compiles a whole jshell script to a tape, without running any of it. */
public final class Recorder implements Listener {
    /** A position in the walk, with how much had been recorded before it. */
    private record Mark(int position, int stepCount, int errorCount) {}

    private final Pairs request;
    private final Journal journal;
    private final boolean keepsGoing;
    private final List<Step> tape = new ArrayList<>();
    private final List<String> errors = new ArrayList<>();
    private Mark current = new Mark(0, 0, 0);
    /** The first place, after something has run, that may need what the script itself makes. */
    private Mark firstLack;

    private boolean hasRun;
    private boolean hasFailed;
    private boolean endedAtMissingFile;
    private List<String> neededOptions = List.of();

    private Recorder(Path entry, Pairs request) {
        this.request = request;
        this.journal = new Journal(entry);
        this.keepsGoing = Boolean.parseBoolean(request.one("keep-going"));
    }

    /** Takes the cache entry, which holds the request and the source, and the file for the report. */
    public static void main(String[] words) throws Exception {
        Path entry = Path.of(words[0]);
        Pairs request = Pairs.read(entry.resolve("request"));
        Pairs report = new Pairs();
        try {
            record(entry, request, report);
        } catch (IllegalArgumentException badOption) {
            report.refuse(badOption);
        }
        report.write(Path.of(words[1]));
        // JShell leaves a thread behind that indexes the class path.
        Runtime.getRuntime().halt(0);
    }

    private static void record(Path entry, Pairs request, Pairs report) throws Exception {
        Inputs inputs = new Inputs(report);
        request.all("class-path").forEach(path -> inputs.classPathEntry(Path.of(path)));
        Recorder recorder;
        do {
            recorder = new Recorder(entry, request);
            new Walk(request, inputs, recorder).run(entry);
            for (String option : recorder.neededOptions) {
                request.add("option", option);
                report.add("jvm-option", option);
            }
        } while (!recorder.neededOptions.isEmpty());
        request.write(entry.resolve("request"));
        inputs.compilerOptions(request.all("option"));
        inputs.reportClassPath();
        recorder.finish(entry.resolve("tape"), report);
    }

    private void finish(Path tapeFile, Pairs report) throws IOException {
        boolean lacksClassPathEntry = request.all("class-path").stream().anyMatch(path -> !Files.exists(Path.of(path)));
        Mark liveFrom = endedAtMissingFile ? current : null;
        if (hasFailed && lacksClassPathEntry && firstLack != null) {
            liveFrom = firstLack;
        }
        if (liveFrom != null) {
            tape.subList(liveFrom.stepCount(), tape.size()).clear();
            errors.subList(liveFrom.errorCount(), errors.size()).clear();
            tape.add(Step.ofText(Step.GO_LIVE, "", Integer.toString(liveFrom.position()), ""));
            report.add("goes-live", true);
        }
        if (!errors.isEmpty()) {
            report.add("errors", Diagnostics.withCount(errors));
            return;
        }
        if (Redefinitions.of(tape)) {
            report.add("needs-agent", true);
        }
        for (Step step : tape) {
            if (step.kind == Step.CHECK || step.kind == Step.ADD_TO_CLASS_PATH) {
                report.add(step.kind == Step.CHECK ? "checked" : "added-to-class-path", step.name);
            }
        }
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(tapeFile)))) {
            Step.ofText(Step.BEGIN, request.one("compiler"), Boolean.toString(keepsGoing), "")
                    .writeTo(out);
            for (Step step : tape) {
                step.writeTo(out);
            }
        }
    }

    @Override
    public void advance(int position) {
        current = new Mark(position, tape.size(), errors.size());
    }

    @Override
    public void steps(List<Step> steps) {
        tape.addAll(steps);
        hasRun |= steps.stream().anyMatch(step -> step.kind == Step.RUN);
    }

    @Override
    public void errors(List<String> found) {
        hasFailed = true;
        if (keepsGoing) {
            tape.add(Step.ofText(Step.REPORT, "", "", String.join("", found)));
        } else {
            errors.addAll(found);
        }
    }

    /** Under --keep-going these show when, and if, the declaration is used. */
    @Override
    public void lateErrors(List<Problem> found) {
        if (!found.isEmpty() && !endedAtMissingFile) {
            hasFailed = true;
            errors.addAll(
                    keepsGoing
                            ? List.of()
                            : found.stream().map(Problem::toString).distinct().toList());
        }
    }

    @Override
    public void lacksSomething() {
        if (hasRun && firstLack == null) {
            firstLack = current;
        }
    }

    @Override
    public boolean endsWalk(ScriptError error) {
        if (error instanceof Walk.NeedsOptions needs) {
            neededOptions = needs.options;
            return true;
        }
        endedAtMissingFile = hasRun && error instanceof Locator.Missing;
        return endedAtMissingFile;
    }

    @Override
    public Source open(Reader<Source> reader) throws ScriptError, IOException {
        return journal.keep(current.position(), reader.read());
    }

    @Override
    public Environment environment(Reader<Environment> reader) throws ScriptError, IOException {
        return journal.keep(current.position(), reader.read());
    }

    /** Statements that have run by then may have rewritten the input, so the replay looks at it again. */
    @Override
    public void dependsOn(Path input) {
        if (hasRun) {
            String path = input.toString();
            tape.add(Step.ofText(Step.CHECK, path, Integer.toString(current.position()), Fingerprint.of(path)));
        }
    }
}
