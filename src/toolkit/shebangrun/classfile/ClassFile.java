package shebangrun.classfile;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Just enough of the class file format (JVMS chapter 4) to move source positions, compare shapes and add a call. */
public final class ClassFile {
    private static final int POOL_COUNT_OFFSET = 8;
    private static final int STATIC = 0x08;
    private static final int NOP = 0x00;
    private static final int ACONST_NULL = 0x01;
    private static final int POP = 0x57;
    private static final int RETURN = 0xb1;
    private static final int INVOKE_STATIC = 0xb8;

    private final ByteBuffer bytes;
    /** The text of each UTF-8 constant, and the name index of each class constant. */
    private final Object[] pool;

    private final int poolEnd;
    private final List<String> shape = new ArrayList<>();
    private final List<Integer> lineNumberOffsets = new ArrayList<>();
    /** Where the instructions of each method end. */
    private final Map<Object, Integer> codeEnds = new HashMap<>();

    private final int methodsOffset;
    private int sourceFileOffset;
    /** Where the content of the static initialiser's Code attribute starts; 0 if there is none. */
    private int initialiserOffset;

    public ClassFile(byte[] classBytes) {
        bytes = ByteBuffer.wrap(classBytes).position(POOL_COUNT_OFFSET);
        pool = new Object[bytes.getChar()];
        readPool();
        poolEnd = bytes.position();
        shape.add("flags " + (int) bytes.getChar());
        shape.add("class " + readClassName() + " extends " + readClassName());
        readClassNames("implements");
        readMembers();
        methodsOffset = bytes.position();
        readMembers();
        readAttributes("");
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
        ConstantPool constants = new ConstantPool(pool.length);
        copy.putChar(sourceFileOffset, (char) constants.text(sourcePath));
        return headWith(constants).copy(copy.array(), poolEnd, copy.capacity()).toArray();
    }

    /** The class with a static initialiser that first calls a static method without parameters or result. */
    public byte[] startingWithCallOf(String owner, String method) {
        ConstantPool constants = new ConstantPool(pool.length);
        Bytes call = new Bytes().bytes(INVOKE_STATIC).shorts(constants.method(constants.type(owner), method, "()V"));
        byte[] old = bytes.array();
        Bytes rest = new Bytes();
        if (initialiserOffset == 0) {
            // No stack, no locals, the code, no handlers and no attributes.
            Bytes code =
                    new Bytes().shorts(0, 0).addWithLength(call.bytes(RETURN)).shorts(0, 0);
            rest.copy(old, poolEnd, methodsOffset).shorts(bytes.getChar(methodsOffset) + 1);
            rest.shorts(STATIC, constants.text("<clinit>"), constants.text("()V"), 1, constants.text("Code"));
            rest.addWithLength(code).copy(old, methodsOffset + 2, old.length);
        } else {
            ByteBuffer code = ByteBuffer.wrap(old).position(initialiserOffset);
            rest.copy(old, poolEnd, initialiserOffset - 4);
            rest.addWithLength(ShiftedCode.of(code, call.bytes(NOP), index -> pool[index]));
            rest.copy(old, code.position(), old.length);
        }
        return headWith(constants).add(rest).toArray();
    }

    /** Rewrites a method that ends as {@code call(); return null;} so that it returns the call's result. */
    public byte[] returningLastResultOf(String method) {
        byte[] copy = bytes.array().clone();
        int pop = codeEnds.get(method) - 3;
        if (copy[pop] == POP && copy[pop + 1] == ACONST_NULL) {
            copy[pop] = NOP;
            copy[pop + 1] = NOP;
        }
        return copy;
    }

    private Bytes headWith(ConstantPool constants) {
        return new Bytes()
                .copy(bytes.array(), 0, POOL_COUNT_OFFSET)
                .shorts(constants.count)
                .copy(bytes.array(), POOL_COUNT_OFFSET + 2, poolEnd)
                .add(constants.added);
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
            int flags = bytes.getChar();
            Object name = pool[bytes.getChar()];
            shape.add(flags + " " + name + " " + pool[bytes.getChar()]);
            readAttributes(name);
        }
    }

    private void readAttributes(Object member) {
        for (int count = bytes.getChar(); count > 0; count--) {
            String name = (String) pool[bytes.getChar()];
            int end = bytes.getInt() + bytes.position();
            switch (name) {
                case "SourceFile" -> sourceFileOffset = bytes.position();
                case "NestMembers", "PermittedSubclasses" -> readClassNames(name);
                case "NestHost" -> shape.add(name + " " + readClassName());
                case "Code" -> {
                    if (member.equals("<clinit>")) {
                        initialiserOffset = bytes.position();
                    }
                    skip(4);
                    skip(bytes.getInt());
                    codeEnds.put(member, bytes.position());
                    skip(bytes.getChar() * 8);
                    readAttributes(member);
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
