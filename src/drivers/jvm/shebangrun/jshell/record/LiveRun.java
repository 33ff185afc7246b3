package shebangrun.jshell.record;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.walk.Environment;
import shebangrun.jshell.walk.Listener;
import shebangrun.jshell.walk.Walk;
import shebangrun.runtime.Step;
import shebangrun.runtime.TapePlayer;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/**
 * Takes over from a tape, in the script's own JVM, and from there on runs each snippet as soon as it is compiled.
 * JShell is first led through the part that has run already, with nothing performed, to reach the same state.
 */
public final class LiveRun implements Listener, Callable<Void> {
    private final TapePlayer player;
    private final Path entry;
    private final Journal journal;
    private final int firstLivePosition;
    private int position;

    public LiveRun(String entryPath, int firstLivePosition, TapePlayer player) {
        this.player = player;
        this.entry = Path.of(entryPath);
        this.journal = new Journal(entry);
        this.firstLivePosition = firstLivePosition;
    }

    @Override
    public Void call() throws Exception {
        new Walk(Pairs.read(entry.resolve("request")), new Inputs(new Pairs()), this).run(entry);
        return null;
    }

    private boolean isLive() {
        return position >= firstLivePosition;
    }

    @Override
    public void advance(int newPosition) {
        position = newPosition;
    }

    @Override
    public void steps(List<Step> steps) throws Exception {
        for (Step step : isLive() ? steps : List.<Step>of()) {
            player.perform(step);
        }
    }

    @Override
    public void errors(List<String> errors) throws Exception {
        steps(List.of(Step.ofText(Step.REPORT, "", "", String.join("", errors))));
    }

    @Override
    public Source open(Reader<Source> reader) throws ScriptError, IOException {
        return isLive() ? reader.read() : journal.source(position);
    }

    @Override
    public Environment environment(Reader<Environment> reader) throws ScriptError, IOException {
        return isLive() ? reader.read() : journal.environment(position);
    }
}
