package shebangrun.runtime;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/** Standard output or error that ends the program when its pipe is closed. PrintStream would swallow the error. */
final class Output extends FileOutputStream {
    private Output(FileDescriptor descriptor) {
        super(descriptor);
    }

    static void install() {
        System.setOut(new PrintStream(
                new BufferedOutputStream(new Output(FileDescriptor.out)), true, StandardCharsets.UTF_8));
        System.setErr(TraceTidier.around(new BufferedOutputStream(new Output(FileDescriptor.err))));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            super.write(bytes, offset, length);
        } catch (IOException failure) {
            // The message is translated, so let the kernel say whether the pipe is closed: it then ends us by SIGPIPE.
            Signal pipe = new Signal("PIPE");
            SignalHandler jvmHandler = Signal.handle(pipe, SignalHandler.SIG_DFL);
            try {
                super.write(bytes, offset, length);
            } finally {
                Signal.handle(pipe, jvmHandler);
            }
        }
    }
}
