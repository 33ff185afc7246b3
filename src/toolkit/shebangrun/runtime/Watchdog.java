package shebangrun.runtime;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;

/**
 * A shell that kills the second JVM if this JVM is killed. The shell notices because its stdin closes before the line
 * that {@link #dismiss} sends.
 */
final class Watchdog {
    private static final String CODE = "trap '' HUP INT QUIT TERM; read -r id || exit; read -r _ || kill -9 \"$id\"";

    /** Null on a system without a shell. */
    private final Process shell = start();

    void watch(Process script) {
        tell(script.pid() + "\n");
    }

    void dismiss() {
        tell("\n");
        if (shell != null) {
            shell.onExit().join();
        }
    }

    private static Process start() {
        try {
            return new ProcessBuilder("/bin/sh", "-c", CODE)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException missing) {
            return null;
        }
    }

    private void tell(String line) {
        try {
            if (shell != null) {
                shell.getOutputStream().write(line.getBytes(StandardCharsets.US_ASCII));
                shell.getOutputStream().flush();
            }
        } catch (IOException gone) {
            // The script runs just as well without the watchdog.
        }
    }
}
