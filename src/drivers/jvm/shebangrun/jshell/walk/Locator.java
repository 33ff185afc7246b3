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
            super(command.diagnostic(0, "cannot find " + name + ", beside this file or in the working directory"));
        }
    }

    private final Inputs inputs;

    Locator(Inputs inputs) {
        this.inputs = inputs;
    }

    /** The real path of the first candidate that is suitable. */
    public Path find(String name, Chunk command, Predicate<Path> isSuitable) throws ScriptError {
        try {
            Path written = Path.of(name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
            Path beside = inputs.absolute(Path.of(command.source().path).resolveSibling(written));
            Path found = isSuitable.test(note(beside)) ? beside : note(inputs.absolute(written));
            if (isSuitable.test(found)) {
                return found.toRealPath();
            }
        } catch (IOException | InvalidPathException unusable) {
            // As good as missing.
        }
        throw new Missing(command, name);
    }

    private Path note(Path candidate) {
        inputs.place(candidate);
        return candidate;
    }
}
