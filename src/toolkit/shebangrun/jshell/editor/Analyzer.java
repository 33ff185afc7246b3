package shebangrun.jshell.editor;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import shebangrun.exchange.Pairs;
import shebangrun.text.Source;

/**
 * Answers an editor's questions about jshell scripts, and runs none of them. Questions come on stdin and answers go to
 * stdout: lists of pairs, each ended by an empty key and the question's number. It ends with its stdin.
 *
 * <p>A check may be slow, so checks have a thread of their own, and no other question waits for one.
 */
public final class Analyzer {
    private final BlockingQueue<Pairs> checks = new LinkedBlockingQueue<>();
    private final BlockingQueue<Pairs> others = new LinkedBlockingQueue<>();
    /** Held while another question is answered, so that a check leaves it the processor. */
    private final Lock processor = new ReentrantLock(true);

    private Analyzer() {}

    public static void main(String[] words) {
        Analyzer analyzer = new Analyzer();
        new Thread(() -> serve(analyzer.checks, () -> new CheckedScript(analyzer::mustGiveWay), new ReentrantLock()))
                .start();
        new Thread(() -> serve(analyzer.others, OutlinedScript::new, analyzer.processor)).start();
        analyzer.readQuestions(new BufferedInputStream(System.in));
    }

    private static void serve(BlockingQueue<Pairs> questions, Supplier<Respondent> opener, Lock whileAnswering) {
        Map<String, Respondent> scripts = new HashMap<>();
        try {
            while (true) {
                Pairs question = questions.take();
                whileAnswering.lock();
                Pairs answer = answer(question, scripts, opener);
                answer.add("", question.one(""));
                byte[] bytes = answer.encoded().getBytes(StandardCharsets.UTF_8);
                System.out.write(bytes, 0, bytes.length);
                System.out.flush();
                whileAnswering.unlock();
            }
        } catch (InterruptedException | Error fatal) {
            // With one thread gone, half of the questions would wait for ever.
            System.err.println(fatal);
            Runtime.getRuntime().halt(1);
        }
    }

    private static Pairs answer(Pairs question, Map<String, Respondent> scripts, Supplier<Respondent> opener) {
        String name = question.one("document");
        Respondent script = scripts.computeIfAbsent(name, absent -> opener.get());
        Pairs failure = new Pairs();
        try {
            if (!question.one("ask").equals("forget")) {
                return script.answer(question, new Source(question.one("script"), question.one("text")));
            }
        } catch (Exception | AssertionError | InternalError | StackOverflowError fault) {
            // Half-written code can crash javac, and leave JShell in any state.
            failure.add("fault", fault);
        }
        scripts.remove(name).close();
        return failure;
    }

    /** Nobody waits for the errors of a text that has changed again. */
    private boolean mustGiveWay(Pairs check) {
        processor.lock();
        processor.unlock();
        return checks.stream().anyMatch(later -> later.one("document").equals(check.one("document")));
    }

    private void enqueue(Pairs question) {
        switch (question.one("ask")) {
            case "check", "class" -> checks.add(question);
            case "forget" -> {
                checks.add(question);
                others.add(question);
            }
            default -> others.add(question);
        }
    }

    private void readQuestions(InputStream in) {
        try {
            for (Pairs question = new Pairs(); ; ) {
                String key = readField(in);
                question.add(key, readField(in));
                if (key.isEmpty()) {
                    enqueue(question);
                    question = new Pairs();
                }
            }
        } catch (IOException ended) {
            Runtime.getRuntime().halt(0);
        }
    }

    private static String readField(InputStream in) throws IOException {
        ByteArrayOutputStream field = new ByteArrayOutputStream();
        for (int next; (next = in.read()) != 0; field.write(next)) {
            if (next < 0) {
                throw new IOException("no more questions");
            }
        }
        return field.toString(StandardCharsets.UTF_8);
    }
}
