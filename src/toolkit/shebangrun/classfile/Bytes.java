package shebangrun.classfile;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A part of a class file that is being written. */
final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Bytes bytes(int... values) {
        for (int value : values) {
            out.write(value);
        }
        return this;
    }

    Bytes shorts(int... values) {
        for (int value : values) {
            bytes(value >> 8, value);
        }
        return this;
    }

    Bytes text(String value) {
        try {
            new DataOutputStream(out).writeUTF(value);
        } catch (IOException tooLong) {
            throw new UncheckedIOException(tooLong);
        }
        return this;
    }

    Bytes copy(byte[] source, int start, int end) {
        out.write(source, start, end - start);
        return this;
    }

    Bytes add(Bytes other) {
        out.writeBytes(other.toArray());
        return this;
    }

    /** Adds a part after its length in four bytes, as an attribute or a method's code has it. */
    Bytes addWithLength(Bytes other) {
        return shorts(other.out.size() >> 16, other.out.size()).add(other);
    }

    byte[] toArray() {
        return out.toByteArray();
    }
}
