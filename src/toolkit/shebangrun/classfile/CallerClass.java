package shebangrun.classfile;

/**
 * Writes the class through which the runtime calls a snippet. From JDK 18 on, a first call by reflection costs a fifth
 * of the JVM's start. In Java the class would read:
 *
 * <pre>
 * final class NAME implements Runnable {
 *     static { TapePlayer.register(new NAME()); }
 *     public void run() { SNIPPET.METHOD(); }
 * }
 * </pre>
 */
public final class CallerClass {
    /** Code without branches needs no stack maps. An older version would load the old, slow verifier. */
    private static final int JAVA_8 = 52;

    private static final int PUBLIC = 0x01;
    private static final int STATIC = 0x08;
    private static final int FINAL_SUPER = 0x30;

    private static final int ALOAD_0 = 0x2a;
    private static final int DUP = 0x59;
    private static final int RETURN = 0xb1;
    private static final int INVOKE_SPECIAL = 0xb7;
    private static final int INVOKE_STATIC = 0xb8;
    private static final int NEW = 0xbb;

    private final ConstantPool pool = new ConstantPool(1);
    private final Bytes body = new Bytes();

    private CallerClass() {}

    /** StackTraceFilter recognises a caller class by this form of name. */
    public static String nameOf(String snippetClass, int number) {
        return snippetClass + "$$Call" + number;
    }

    /** With {@code keepsResult}, the result goes to TapePlayer.keep. */
    public static byte[] of(String name, String snippetClass, String snippetMethod, boolean keepsResult) {
        return new CallerClass().write(name, snippetClass, snippetMethod, keepsResult);
    }

    private byte[] write(String name, String snippetClass, String snippetMethod, boolean keepsResult) {
        int self = pool.type(name);
        int object = pool.type("java.lang.Object");
        int ownConstructor = pool.method(self, "<init>", "()V");
        int superConstructor = pool.method(object, "<init>", "()V");
        int player = pool.type("shebangrun.runtime.TapePlayer");
        int register = pool.method(player, "register", "(Ljava/lang/Runnable;)V");
        int snippet = pool.method(pool.type(snippetClass), snippetMethod, "()Ljava/lang/Object;");

        // One interface, no fields, three methods, no attributes. Every pool index fits the low byte of an operand.
        body.shorts(FINAL_SUPER, self, object, 1, pool.type("java.lang.Runnable"), 0, 3);
        method(STATIC, "<clinit>", NEW, 0, self, DUP, INVOKE_SPECIAL, 0, ownConstructor, INVOKE_STATIC, 0, register);
        method(0, "<init>", ALOAD_0, INVOKE_SPECIAL, 0, superConstructor);
        if (keepsResult) {
            int keep = pool.method(player, "keep", "(Ljava/lang/Object;)V");
            method(PUBLIC, "run", INVOKE_STATIC, 0, snippet, INVOKE_STATIC, 0, keep);
        } else {
            method(PUBLIC, "run", INVOKE_STATIC, 0, snippet);
        }
        body.shorts(0);
        return new Bytes()
                .shorts(0xcafe, 0xbabe, 0, JAVA_8, pool.count)
                .add(pool.added)
                .add(body)
                .toArray();
    }

    /** A method without parameters or result, whose code ends by returning. */
    private void method(int flags, String name, int... code) {
        // The sizes of the stack and the locals, the code, no handlers and no attributes.
        Bytes attribute = new Bytes()
                .shorts(2, 1)
                .addWithLength(new Bytes().bytes(code).bytes(RETURN))
                .shorts(0, 0);
        body.shorts(flags, pool.text(name), pool.text("()V"), 1, pool.text("Code"))
                .addWithLength(attribute);
    }
}
