package shebangrun.runtime;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;

/** A shell that kills the second JVM if its input ends unannounced, which is when this JVM has been killed. */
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
            // The script runs as well without it.
        }
    }
}
