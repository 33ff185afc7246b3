package shebangrun.jshell.split;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static shebangrun.Fixtures.command;
import static shebangrun.Fixtures.source;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shebangrun.text.Source;

class ChunkTest {
    @Test
    void mapsAPositionPastAddedCharacters() {
        Chunk chunk = new Chunk(Chunk.Kind.SNIPPET, source("..abcd"), 2, 6, "ab;cd", List.of(2));
        assertEquals(
                List.of(2, 3, 4, 4, 5),
                Stream.of(0, 1, 2, 3, 4).map(chunk::offsetOf).toList());
    }

    @Test
    void keepsAnOffsetInsideTheChunk() {
        Chunk chunk = Chunk.of(Chunk.Kind.SNIPPET, source("..ab.."), 2, 4);
        assertEquals(2, chunk.offsetOf(-1));
        assertEquals(4, chunk.offsetOf(9));
    }

    @Test
    void mapsWrappedCodeBackToItsCommand() {
        Chunk call = command("/exit 7").wrapped(6, 7, "f(", ");");
        assertEquals("f(7);", call.text());
        assertEquals(6, call.offsetOf(2));
    }

    @Test
    void namesTheLineOnWhichItStarts() {
        assertEquals(
                "/s:2", Chunk.of(Chunk.Kind.SNIPPET, source("a\nb\nc"), 2, 5).place());
    }

    @Test
    void differsFromAChunkWithEqualFields() {
        Source source = source("a");
        assertNotEquals(Chunk.of(Chunk.Kind.SNIPPET, source, 0, 1), Chunk.of(Chunk.Kind.SNIPPET, source, 0, 1));
    }
}
