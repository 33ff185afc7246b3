package shebangrun.runtime;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * The stdout or stderr of a jshell script. It removes the engine's frames and generated class names from what
 * Throwable.printStackTrace prints.
 */
final class StackTraceFilter extends PrintStream {
    private static final String ENGINE_FRAME = "\t+at (shebangrun\\.|REPL\\.\\S*\\$\\$Call\\d+\\.)(?s:.*)";
    private static final String WRAPPER = "REPL\\.\\$JShell\\$\\d[\\dA-Z_]*[.$]";

    private StackTraceFilter(OutputStream bytes, String stream) {
        super(bytes, true, Output.charsetOf(stream));
    }

    static void install() {
        System.setOut(new StackTraceFilter(Output.open(), "stdout"));
        OutputStream errors = new BufferedOutputStream(new FileOutputStream(FileDescriptor.err));
        System.setErr(new StackTraceFilter(new LoggedFrames(errors), "stderr"));
    }

    /** A line of a stack trace as the script's author should see it; null for a frame of the engine. */
    static String tidy(String line) {
        if (line.matches(ENGINE_FRAME)) {
            return null;
        }
        return line.replaceFirst(WRAPPER + "do_it\\$(?:Aux)?\\((.*)\\)$", "$1").replaceAll(WRAPPER, "");
    }

    /**
     * Throwable prints each line through this overload. The script may call it too, and the script's lines must stay as
     * they are.
     */
    @Override
    public void println(Object line) {
        String text = String.valueOf(line);
        boolean mentionsEngine = text != null && (text.contains("REPL.$JShell$") || text.contains("\tat shebangrun."));
        String shown = mentionsEngine && isPrintingTrace() ? tidy(text) : text;
        if (shown != null || text == null) {
            super.println(shown);
        }
    }

    private static boolean isPrintingTrace() {
        StackTraceElement caller = new Throwable().getStackTrace()[2];
        return caller.getClassName().startsWith(Throwable.class.getName());
    }
}
