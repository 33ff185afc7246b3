package shebangrun.runtime;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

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
            Object jvmHandler = handlePipeSignal(null);
            try {
                super.write(bytes, offset, length);
            } finally {
                handlePipeSignal(jvmHandler);
            }
        }
    }

    /**
     * Sets a handler, or for null the default action, and returns the one before. By reflection, because javac's
     * warning about sun.misc cannot be turned off, although the module jdk.unsupported exports it for this purpose.
     */
    private static Object handlePipeSignal(Object handler) throws IOException {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            Object pipe = signal.getConstructor(String.class).newInstance("PIPE");
            Object chosen =
                    handler != null ? handler : handlerType.getField("SIG_DFL").get(null);
            return signal.getMethod("handle", signal, handlerType).invoke(null, pipe, chosen);
        } catch (ReflectiveOperationException absent) {
            throw new IOException(absent);
        }
    }
}
