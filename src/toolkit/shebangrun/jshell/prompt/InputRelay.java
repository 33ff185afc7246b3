package shebangrun.jshell.prompt;

import java.io.IOException;
import java.io.InputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/**
 * Passes the tool's stdin to the JVM that runs the script, one byte for each request of RelayedInput.java.
 *
 * <p>JShell has a channel for this. But in JDK 17 that channel sometimes requests bytes that the script never reads,
 * and the prompt would lose those bytes.
 */
final class InputRelay {
    private final InputStream input;
    private final BooleanSupplier isScriptRunning;
    private volatile boolean isReading;

    InputRelay(InputStream input, BooleanSupplier isScriptRunning) {
        this.input = input;
        this.isScriptRunning = isScriptRunning;
    }

    boolean isReading() {
        return isReading;
    }

    /** Returns the path of a socket that takes one connection, in a folder that only this user can enter. */
    Path listen() throws IOException {
        Path folder = Files.createTempDirectory("shebang-run-");
        Path socket = folder.resolve("input");
        // For a JVM that never connects.
        folder.toFile().deleteOnExit();
        socket.toFile().deleteOnExit();
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        server.bind(UnixDomainSocketAddress.of(socket));
        Thread thread = new Thread(() -> serve(server, socket));
        thread.setDaemon(true);
        thread.start();
        return socket;
    }

    private void serve(ServerSocketChannel server, Path socket) {
        try (server;
                SocketChannel script = server.accept()) {
            Files.delete(socket);
            Files.delete(socket.getParent());
            while (script.read(ByteBuffer.allocate(1)) > 0 && isScriptRunning.getAsBoolean()) {
                script.write(ByteBuffer.allocate(Integer.BYTES).putInt(0, read()));
            }
        } catch (IOException failed) {
            report(failed);
        }
    }

    private int read() throws IOException {
        isReading = true;
        try {
            return input.read();
        } finally {
            isReading = false;
        }
    }

    static void report(IOException failed) {
        System.err.println("The script cannot read its input: " + failed);
    }
}
