package shebangrun.runtime;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One thing for the {@link TapePlayer} to do. A tape is a file of steps. */
public final class Step {
    /** The first step. {@code name} is the compiler's jar, and {@code detail} says whether to go on after an error. */
    public static final char BEGIN = 'B';
    /** A class: its name, and its bytes as data. */
    public static final char LOAD = 'L';
    /** New bytes for a class of the same shape. */
    public static final char REDEFINE = 'R';
    /**
     * Runs a snippet. {@code name} is its caller class, {@code detail} its path:line, and {@code data} the errors about
     * names that are still undeclared.
     */
    public static final char RUN = 'X';

    public static final char ADD_TO_CLASS_PATH = 'P';
    /** Forgets all classes. */
    public static final char RESET = '0';
    /** Shows the compile error in data, under --keep-going. */
    public static final char REPORT = 'E';
    /** Like GO_LIVE, but does nothing if the file in {@code name} still has the fingerprint in {@code data}. */
    public static final char CHECK = 'C';
    /** Hands over to JShell, which compiles and runs the rest, from the walk's position in {@code detail}. */
    public static final char GO_LIVE = 'G';

    public final char kind;
    public final String name;
    public final String detail;
    public final byte[] data;

    public Step(char kind, String name, String detail, byte[] data) {
        this.kind = kind;
        this.name = name;
        this.detail = detail;
        this.data = data;
    }

    public static Step ofText(char kind, String name, String detail, String text) {
        return new Step(kind, name, detail, text.getBytes(StandardCharsets.UTF_8));
    }

    String text() {
        return new String(data, StandardCharsets.UTF_8);
    }

    public void writeTo(DataOutputStream tape) throws IOException {
        tape.writeByte(kind);
        for (byte[] field :
                List.of(name.getBytes(StandardCharsets.UTF_8), detail.getBytes(StandardCharsets.UTF_8), data)) {
            tape.writeInt(field.length);
            tape.write(field);
        }
    }

    /** It reads a ByteBuffer, because a DataInputStream initialises method handles on recent JDKs, which is slow. */
    static Step readFrom(ByteBuffer tape) {
        char kind = (char) tape.get();
        String name = new String(readField(tape), StandardCharsets.UTF_8);
        String detail = new String(readField(tape), StandardCharsets.UTF_8);
        return new Step(kind, name, detail, readField(tape));
    }

    private static byte[] readField(ByteBuffer tape) {
        byte[] field = new byte[tape.getInt()];
        tape.get(field);
        return field;
    }
}
