package shebangrun.classfile;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Writes the class through which the runtime calls a snippet. From JDK 18 on, a first call by reflection costs a fifth
 * of the JVM's start. In Java the class would read:
 *
 * <pre>
 * final class NAME implements Runnable {
 *     static { Machine.announce(new NAME()); }
 *     public void run() { SNIPPET.METHOD(); }
 * }
 * </pre>
 */
public final class CallerClass {
    /** Code without branches needs no stack maps. An older version would load the old, slow verifier. */
    private static final int JAVA_8 = 52;

    private static final int PUBLIC = 0x01, STATIC = 0x08, FINAL_SUPER = 0x30;
    private static final int UTF8 = 1, CLASS = 7, METHOD = 10, NAME_AND_TYPE = 12;
    private static final int ALOAD_0 = 0x2a, DUP = 0x59, RETURN = 0xb1;
    private static final int INVOKE_SPECIAL = 0xb7, INVOKE_STATIC = 0xb8, NEW = 0xbb;

    private final ByteArrayOutputStream poolBytes = new ByteArrayOutputStream();
    private final ByteArrayOutputStream bodyBytes = new ByteArrayOutputStream();
    private final DataOutputStream pool = new DataOutputStream(poolBytes);
    private final DataOutputStream body = new DataOutputStream(bodyBytes);
    private int poolCount = 1;

    private CallerClass() {}

    public static byte[] of(String name, String snippetClass, String snippetMethod) {
        try {
            return new CallerClass().write(name, snippetClass, snippetMethod);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private byte[] write(String name, String snippetClass, String snippetMethod) throws IOException {
        int self = type(name);
        int object = type("java.lang.Object");
        int ownConstructor = member(self, "<init>", "()V");
        int superConstructor = member(object, "<init>", "()V");
        int announce = member(type("shebangrun.runtime.Machine"), "announce", "(Ljava/lang/Runnable;)V");
        int snippet = member(type(snippetClass), snippetMethod, "()Ljava/lang/Object;");

        // One interface, no fields, three methods, no attributes. Every pool index fits the low byte of an operand.
        writeShorts(body, FINAL_SUPER, self, object, 1, type("java.lang.Runnable"), 0, 3);
        method(STATIC, "<clinit>", NEW, 0, self, DUP, INVOKE_SPECIAL, 0, ownConstructor, INVOKE_STATIC, 0, announce);
        method(0, "<init>", ALOAD_0, INVOKE_SPECIAL, 0, superConstructor);
        method(PUBLIC, "run", INVOKE_STATIC, 0, snippet);
        writeShorts(body, 0);

        ByteArrayOutputStream file = new ByteArrayOutputStream();
        writeShorts(new DataOutputStream(file), 0xcafe, 0xbabe, 0, JAVA_8, poolCount);
        poolBytes.writeTo(file);
        bodyBytes.writeTo(file);
        return file.toByteArray();
    }

    /** A method without parameters or result, whose code ends by returning. */
    private void method(int flags, String name, int... code) throws IOException {
        int codeLength = code.length + 1;
        writeShorts(body, flags, text(name), text("()V"), 1, text("Code"));
        // The attribute's length, the sizes of the stack and the locals, and the code's length.
        writeShorts(body, 0, 12 + codeLength, 2, 1, 0, codeLength);
        for (int instructionByte : code) {
            body.writeByte(instructionByte);
        }
        body.writeByte(RETURN);
        writeShorts(body, 0, 0);
    }

    private int member(int owner, String name, String descriptor) throws IOException {
        return constant(METHOD, owner, constant(NAME_AND_TYPE, text(name), text(descriptor)));
    }

    private int type(String name) throws IOException {
        return constant(CLASS, text(name.replace('.', '/')));
    }

    private int text(String value) throws IOException {
        pool.writeByte(UTF8);
        pool.writeUTF(value);
        return poolCount++;
    }

    private int constant(int tag, int... indexes) throws IOException {
        pool.writeByte(tag);
        writeShorts(pool, indexes);
        return poolCount++;
    }

    private static void writeShorts(DataOutputStream out, int... values) throws IOException {
        for (int value : values) {
            out.writeShort(value);
        }
    }
}
