package shebangrun.jshell.editor;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import shebangrun.exchange.Pairs;

/**
 * Answers an editor's questions about jshell scripts, and runs none of them. Questions come on stdin and answers go to
 * stdout, in the same order: lists of pairs, each ended by an empty key and value. It ends with its stdin.
 */
public final class Analyzer {
    private final BlockingQueue<Pairs> questions = new LinkedBlockingQueue<>();
    private final Map<String, EditedScript> scripts = new HashMap<>();

    private Analyzer() {}

    public static void main(String[] words) throws InterruptedException {
        Analyzer analyzer = new Analyzer();
        Thread reader = new Thread(() -> analyzer.readQuestions(new BufferedInputStream(System.in)));
        reader.setDaemon(true);
        reader.start();
        while (true) {
            List<String> answer = new ArrayList<>(analyzer.answer(analyzer.questions.take()));
            answer.replaceAll(field -> field.replace('\0', ' '));
            answer.addAll(List.of("", "", ""));
            System.out.writeBytes(String.join("\0", answer).getBytes(StandardCharsets.UTF_8));
            System.out.flush();
        }
    }

    private List<String> answer(Pairs question) {
        String name = question.one("document");
        try {
            if (question.one("ask").equals("forget")) {
                forget(name);
                return List.of();
            }
            EditedScript script = scripts.computeIfAbsent(name, absent -> new EditedScript());
            return script.answer(question, () -> questions.stream().anyMatch(later -> goesBefore(later, question)));
        } catch (Exception | AssertionError | InternalError | StackOverflowError fault) {
            // Half-written code can crash javac, and leave JShell in any state.
            forget(name);
            return List.of("fault", fault.toString());
        }
    }

    /** A person waits for a completion, but nobody for the errors of a text that has changed again. */
    private static boolean goesBefore(Pairs later, Pairs current) {
        return current.one("ask").equals("check")
                && (!later.one("ask").equals("check") || later.one("document").equals(current.one("document")));
    }

    private void forget(String name) {
        EditedScript script = scripts.remove(name);
        if (script != null) {
            script.forget();
        }
    }

    private void readQuestions(InputStream in) {
        try {
            for (Pairs question = new Pairs(); ; ) {
                String key = readField(in);
                question.add(key, readField(in));
                if (key.isEmpty()) {
                    questions.add(question);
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
