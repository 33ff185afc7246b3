package shebangrun.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class LoggedFramesTest {
    @Test
    void tidiesFramesAndKeepsOtherLines() throws Exception {
        assertEquals(
                "REPL.$JShell$1.x\n\tat f(/s:1)\n",
                written("REPL.$JShell$1.x\n\tat REPL.$JShell$1.f(/s:1)\n\tat shebangrun.A.b(c)\n"));
    }

    @Test
    void tidiesAFrameThatIsFlushedInPieces() throws Exception {
        assertEquals("\tat f(/s:1)\n", written("\tat RE", "PL.$JShell$1.f", "(/s:1)\n"));
    }

    @Test
    void passesOnAnUnfinishedLineThatIsNoFrame() throws Exception {
        assertEquals("\tName: ", written("\tName: "));
    }

    @Test
    void takesNoTabInsideALineForAFrame() throws Exception {
        assertEquals("a\tat shebangrun.b\n", written("a", "\tat shebangrun.b\n"));
    }

    private static String written(String... pieces) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        LoggedFrames filter = new LoggedFrames(out);
        for (String piece : pieces) {
            filter.write(piece.getBytes(StandardCharsets.UTF_8));
            filter.flush();
        }
        return out.toString(StandardCharsets.UTF_8);
    }
}
