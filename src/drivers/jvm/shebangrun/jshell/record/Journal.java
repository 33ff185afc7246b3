package shebangrun.jshell.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.walk.Environment;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** What the commands of a script found when it was recorded, so that a live run can repeat exactly what is on the tape. */
final class Journal {
    private final Path entry;

    Journal(Path entry) {
        this.entry = entry;
    }

    Source keep(int position, Source source) throws IOException {
        Pairs pairs = new Pairs();
        pairs.add("path", source.path);
        pairs.add("text", source.text);
        pairs.write(file("source", position));
        return source;
    }

    Environment keep(int position, Environment environment) throws IOException {
        Pairs pairs = new Pairs();
        environment.classPath().forEach(path -> pairs.add("class-path", path));
        pairs.write(file("environment", position));
        return environment;
    }

    Source source(int position) throws ScriptError, IOException {
        Pairs pairs = read(file("source", position));
        return new Source(pairs.one("path"), pairs.one("text"));
    }

    Environment environment(int position) throws ScriptError, IOException {
        Pairs pairs = read(file("environment", position));
        return new Environment(pairs.all("class-path").stream().map(Path::of).toList(), List.of());
    }

    /** A command that failed under --keep-going has no file. The tape has shown its error already. */
    private static Pairs read(Path file) throws ScriptError, IOException {
        if (!Files.exists(file)) {
            throw new ScriptError("");
        }
        return Pairs.read(file);
    }

    private Path file(String kind, int position) {
        return entry.resolve(kind + "-" + position);
    }
}
