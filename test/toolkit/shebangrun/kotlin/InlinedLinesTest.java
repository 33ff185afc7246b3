package shebangrun.kotlin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InlinedLinesTest {
    @Test
    void mapsAnInlinedLineToItsCall() {
        assertEquals(7, lineOf(20, "7#1:20"));
    }

    @Test
    void mapsExactlyTheLinesOfARange() {
        assertEquals(
                List.of(19, 7, 7, 23),
                Stream.of(19, 20, 22, 23).map(line -> lineOf(line, "7#1:20,3")).toList());
    }

    @Test
    void readsEveryCall() {
        assertEquals(9, lineOf(30, "7#1:20\n9#1,1:30,2"));
    }

    @Test
    void ignoresTheSectionThatNamesTheInlinedCode() {
        assertEquals(50, lineOf(50, "7#1:20"));
    }

    @Test
    void keepsTheLinesOfAClassWithoutASourceMap() {
        assertEquals(20, InlinedLines.of(new byte[0]).applyAsInt(20));
    }

    private static int lineOf(int line, String calls) {
        String map = "SMAP\n*S Kotlin\n*F\n*L\n1549#2:50\n*S KotlinDebug\n*F\n+ 1 a.kt\n*L\n" + calls + "\n*E\n";
        return InlinedLines.of(map.getBytes(StandardCharsets.UTF_8)).applyAsInt(line);
    }
}
