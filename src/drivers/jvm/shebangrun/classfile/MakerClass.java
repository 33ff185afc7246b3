package shebangrun.classfile;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;

/**
 * Writes the class through which the runtime calls a Kotlin script's constructor, for the reason that {@link
 * CallerClass} gives. In Java the class would read:
 *
 * <pre>
 * final class NAME implements Function {
 *     static { KotlinScript.register(new NAME()); }
 *     public Object apply(Object values) { return new SCRIPT((TYPE) ((Object[]) values)[0], ...); }
 * }
 * </pre>
 */
public final class MakerClass {
    private static final int JAVA_8 = 52;

    private static final int PUBLIC = 0x01;
    private static final int STATIC = 0x08;
    private static final int FINAL_SUPER = 0x30;

    private static final int SIPUSH = 0x11;
    private static final int ALOAD_0 = 0x2a;
    private static final int ALOAD_1 = 0x2b;
    private static final int AALOAD = 0x32;
    private static final int DUP = 0x59;
    private static final int ARETURN = 0xb0;
    private static final int RETURN = 0xb1;
    private static final int INVOKE_SPECIAL = 0xb7;
    private static final int INVOKE_STATIC = 0xb8;
    private static final int NEW = 0xbb;
    private static final int CHECKCAST = 0xc0;

    private final ConstantPool pool = new ConstantPool(1);
    private final Bytes body = new Bytes();

    private MakerClass() {}

    public static byte[] of(String name, Constructor<?> script) {
        return new MakerClass().write(name, script);
    }

    private byte[] write(String name, Constructor<?> script) {
        int self = pool.type(name);
        int object = pool.type("java.lang.Object");
        int register = pool.method(
                pool.type("shebangrun.runtime.KotlinScript"), "register", "(Ljava/util/function/Function;)V");
        // One interface, no fields, three methods, no attributes.
        body.shorts(FINAL_SUPER, self, object, 1, pool.type("java.util.function.Function"), 0, 3);
        Bytes initialiser = construct(new Bytes().bytes(NEW).shorts(self).bytes(DUP), self, "()V");
        method(
                STATIC,
                "<clinit>",
                "()V",
                2,
                initialiser.bytes(INVOKE_STATIC).shorts(register).bytes(RETURN));
        method(
                0,
                "<init>",
                "()V",
                1,
                construct(new Bytes().bytes(ALOAD_0), object, "()V").bytes(RETURN));
        method(
                PUBLIC,
                "apply",
                "(Ljava/lang/Object;)Ljava/lang/Object;",
                script.getParameterCount() + 3,
                callOf(script));
        Bytes head = new Bytes().shorts(0xcafe, 0xbabe, 0, JAVA_8, pool.count);
        return head.add(pool.added).add(body.shorts(0)).toArray();
    }

    private Bytes callOf(Constructor<?> script) {
        int made = pool.type(script.getName());
        int array = pool.type(Object[].class.getName());
        Class<?>[] types = script.getParameterTypes();
        Bytes code = new Bytes().bytes(NEW).shorts(made).bytes(DUP);
        for (int index = 0; index < types.length; index++) {
            code.bytes(ALOAD_1, CHECKCAST).shorts(array).bytes(SIPUSH).shorts(index);
            code.bytes(AALOAD, CHECKCAST).shorts(pool.type(types[index].getName()));
        }
        String descriptor = MethodType.methodType(void.class, types).toMethodDescriptorString();
        return construct(code, made, descriptor).bytes(ARETURN);
    }

    private Bytes construct(Bytes code, int type, String descriptor) {
        return code.bytes(INVOKE_SPECIAL).shorts(pool.method(type, "<init>", descriptor));
    }

    private void method(int flags, String name, String descriptor, int stack, Bytes code) {
        body.shorts(flags, pool.text(name), pool.text(descriptor), 1, pool.text("Code"));
        // Two locals, no handlers and no attributes.
        body.addWithLength(new Bytes().shorts(stack, 2).addWithLength(code).shorts(0, 0));
    }
}
