package shebangrun.runtime;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/**
 * Standard error with stack traces tidied: no frames of ours or of the reflection that we call through, and no names
 * of JShell's wrapper classes. It works on the printed lines, so that a script's own printStackTrace() gains too.
 */
final class TraceTidier extends PrintStream {
    private static final String HIDDEN_FRAME = "\t+at (shebangrun\\.|REPL\\.\\S*\\$\\$Call\\d+\\."
            + "|java\\.base/(jdk\\.internal\\.reflect\\.|java\\.lang\\.reflect\\.Method\\.invoke)).*";
    private static final String WRAPPER = "REPL\\.\\$JShell\\$\\d[\\dA-Z_]*[.$]";

    private TraceTidier(OutputStream bytes) {
        super(bytes, true, StandardCharsets.UTF_8);
    }

    static PrintStream around(OutputStream bytes) {
        return new TraceTidier(bytes);
    }

    /** Throwable prints each line through this overload. */
    @Override
    public void println(Object line) {
        if (line instanceof Throwable
                || line instanceof String start && start.matches("(?s)(\t+at |\t*(Caused by|Suppressed): ).*")) {
            String text = line.toString();
            if (!text.matches(HIDDEN_FRAME)) {
                super.println(text.replaceFirst(WRAPPER + "do_it\\$(?:Aux)?\\((.*)\\)$", "$1")
                        .replaceAll(WRAPPER, ""));
            }
        } else {
            super.println(line);
        }
    }
}
