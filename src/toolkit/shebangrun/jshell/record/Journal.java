package shebangrun.jshell.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.walk.Environment;
import shebangrun.jshell.walk.Lookup;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/**
 * Stores what each /open, /env and /reset found while the script was recorded, so that a live run can repeat exactly
 * what is on the tape.
 */
final class Journal implements Lookup {
    private final Path entry;

    Journal(Path entry) {
        this.entry = entry;
    }

    @Override
    public Source source(int position, Reader<Source> reader) throws ScriptError, IOException {
        Source source = reader.read();
        Pairs pairs = new Pairs();
        pairs.add(Request.PATH, source.path);
        pairs.add(Request.TEXT, source.text);
        pairs.write(file("source", position));
        return source;
    }

    @Override
    public Environment environment(int position, Reader<Environment> reader) throws ScriptError, IOException {
        Environment environment = reader.read();
        Pairs pairs = new Pairs();
        environment.classPath().forEach(path -> pairs.add(Request.CLASS_PATH, path));
        pairs.write(file("environment", position));
        return environment;
    }

    Source keptSource(int position) throws ScriptError, IOException {
        Pairs pairs = read(file("source", position));
        return new Source(pairs.one(Request.PATH), pairs.one(Request.TEXT));
    }

    Environment keptEnvironment(int position) throws ScriptError, IOException {
        Pairs pairs = read(file("environment", position));
        return new Environment(
                pairs.all(Request.CLASS_PATH).stream().map(Path::of).toList(), List.of());
    }

    /** A command that failed under --keep-going has no file in the journal. The tape has shown its error already. */
    private static Pairs read(Path file) throws ScriptError, IOException {
        if (!Files.exists(file)) {
            throw new ScriptError(new Source("", ""), 0, "");
        }
        return Pairs.read(file);
    }

    private Path file(String kind, int position) {
        return entry.resolve(kind + "-" + position);
    }
}
