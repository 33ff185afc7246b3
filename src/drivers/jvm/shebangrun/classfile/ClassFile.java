package shebangrun.classfile;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Just enough of the class file format (JVMS chapter 4) to move source positions and compare shapes. */
public final class ClassFile {
    private static final int POOL_COUNT_OFFSET = 8;

    private final ByteBuffer bytes;
    /** The text of each UTF-8 constant, and the name index of each class constant. */
    private final Object[] pool;

    private final int poolEnd;
    private final List<String> shape = new ArrayList<>();
    private final List<Integer> lineNumberOffsets = new ArrayList<>();
    private int sourceFileOffset;

    public ClassFile(byte[] classBytes) {
        bytes = ByteBuffer.wrap(classBytes).position(POOL_COUNT_OFFSET);
        pool = new Object[bytes.getChar()];
        readPool();
        poolEnd = bytes.position();
        shape.add("flags " + (int) bytes.getChar());
        shape.add("class " + readClassName() + " extends " + readClassName());
        readClassNames("implements");
        readMembers();
        readMembers();
        readAttributes();
    }

    /** The JVM can swap the code of a loaded class only for that of a class with the same shape. */
    public boolean hasShapeOf(ClassFile other) {
        return shape.equals(other.shape);
    }

    /** The class with another source file's name, and with each line number mapped. */
    public byte[] relocated(String sourcePath, IntUnaryOperator realLine) {
        ByteBuffer copy = ByteBuffer.wrap(bytes.array().clone());
        for (int offset : lineNumberOffsets) {
            copy.putChar(offset, (char) Math.min(realLine.applyAsInt(copy.getChar(offset)), Character.MAX_VALUE));
        }
        if (sourceFileOffset == 0 || pool.length == Character.MAX_VALUE) {
            return copy.array();
        }
        copy.putChar(sourceFileOffset, (char) pool.length).putChar(POOL_COUNT_OFFSET, (char) (pool.length + 1));
        ByteArrayOutputStream result = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(result)) {
            out.write(copy.array(), 0, poolEnd);
            out.writeByte(1);
            out.writeUTF(sourcePath);
            out.write(copy.array(), poolEnd, copy.capacity() - poolEnd);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return result.toByteArray();
    }

    private void readPool() {
        for (int index = 1; index < pool.length; index++) {
            int tag = bytes.get();
            switch (tag) {
                case 1 -> {
                    byte[] text = new byte[bytes.getChar()];
                    bytes.get(text);
                    pool[index] = new String(text, StandardCharsets.ISO_8859_1);
                }
                case 7 -> pool[index] = (int) bytes.getChar();
                case 8, 16, 19, 20 -> skip(2);
                case 15 -> skip(3);
                case 3, 4, 9, 10, 11, 12, 17, 18 -> skip(4);
                case 5, 6 -> {
                    // A long or a double takes two slots.
                    skip(8);
                    index++;
                }
                default -> throw new IllegalStateException("unknown constant pool tag " + tag);
            }
        }
    }

    private void readMembers() {
        for (int count = bytes.getChar(); count > 0; count--) {
            shape.add((int) bytes.getChar() + " " + pool[bytes.getChar()] + " " + pool[bytes.getChar()]);
            readAttributes();
        }
    }

    private void readAttributes() {
        for (int count = bytes.getChar(); count > 0; count--) {
            String name = (String) pool[bytes.getChar()];
            int end = bytes.getInt() + bytes.position();
            switch (name) {
                case "SourceFile" -> sourceFileOffset = bytes.position();
                case "NestMembers", "PermittedSubclasses" -> readClassNames(name);
                case "NestHost" -> shape.add(name + " " + readClassName());
                case "Code" -> {
                    skip(4);
                    skip(bytes.getInt());
                    skip(bytes.getChar() * 8);
                    readAttributes();
                }
                case "LineNumberTable" -> {
                    for (int offset = bytes.position() + 4; offset < end; offset += 4) {
                        lineNumberOffsets.add(offset);
                    }
                }
                default -> {}
            }
            bytes.position(end);
        }
    }

    private void readClassNames(String label) {
        for (int count = bytes.getChar(); count > 0; count--) {
            shape.add(label + " " + readClassName());
        }
    }

    private Object readClassName() {
        return pool[bytes.getChar()] instanceof Integer nameIndex ? pool[nameIndex] : "";
    }

    private void skip(int count) {
        bytes.position(bytes.position() + count);
    }
}
