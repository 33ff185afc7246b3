package shebangrun.jshell.translate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static shebangrun.Fixtures.source;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shebangrun.jshell.split.Chunk;
import shebangrun.text.Source;

class MappedTextTest {
    private final Source source = source("\n\nab\ncd");

    private final Chunk chunk = Chunk.of(Chunk.Kind.SNIPPET, source, 2, 7);

    private final Snippet snippet = Snippet.numbered(
                    List.of(chunk),
                    List.of(List.of(new Shape(
                            Shape.Kind.STATEMENT,
                            "",
                            "",
                            chunk.text(),
                            null,
                            List.of(),
                            Shape.Ending.OWN,
                            null,
                            null))))
            .get(0);

    /** "x\n{ab\ncd}\n;", in which the snippet starts at position 3. */
    private final MappedText text = new MappedText()
            .add("x")
            .startLine(snippet, 0)
            .add("{")
            .copy(snippet, "ab\ncd", 0)
            .add("}\n;");

    @Test
    void givesEachLineItsLineInTheScript() {
        assertEquals(
                List.of(1, 3, 4, 4), Stream.of(1, 2, 3, 4).map(text::realLine).toList());
        assertEquals(4, text.lineCount());
    }

    @Test
    void mapsOnlyCopiedCharactersBack() {
        assertEquals(
                List.of(-1, 0, 4, -1), Stream.of(2, 3, 7, 8).map(text::originOf).toList());
    }

    @Test
    void givesGeneratedTextToTheSnippetThatItServes() {
        assertNull(text.ownerAt(1));
        assertEquals(snippet, text.ownerAt(2));
    }

    @Test
    void givesTextAfterTheEndToNoSnippet() {
        text.endSnippet();
        assertNull(text.ownerAt(text.toString().length()));
    }

    @Test
    void findsAnOffsetOfTheSource() {
        assertEquals(
                List.of(-1, 3, 7, -1),
                Stream.of(1, 2, 6, 7)
                        .map(offset -> text.positionOf(source, offset))
                        .toList());
    }

    @Test
    void findsNoOffsetOfAnotherSource() {
        assertEquals(-1, text.positionOf(source("\n\nab\ncd"), 2));
    }

    @Test
    void hasASpanOnlyForCopiedText() {
        assertEquals("3 0 3 2 /s", text.spanOf(6, 8));
        assertNull(text.spanOf(2, 3));
    }

    @Test
    void hasNoSpanForASecondCopy() {
        int start = text.toString().length();
        assertNull(text.copy(snippet, "ab", 0).spanOf(start, start + 2));
    }

    @Test
    void spansTheWholeSnippetOfAPosition() {
        assertEquals("2 0 3 2 /s", text.spanOfSnippetAt(2));
    }
}
