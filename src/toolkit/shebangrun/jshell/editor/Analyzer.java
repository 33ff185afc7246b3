package shebangrun.jshell.editor;

import java.io.BufferedInputStream;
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
import shebangrun.exchange.Protocol.Answer;
import shebangrun.exchange.Protocol.Question;
import shebangrun.exchange.Protocol.Request;
import shebangrun.text.Source;

/**
 * Answers an editor's questions about jshell scripts, and runs none of them. Questions come on stdin and answers go to
 * stdout: lists of pairs, each ended by an empty key and the question's number. The JVM ends when stdin is closed.
 *
 * <p>A check may be slow, so checks have a thread of their own, and no other question waits for a check.
 */
public final class Analyzer {
    private final BlockingQueue<Pairs> checks = new LinkedBlockingQueue<>();
    private final BlockingQueue<Pairs> others = new LinkedBlockingQueue<>();
    /**
     * Held while a question other than a check is answered. A running check pauses meanwhile, to free the processor.
     */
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
                answer.endAsAnswerTo(question);
                byte[] bytes = answer.encoded().getBytes(StandardCharsets.UTF_8);
                System.out.write(bytes, 0, bytes.length);
                System.out.flush();
                whileAnswering.unlock();
            }
        } catch (InterruptedException | Error fatal) {
            // If only this thread ended, the questions in its queue would never be answered.
            System.err.println(fatal);
            Runtime.getRuntime().halt(1);
        }
    }

    private static Pairs answer(Pairs question, Map<String, Respondent> scripts, Supplier<Respondent> opener) {
        String name = question.one(Request.DOCUMENT);
        Respondent script = scripts.computeIfAbsent(name, absent -> opener.get());
        Pairs failure = new Pairs();
        try {
            if (Question.in(question) != Question.FORGET) {
                return script.answer(question, new Source(question.one(Request.SCRIPT), question.one(Request.TEXT)));
            }
        } catch (Exception | AssertionError | InternalError | StackOverflowError fault) {
            // Half-written code can crash javac, and leave JShell in any state.
            failure.add(Answer.FAULT, fault);
        }
        scripts.remove(name).close();
        return failure;
    }

    /**
     * Waits while another question is answered. Then says whether a later request for the same script has made the
     * check useless.
     */
    private boolean mustGiveWay(Pairs check) {
        processor.lock();
        processor.unlock();
        return checks.stream().anyMatch(later -> later.one(Request.DOCUMENT).equals(check.one(Request.DOCUMENT)));
    }

    /** An unknown question goes to the queue {@code others}, whose thread answers it with a fault. */
    private void enqueue(Pairs question) {
        boolean isCheck = question.has(Request.ASK, Question.CHECK) || question.has(Request.ASK, Question.CLASS);
        if (isCheck || question.has(Request.ASK, Question.FORGET)) {
            checks.add(question);
        }
        if (!isCheck) {
            others.add(question);
        }
    }

    private void readQuestions(InputStream in) {
        try {
            while (true) {
                enqueue(Pairs.readQuestion(in));
            }
        } catch (IOException ended) {
            Runtime.getRuntime().halt(0);
        }
    }
}
