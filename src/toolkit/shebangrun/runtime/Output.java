package shebangrun.runtime;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Standard output that ends the program when its pipe is closed. PrintStream would swallow the error. */
public final class Output extends FileOutputStream {
    private static boolean isInstalled;

    private Output() {
        super(FileDescriptor.out);
    }

    /**
     * A Java script's main class calls this first. That class may be loaded more than once, so later calls do nothing.
     */
    public static void install() {
        if (!isInstalled) {
            isInstalled = true;
            System.setOut(new PrintStream(open(), true, charsetOf("stdout")));
        }
    }

    static OutputStream open() {
        return new BufferedOutputStream(new Output());
    }

    /** The charset that the JVM chose for stdout or stderr. PrintStream.charset exists only from JDK 18 on. */
    static Charset charsetOf(String stream) {
        String name = System.getProperty(stream + ".encoding", System.getProperty("sun." + stream + ".encoding"));
        try {
            return name == null ? Charset.defaultCharset() : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return StandardCharsets.UTF_8;
        }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            super.write(bytes, offset, length);
        } catch (IOException failure) {
            // The exception's message depends on the locale. So the write is repeated with SIGPIPE's default action,
            // and the kernel ends the process if the pipe is closed.
            Object jvmHandler = handlePipeSignal(null);
            try {
                super.write(bytes, offset, length);
            } finally {
                handlePipeSignal(jvmHandler);
            }
        }
    }

    /**
     * Sets a handler, or for null the default action, and returns the old handler. It uses reflection, because javac's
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
