package shebangrun.runtime;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * Runs a jshell script by performing steps, from a tape or straight from JShell.
 *
 * <p>This package is on every script's way to its first statement, so it avoids lambdas, streams and NIO.
 */
public final class Machine {
    private static boolean hasFailed;

    private final boolean keepsGoing;
    private SnippetLoader loader;

    private Machine(boolean keepsGoing) {
        this.keepsGoing = keepsGoing;
        reset();
    }

    /** Takes the cache entry that holds the tape, then the script's arguments. */
    public static void main(String[] words) throws Exception {
        Prelude.args = Arrays.copyOfRange(words, 1, words.length);
        Output.install();
        DataInputStream tape;
        try (InputStream file = new FileInputStream(new File(words[0], "tape"))) {
            tape = new DataInputStream(new ByteArrayInputStream(file.readAllBytes()));
        }
        Machine machine = new Machine(tape.readBoolean());
        String compilerJar = tape.readUTF();
        while (tape.available() > 0) {
            Step step = Step.readFrom(tape);
            if (step.kind == Step.GO_LIVE
                    || step.kind == Step.CHECK && !Fingerprint.of(step.name).equals(step.text())) {
                LiveDriver.resume(compilerJar, words[0], Integer.parseInt(step.detail), machine);
                break;
            }
            machine.perform(step);
        }
        // As in jshell, the end of the file ends the program, whatever threads are left.
        exit(0);
    }

    /** What {@code /exit} becomes. */
    public static void exit(int status) {
        System.out.flush();
        System.err.flush();
        System.exit(status == 0 && hasFailed ? 1 : status);
    }

    public void perform(Step step) throws Exception {
        switch (step.kind) {
            case Step.LOAD -> loader.add(step.name, step.data);
            case Step.REDEFINE -> loader.redefine(step.name, step.data);
            case Step.RUN -> run(step);
            case Step.ADD_TO_CLASS_PATH -> loader.addToClassPath(step.name);
            case Step.RESET -> reset();
            case Step.REPORT -> {
                System.err.print(step.text());
                fail();
            }
            default -> {}
        }
    }

    private void reset() {
        loader = new SnippetLoader(loader);
        Thread.currentThread().setContextClassLoader(loader);
    }

    private void run(Step step) throws ReflectiveOperationException {
        Throwable thrown;
        try {
            Method snippet = loader.loadClass(step.name).getDeclaredMethod("do_it$");
            snippet.setAccessible(true);
            snippet.invoke(null);
            return;
        } catch (InvocationTargetException wrapped) {
            thrown = wrapped.getCause();
        } catch (LinkageError error) {
            thrown = error;
        }
        Uncaught.report(thrown, step.detail, step.text());
        fail();
    }

    private void fail() {
        hasFailed = true;
        if (!keepsGoing) {
            exit(1);
        }
    }
}
