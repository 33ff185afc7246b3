package shebangrun.kotlin;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Kotlin numbers inlined code with lines past the end of the file. A class's source map (JSR 45) says which call each
 * such line comes from.
 */
final class InlinedLines {
    private static final Pattern CALLS = Pattern.compile("(?s)\\*S KotlinDebug\n.*?\\*L\n(.*?)\\*E");
    /** In "7#1:20,3", the call on line 7 of file 1 has become 3 lines, from line 20 on. */
    private static final Pattern CALL =
            Pattern.compile("(?m)^(?<line>\\d+)#\\d+(?:,\\d+)?:(?<first>\\d+)(?:,(?<count>\\d+))?$");

    private InlinedLines() {}

    /** Maps a line number in the class file to its line in the source. */
    static IntUnaryOperator of(byte[] classBytes) {
        Map<Integer, Integer> lines = new HashMap<>();
        Matcher calls = CALLS.matcher(new String(classBytes, StandardCharsets.ISO_8859_1));
        Matcher call = CALL.matcher(calls.find() ? calls.group(1) : "");
        while (call.find()) {
            int count = call.group("count") == null ? 1 : Integer.parseInt(call.group("count"));
            for (int offset = 0; offset < count; offset++) {
                lines.put(Integer.parseInt(call.group("first")) + offset, Integer.parseInt(call.group("line")));
            }
        }
        return line -> lines.getOrDefault(line, line);
    }
}
