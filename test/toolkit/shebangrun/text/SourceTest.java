package shebangrun.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static shebangrun.Fixtures.source;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class SourceTest {
    @Test
    void turnsEveryLineEndIntoLf() {
        assertEquals("a\nb\nc\n", source("a\r\nb\rc\n").text);
    }

    @Test
    void blanksTheShebangLine() {
        assertEquals("\na", source("#!/bin/x\na").text);
    }

    @Test
    void dropsAByteOrderMark() {
        assertEquals("a", source("\uFEFFa").text);
    }

    @Test
    void keepsAShebangBelowLineOne() {
        assertEquals("a\n#!b", source("a\n#!b").text);
    }

    @Test
    void countsALineBreakWithTheLineThatItEnds() {
        assertEquals(1, source("ab\nc").lineAt(2));
        assertEquals(2, source("ab\nc").lineAt(3));
    }

    @Test
    void endsTheLastLineAtTheEndOfTheText() {
        assertEquals(2, source("ab\nc").endOfLineAt(0));
        assertEquals(4, source("ab\nc").endOfLineAt(3));
    }

    @Test
    void countsASpanFromZero() {
        assertEquals("0 1 1 1 /s", source("ab\nc").span(1, 4));
    }

    @Test
    void neverEndsASpanBeforeItsStart() {
        assertEquals("0 2 0 2 /s", source("abc").span(2, 1));
    }

    @Test
    void keepsTabsBeforeTheCaretAndPutsDetailsLast() {
        assertEquals("/s:2: bad\n\ta b\n\t  ^\n  more\n", source("x\n\ta b").diagnostic(5, "bad\n  more"));
    }

    @Test
    void decodesUtf16ByItsMark() throws Exception {
        assertEquals("é", Source.decode("/s", "\uFEFFé".getBytes(StandardCharsets.UTF_16LE)).text);
        assertEquals("é", Source.decode("/s", "\uFEFFé".getBytes(StandardCharsets.UTF_16BE)).text);
    }

    @Test
    void pointsAtTheFirstByteThatIsNotUtf8() {
        ScriptError error = assertThrows(
                ScriptError.class, () -> Source.decode("/s", new byte[] {'a', '\n', 'b', (byte) 0xe9, 'c'}));
        assertEquals("/s:2: error: this is not UTF-8; save the file as UTF-8\nb\n ^\n", error.getMessage());
    }
}
