package shebangrun.kotlin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Request;

/** Runs Kotlin's compiler, which is on the class path, by its command line, and finishes the classes that it wrote. */
public final class KotlinCompiler {
    private KotlinCompiler() {}

    /** Takes the files of the request and of the report. */
    public static void main(String[] words) throws IOException, ReflectiveOperationException {
        Pairs request = Pairs.read(Path.of(words[0]));
        List<String> options = new ArrayList<>(request.all(Request.OPTION));
        options.addAll(List.of("-Xreport-output-files", "-d", request.one(Request.CLASSES)));
        if (options.stream().noneMatch(word -> word.matches("(-jvm-target|-Xjdk-release)(=.*)?"))) {
            options.addAll(List.of("-jvm-target", newestTarget()));
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        Class<?> compiler = Class.forName("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler");
        Object outcome = compiler.getMethod("exec", PrintStream.class, String[].class)
                .invoke(
                        compiler.getConstructor().newInstance(),
                        new PrintStream(messages, true, StandardCharsets.UTF_8),
                        options.toArray(String[]::new));

        Pairs report = new Pairs();
        Outputs outputs = new Outputs(request, messages.toString(StandardCharsets.UTF_8));
        report.add(Report.OUTCOME, outcome);
        report.add(Report.MESSAGES, outputs.otherMessages);
        if (outcome.toString().equals("OK")) {
            outputs.finish(report);
        }
        report.write(Path.of(words[1]));
        // The compiler leaves threads behind.
        System.exit(0);
    }

    /** Kotlin refuses to inline a library's code into code for an older target, so the target is as new as possible. */
    private static String newestTarget() throws ReflectiveOperationException {
        Method known = Class.forName("org.jetbrains.kotlin.config.JvmTarget").getMethod("fromString", String.class);
        for (int release = Runtime.version().feature(); release > 8; release--) {
            if (known.invoke(null, String.valueOf(release)) != null) {
                return String.valueOf(release);
            }
        }
        return "1.8";
    }
}
