package shebangrun.jshell.walk;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Predicate;
import shebangrun.exchange.Inputs;
import shebangrun.jshell.split.Chunk;
import shebangrun.text.ScriptError;

/** Finds a file that a command names: beside the file that the command is in, then in the working directory. */
public final class Locator {
    /** The file is not there. The script may yet make it, by the time it gets to the command. */
    public static final class Missing extends ScriptError {
        private static final long serialVersionUID = 1L;

        Missing(Chunk command, String name) {
            super(
                    command.source(),
                    command.start(),
                    "cannot find " + name + ", beside this file or in the working directory");
        }
    }

    private final Inputs inputs;
    private final String script;
    private final Path scriptDirectory;

    /** The script's folder is a separate parameter, because a script that comes through a pipe has no real path. */
    Locator(Inputs inputs, String script, Path scriptDirectory) {
        this.inputs = inputs;
        this.script = script;
        this.scriptDirectory = scriptDirectory;
    }

    /** The real path of the first candidate that is suitable. */
    public Path find(String name, Chunk command, Predicate<Path> isSuitable) throws ScriptError {
        try {
            Path written = Path.of(name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
            String file = command.source().path;
            Path beside = file.equals(script)
                    ? scriptDirectory.resolve(written)
                    : inputs.absolute(Path.of(file).resolveSibling(written));
            Path found = isSuitable.test(note(beside)) ? beside : note(inputs.absolute(written));
            if (isSuitable.test(found)) {
                return found.toRealPath();
            }
        } catch (IOException | InvalidPathException unusable) {
            // An unusable path counts as missing.
        }
        throw new Missing(command, name);
    }

    private Path note(Path candidate) {
        inputs.place(candidate);
        return candidate;
    }
}
