package shebangrun.kotlin;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Kotlin numbers inlined code with lines past the end of the file. A class's source map (JSR 45) has the calls. */
final class InlinedLines {
    private static final Pattern CALLS = Pattern.compile("(?s)\\*S KotlinDebug\n.*?\\*L\n(.*?)\\*E");
    /** The line of a call, its file, and the first line and number of lines that it became. */
    private static final Pattern CALL = Pattern.compile("(?m)^(\\d+)#\\d+(?:,\\d+)?:(\\d+)(?:,(\\d+))?$");

    private InlinedLines() {}

    /** From a line of the class to the line of the source. */
    static IntUnaryOperator of(byte[] classBytes) {
        Map<Integer, Integer> lines = new HashMap<>();
        Matcher calls = CALLS.matcher(new String(classBytes, StandardCharsets.ISO_8859_1));
        Matcher call = CALL.matcher(calls.find() ? calls.group(1) : "");
        while (call.find()) {
            int count = call.group(3) == null ? 1 : Integer.parseInt(call.group(3));
            for (int offset = 0; offset < count; offset++) {
                lines.put(Integer.parseInt(call.group(2)) + offset, Integer.parseInt(call.group(1)));
            }
        }
        return line -> lines.getOrDefault(line, line);
    }
}
