package shebangrun.runtime;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Standard error for loggers, which turn a stack trace into bytes themselves. It tidies each line that is a frame, and
 * passes all other bytes on untouched.
 */
final class LoggedFrames extends OutputStream {
    private final OutputStream out;
    /** A line that starts with a tab, until its end shows whether it is a frame. */
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();

    private boolean isAtLineStart = true;

    LoggedFrames(OutputStream out) {
        this.out = out;
    }

    @Override
    public synchronized void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        int end = offset + length;
        for (int start = offset; start < end; ) {
            int next = endOfLine(bytes, start, end);
            boolean isHeld = held.size() > 0 || isAtLineStart && bytes[start] == '\t';
            (isHeld ? held : out).write(bytes, start, next - start);
            isAtLineStart = bytes[next - 1] == '\n';
            if (isHeld && isAtLineStart) {
                releaseLine();
            }
            start = next;
        }
    }

    /**
     * PrintStream flushes after every write, and a logger's buffer may end anywhere, so an unfinished line that may be
     * a frame is held back.
     */
    @Override
    public synchronized void flush() throws IOException {
        String start = held.toString(StandardCharsets.ISO_8859_1).replace("\t", "");
        if (!mayStart("at REPL.$JShell$", start) && !mayStart("at shebangrun.", start)) {
            held.writeTo(out);
            held.reset();
        }
        out.flush();
    }

    @Override
    public synchronized void close() throws IOException {
        held.writeTo(out);
        out.close();
    }

    private void releaseLine() throws IOException {
        String line = held.toString(StandardCharsets.ISO_8859_1);
        held.reset();
        String shown = line.matches("(?s)\t+at .*") ? StackTraceFilter.tidy(line) : line;
        if (shown != null) {
            out.write(shown.getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    private static boolean mayStart(String frame, String text) {
        return text.startsWith(frame) || text.startsWith("at ") && text.length() > 3 && frame.startsWith(text);
    }

    private static int endOfLine(byte[] bytes, int start, int end) {
        for (int index = start; index < end; index++) {
            if (bytes[index] == '\n') {
                return index + 1;
            }
        }
        return end;
    }
}
