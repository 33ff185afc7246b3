package shebangrun.runtime;

import java.io.InputStream;

/** Starts a jshell script that was exported as a jar. */
public final class ExportedTape {
    private ExportedTape() {}

    public static void main(String[] words) throws Exception {
        byte[] tape;
        try (InputStream resource = ExportedTape.class.getResourceAsStream("/META-INF/shebang-run/tape")) {
            tape = resource.readAllBytes();
        }
        TapePlayer.play(tape, null, words);
    }
}
