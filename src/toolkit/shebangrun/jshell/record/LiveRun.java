package shebangrun.jshell.record;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.walk.Environment;
import shebangrun.jshell.walk.Lookup;
import shebangrun.jshell.walk.Walk;
import shebangrun.runtime.RunProtocol;
import shebangrun.runtime.Step;
import shebangrun.runtime.TapePlayer;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/**
 * Takes over from a tape, in the script's own JVM, and from there on runs each snippet as soon as it is compiled. To
 * reach the same state, JShell first compiles the part that has already run, without running it again.
 */
public final class LiveRun extends Session implements Lookup, Callable<Void> {
    private final TapePlayer player;
    private final Path entry;
    private final Journal journal;
    private final int firstLivePosition;
    private final Set<String> addedClasses = new HashSet<>();

    public LiveRun(String entryPath, int firstLivePosition, TapePlayer player) throws IOException {
        super(requestIn(Path.of(entryPath)).all(Request.OPTION), new Inputs(new Pairs()));
        this.player = player;
        this.entry = Path.of(entryPath);
        this.journal = new Journal(entry);
        this.firstLivePosition = firstLivePosition;
    }

    private static Pairs requestIn(Path entry) throws IOException {
        return Pairs.read(entry.resolve(RunProtocol.REQUEST_FILE));
    }

    @Override
    public Void call() throws Exception {
        Pairs request = requestIn(entry);
        new Walk(request, new Inputs(new Pairs()), this, this).run(Recorder.sourceIn(entry, request));
        return null;
    }

    private boolean isLive() {
        return position >= firstLivePosition;
    }

    @Override
    void take(List<Step> steps) throws Exception {
        for (Step step : steps) {
            if (isLive()) {
                player.perform(step);
            } else if (step.kind == Step.LOAD || step.kind == Step.REDEFINE) {
                addIfAbsent(step);
            }
        }
    }

    /** A tape from javac may have a method in a differently named class, so JShell's class may not be loaded yet. */
    private void addIfAbsent(Step step) throws Exception {
        if (addedClasses.contains(step.name) || !player.hasClass(step.name)) {
            addedClasses.add(step.name);
            player.perform(new Step(Step.LOAD, step.name, "", step.data));
        }
    }

    @Override
    void reject(List<Problem> errors) throws Exception {
        take(List.of(reportOf(errors)));
    }

    @Override
    public void report(Problem problem) throws Exception {
        if (problem.isError()) {
            reject(List.of(problem));
        }
    }

    @Override
    public Source source(int at, Reader<Source> reader) throws ScriptError, IOException {
        return isLive() ? reader.read() : journal.keptSource(at);
    }

    @Override
    public Environment environment(int at, Reader<Environment> reader) throws ScriptError, IOException {
        return isLive() ? reader.read() : journal.keptEnvironment(at);
    }
}
