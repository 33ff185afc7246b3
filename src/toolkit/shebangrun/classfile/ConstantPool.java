package shebangrun.classfile;

/** Constants to append to a class's constant pool. Each method returns the index of what it adds. */
final class ConstantPool {
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int METHOD = 10;
    private static final int NAME_AND_TYPE = 12;

    final Bytes added = new Bytes();
    /** The pool's count as a class file stores it: one more than the last index. */
    int count;

    ConstantPool(int count) {
        this.count = count;
    }

    int text(String value) {
        added.bytes(UTF8).text(value);
        return count++;
    }

    int type(String name) {
        return constant(CLASS, text(name.replace('.', '/')));
    }

    int method(int owner, String name, String descriptor) {
        return constant(METHOD, owner, constant(NAME_AND_TYPE, text(name), text(descriptor)));
    }

    private int constant(int tag, int... indexes) {
        added.bytes(tag).shorts(indexes);
        return count++;
    }
}
