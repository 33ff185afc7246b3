package shebangrun.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The text of a file, with LF line ends and its shebang line blank, and the path to show for it. */
public final class Source {
    public final String path;
    public final String text;
    private final int[] lineStarts;

    public Source(String path, String saved) {
        this.path = path;
        String lines = saved.replace("\r\n", "\n").replace('\r', '\n');
        this.text = lines.replaceFirst("^\uFEFF?(#!.*)?", "");
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
                .toArray();
    }

    public static Source decode(String path, byte[] bytes) throws ScriptError {
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        Charset charset = mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean isDamaged = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        Source source = new Source(path, decoded.flip().toString());
        if (isDamaged) {
            throw new ScriptError(source, source.text.length(), "this is not UTF-8; save the file as UTF-8");
        }
        return source;
    }

    public int lineAt(int offset) {
        int found = Arrays.binarySearch(lineStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int endOfLineAt(int offset) {
        int newline = text.indexOf('\n', offset);
        return newline < 0 ? text.length() : newline;
    }

    /** For an editor: the line and column of two offsets, counted from 0, and the path. */
    public String span(int start, int end) {
        return positionOf(start) + " " + positionOf(Math.max(start, end)) + " " + path;
    }

    private String positionOf(int offset) {
        int line = lineAt(offset) - 1;
        return line + " " + (offset - lineStarts[line]);
    }

    /** A diagnostic as javac shows it: place and message, the line, a caret, then any details. */
    public String diagnostic(int offset, String message) {
        int line = lineAt(offset);
        int start = lineStarts[line - 1];
        String[] headAndDetails = (message + "\n").split("\n", 2);
        return path + ":" + line + ": " + headAndDetails[0] + "\n"
                + text.substring(start, endOfLineAt(offset)) + "\n"
                + text.substring(start, offset).replaceAll("[^\t]", " ") + "^\n"
                + headAndDetails[1];
    }
}
