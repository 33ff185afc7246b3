package shebangrun;

import java.io.IOException;
import java.util.List;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.translate.Translator;
import shebangrun.text.Source;

/** Pieces of a script whose path is /s. */
public final class Fixtures {
    private static Translator translator;

    private Fixtures() {}

    public static Source source(String text) {
        return new Source("/s", text);
    }

    public static Chunk snippet(String text) {
        return Chunk.of(Chunk.Kind.SNIPPET, source(text), 0, text.length());
    }

    public static Chunk command(String text) {
        return Chunk.of(Chunk.Kind.COMMAND, source(text), 0, text.length());
    }

    /** All tests share one translator, because a new one has to open the JDK's modules again. */
    public static Translator translator() throws IOException {
        if (translator == null) {
            translator = new Translator(List.of(), manager -> manager);
        }
        return translator;
    }
}
