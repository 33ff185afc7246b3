package shebangrun.runtime;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** One thing for the {@link Machine} to do. A tape is a file of these. */
public final class Step {
    /** A class: its name, and its bytes as data. */
    public static final char LOAD = 'L';
    /** New bytes for a class of the same shape. */
    public static final char REDEFINE = 'R';
    /** Runs a snippet: its class, its place in the script, and as data what it uses that is still undeclared. */
    public static final char RUN = 'X';

    public static final char ADD_TO_CLASS_PATH = 'P';
    /** Forgets all classes. */
    public static final char RESET = '0';
    /** Shows the compile error in data, under --keep-going. */
    public static final char REPORT = 'E';
    /** Goes live at the position in detail, unless the named file still has the fingerprint in data. */
    public static final char CHECK = 'C';
    /** Goes live at the position in detail. */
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
        tape.writeUTF(name);
        tape.writeUTF(detail);
        tape.writeInt(data.length);
        tape.write(data);
    }

    static Step readFrom(DataInputStream tape) throws IOException {
        return new Step((char) tape.readByte(), tape.readUTF(), tape.readUTF(), tape.readNBytes(tape.readInt()));
    }
}
