package shebangrun.classfile;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/**
 * Puts four bytes of code before a method's own. A shift by four keeps every switch instruction aligned, and jumps are
 * relative, so no instruction changes.
 */
final class ShiftedCode {
    private static final int SHIFT = 4;

    // The kinds of stack map frame, by the first tag of each (JVMS 4.7.4).
    private static final int ONE_ITEM = 64;
    private static final int ONE_ITEM_EXTENDED = 247;
    private static final int SAME_EXTENDED = 251;
    private static final int FULL = 255;

    private static final int OBJECT = 7;
    private static final int UNINITIALIZED = 8;

    private final ByteBuffer in;

    private ShiftedCode(ByteBuffer in) {
        this.in = in;
    }

    /** Takes a buffer at the content of a Code attribute, and returns the new content. */
    static Bytes of(ByteBuffer code, Bytes firstBytes, IntFunction<Object> constants) {
        return new ShiftedCode(code).shift(firstBytes, constants);
    }

    private Bytes shift(Bytes firstBytes, IntFunction<Object> constants) {
        Bytes out = new Bytes().shorts(in.getChar(), in.getChar());
        int end = in.getInt() + in.position();
        out.addWithLength(new Bytes().add(firstBytes).copy(in.array(), in.position(), end));
        in.position(end);
        for (int handlers = copyShort(out); handlers > 0; handlers--) {
            out.shorts(in.getChar() + SHIFT, in.getChar() + SHIFT, in.getChar() + SHIFT, in.getChar());
        }
        Bytes attributes = new Bytes();
        int kept = 0;
        for (int count = in.getChar(); count > 0; count--) {
            int name = in.getChar();
            int next = in.getInt() + in.position();
            Bytes content = shiftAttribute(constants.apply(name));
            if (content != null) {
                attributes.shorts(name).addWithLength(content);
                kept++;
            }
            in.position(next);
        }
        return out.shorts(kept).add(attributes);
    }

    /** Null for an attribute that the JVM does not read, such as the annotations of local variables. */
    private Bytes shiftAttribute(Object name) {
        return switch ((String) name) {
            case "StackMapTable" -> shiftFrames();
            case "LineNumberTable" -> shiftRows(1);
            case "LocalVariableTable", "LocalVariableTypeTable" -> shiftRows(4);
            default -> null;
        };
    }

    /** A table whose rows start with a position in the code. */
    private Bytes shiftRows(int otherColumns) {
        Bytes out = new Bytes();
        for (int rows = copyShort(out); rows > 0; rows--) {
            out.shorts(in.getChar() + SHIFT);
            for (int column = 0; column < otherColumns; column++) {
                copyShort(out);
            }
        }
        return out;
    }

    /**
     * A frame's position counts from the frame before, so only the first frame moves. Each frame is written in its long
     * form.
     */
    private Bytes shiftFrames() {
        Bytes out = new Bytes();
        int frames = copyShort(out);
        for (int index = 0; index < frames; index++) {
            int tag = Byte.toUnsignedInt(in.get());
            int distance = tag >= ONE_ITEM_EXTENDED ? in.getChar() : tag % ONE_ITEM;
            int longTag = tag >= ONE_ITEM_EXTENDED ? tag : tag >= ONE_ITEM ? ONE_ITEM_EXTENDED : SAME_EXTENDED;
            out.bytes(longTag).shorts(index == 0 ? distance + SHIFT : distance);
            if (longTag == FULL) {
                copyTypes(out, copyShort(out));
                copyTypes(out, copyShort(out));
            } else {
                copyTypes(out, longTag == ONE_ITEM_EXTENDED ? 1 : Math.max(0, longTag - SAME_EXTENDED));
            }
        }
        return out;
    }

    private void copyTypes(Bytes out, int count) {
        for (int index = 0; index < count; index++) {
            int tag = in.get();
            out.bytes(tag);
            if (tag == OBJECT) {
                copyShort(out);
            } else if (tag == UNINITIALIZED) {
                out.shorts(in.getChar() + SHIFT);
            }
        }
    }

    private int copyShort(Bytes out) {
        int value = in.getChar();
        out.shorts(value);
        return value;
    }
}
