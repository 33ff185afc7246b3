package shebangrun.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Objects;

/**
 * A script's stdin under {@code shebang-run repl}. Each byte is requested from InputRelay.java, in the tool's JVM. Once
 * the relay has closed the connection, the tool's own input is read.
 */
public final class RelayedInput extends InputStream {
    /** The system property that holds the path of the relay's socket. */
    public static final String SOCKET_PROPERTY = "shebangrun.input";

    private final SocketChannel relay;
    private final InputStream afterScript;

    public RelayedInput(String socket, InputStream afterScript) throws IOException {
        this.relay = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        this.afterScript = afterScript;
    }

    @Override
    public synchronized int read() throws IOException {
        if (!relay.isOpen()) {
            return afterScript.read();
        }
        relay.write(ByteBuffer.allocate(1));
        ByteBuffer answer = ByteBuffer.allocate(Integer.BYTES);
        while (answer.hasRemaining()) {
            if (relay.read(answer) < 0) {
                relay.close();
                return afterScript.read();
            }
        }
        return answer.getInt(0);
    }

    /** Gives one byte at a time, so that a reader's buffer takes nothing that is meant for the prompt. */
    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (length == 0) {
            return 0;
        }
        int next = read();
        if (next < 0) {
            return -1;
        }
        bytes[offset] = (byte) next;
        return 1;
    }
}
