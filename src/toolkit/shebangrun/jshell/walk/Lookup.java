package shebangrun.jshell.walk;

import java.io.IOException;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/**
 * Supplies what the command at a position reads. An implementation may call the reader, which reads the files as they
 * are now, or return an earlier result.
 */
public interface Lookup {
    Lookup DIRECT = new Lookup() {};

    /** The source of an /open. */
    default Source source(int position, Reader<Source> reader) throws ScriptError, IOException {
        return reader.read();
    }

    /** The options of an /env or /reset. */
    default Environment environment(int position, Reader<Environment> reader) throws ScriptError, IOException {
        return reader.read();
    }

    interface Reader<T> {
        T read() throws ScriptError, IOException;
    }
}
