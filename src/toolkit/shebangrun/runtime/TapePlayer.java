package shebangrun.runtime;

import java.io.File;
import java.io.FileInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs a jshell script by performing steps, from a tape or straight from JShell.
 *
 * <p>Code that runs at the start of every script avoids lambdas, streams and reflection, which are slow to load.
 */
public final class TapePlayer {
    private static final List<Object> KEPT = new ArrayList<>();
    private static boolean hasFailed;
    private static Runnable registered;

    private final boolean keepsGoing;
    private SnippetLoader loader;

    private TapePlayer(boolean keepsGoing) {
        this.keepsGoing = keepsGoing;
        reset();
    }

    /** Takes the cache entry that holds the tape, then the script's arguments. */
    public static void main(String[] words) throws Exception {
        byte[] tape;
        try (InputStream file = new FileInputStream(new File(words[0], RunProtocol.TAPE_FILE))) {
            tape = file.readAllBytes();
        }
        play(tape, words[0], Arrays.copyOfRange(words, 1, words.length));
    }

    /** {@code entry} is null for an exported script. Its jar holds all that it needs, so no file is checked. */
    static void play(byte[] bytes, String entry, String[] arguments) throws Exception {
        Prelude.args = arguments;
        StackTraceFilter.install();
        ByteBuffer tape = ByteBuffer.wrap(bytes);
        Step begin = Step.readFrom(tape);
        TapePlayer player = new TapePlayer(Boolean.parseBoolean(begin.detail));
        while (tape.hasRemaining()) {
            Step step = Step.readFrom(tape);
            if (entry == null && (step.kind == Step.CHECK || step.kind == Step.ADD_TO_CLASS_PATH)) {
                continue;
            }
            if (step.kind == Step.GO_LIVE
                    || step.kind == Step.CHECK && !Fingerprint.of(step.name).equals(step.text())) {
                LiveLoader.resume(begin.name, entry, Integer.parseInt(step.detail), player);
                break;
            }
            player.perform(step);
        }
        // As in jshell, the end of the file ends the program, whatever threads are left. If none is left, returning is
        // quicker: from JDK 21 on, System.exit first sets up logging.
        if (hasFailed || hasOtherThreads()) {
            exit(0);
        }
        System.out.flush();
        System.err.flush();
    }

    private static boolean hasOtherThreads() {
        Thread[] threads = new Thread[64];
        int count = Thread.currentThread().getThreadGroup().getParent().enumerate(threads);
        for (int index = 0; index < count; index++) {
            if (!threads[index].isDaemon() && threads[index] != Thread.currentThread()) {
                return true;
            }
        }
        return count == threads.length;
    }

    /** The static initialiser of a snippet's caller class passes an instance of that class here. */
    public static void register(Runnable caller) {
        registered = caller;
    }

    /**
     * Keeps an expression's value from the garbage collector, as JShell does with a variable such as $1. Otherwise a
     * file lock that is stored nowhere could be released.
     */
    public static void keep(Object value) {
        KEPT.add(value);
    }

    public boolean hasClass(String name) {
        return loader.has(name);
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

    private void run(Step step) {
        try {
            Class.forName(step.name, true, loader);
            registered.run();
        } catch (Throwable thrown) {
            Uncaught.report(thrown, step.detail, step.text());
            fail();
        }
    }

    private void fail() {
        hasFailed = true;
        if (!keepsGoing) {
            exit(1);
        }
    }
}
