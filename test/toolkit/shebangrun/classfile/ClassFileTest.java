package shebangrun.classfile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

public class ClassFileTest {
    private static final List<String> CALLS = new ArrayList<>();

    public static void note() {
        CALLS.add("added");
    }

    public static Object note(String call) {
        CALLS.add(call);
        return call;
    }

    public static class Plain {
        public static Object where() {
            return new Throwable().getStackTrace()[0];
        }

        public static Object discard() {
            note("result");
            return null;
        }
    }

    /** Its initialiser has a loop, a switch, a handler, a wide constant and an uninitialised object in a frame. */
    public static class Busy {
        static {
            for (long count = 5_000_000_000L; count < 5_000_000_002L; count++) {
                try {
                    switch ((int) (count % 2)) {
                        case 0 -> note(new String(count > 0 ? "even" : ""));
                        default -> throw new IllegalStateException("odd");
                    }
                } catch (IllegalStateException caught) {
                    note(caught.getMessage());
                }
            }
        }
    }

    @BeforeEach
    void forgetCalls() {
        CALLS.clear();
    }

    @Test
    void movesTheFileAndTheLinesOfStackTraces() throws Exception {
        byte[] moved = fileOf(Plain.class).relocated("/dir/é", line -> 7);
        var frame = (StackTraceElement) load(moved).getMethod("where").invoke(null);
        assertEquals("/dir/é:7", frame.getFileName() + ":" + frame.getLineNumber());
    }

    @Test
    void capsALineAtTheLargestThatAClassFileHolds() throws Exception {
        byte[] moved = fileOf(Plain.class).relocated("s", line -> 70_000);
        assertEquals(65_535, ((StackTraceElement) load(moved).getMethod("where").invoke(null)).getLineNumber());
    }

    @Test
    void addsAnInitialiserToAClassWithoutOne() throws Exception {
        load(fileOf(Plain.class).startingWithCallOf(ClassFileTest.class.getName(), "note"));
        assertEquals(List.of("added"), CALLS);
    }

    @Test
    void putsTheCallBeforeAnInitialiserWithBranchesAndHandlers() throws Exception {
        load(fileOf(Busy.class).startingWithCallOf(ClassFileTest.class.getName(), "note"));
        assertEquals(List.of("added", "even", "odd"), CALLS);
    }

    @Test
    void returnsTheResultThatAMethodDiscards() throws Exception {
        assertEquals(
                "result",
                load(fileOf(Plain.class).returningLastResultOf("discard"))
                        .getMethod("discard")
                        .invoke(null));
    }

    @Test
    void keepsItsShapeWhenItsLinesMove() throws Exception {
        assertTrue(
                fileOf(Plain.class).hasShapeOf(new ClassFile(fileOf(Plain.class).relocated("s", line -> 1))));
    }

    @Test
    void changesItsShapeWithANewMethod() throws Exception {
        assertFalse(
                fileOf(Plain.class).hasShapeOf(new ClassFile(fileOf(Plain.class).startingWithCallOf("A", "b"))));
    }

    @Test
    void writesACallerThatRunsItsSnippet() throws Exception {
        Class<?> caller = load(CallerClass.of("Caller", Plain.class.getName(), "discard", true));
        assertEquals(List.of(), CALLS);
        var constructor = caller.getDeclaredConstructor();
        constructor.setAccessible(true);
        ((Runnable) constructor.newInstance()).run();
        assertEquals(List.of("result"), CALLS);
    }

    private static ClassFile fileOf(Class<?> type) throws IOException {
        try (var content = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return new ClassFile(content.readAllBytes());
        }
    }

    /** Has the JVM verify and initialise the class. */
    private static Class<?> load(byte[] bytes) throws ClassNotFoundException {
        var loader = new ClassLoader(ClassFileTest.class.getClassLoader()) {
            final Class<?> defined = defineClass(null, bytes, 0, bytes.length);
        };
        return Class.forName(loader.defined.getName(), true, loader);
    }
}
