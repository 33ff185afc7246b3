package shebangrun.jshell.prompt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import shebangrun.runtime.RelayedInput;

class InputRelayTest {
    private static InputStream streamOf(String text) {
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    private static InputStream relayed(InputStream input, boolean isScriptRunning) throws IOException {
        return new RelayedInput(
                new InputRelay(input, () -> isScriptRunning).listen().toString(), streamOf("tool"));
    }

    @Test
    void leavesWhatFollowsTheLineThatWasRead() throws IOException {
        InputStream input = streamOf("Ada\nrest");
        assertEquals("Ada", new Scanner(relayed(input, true), StandardCharsets.UTF_8).nextLine());
        assertEquals("rest", new String(input.readAllBytes(), StandardCharsets.UTF_8));
    }

    @Test
    void takesNoByteForTheEndOfInput() throws IOException {
        byte[] bytes = {0, -1, 10};
        assertArrayEquals(bytes, relayed(new ByteArrayInputStream(bytes), true).readAllBytes());
    }

    @Test
    void readsTheToolsInputOnceTheScriptHasEnded() throws IOException {
        assertEquals("tool", new String(relayed(streamOf("stdin"), false).readAllBytes(), StandardCharsets.UTF_8));
    }

    @Test
    void removesTheSocketOnceConnected() throws IOException {
        Path socket = new InputRelay(streamOf("a"), () -> true).listen();
        assertEquals('a', new RelayedInput(socket.toString(), streamOf("")).read());
        assertFalse(Files.exists(socket.getParent()));
    }
}
