package shebangrun.jshell.prompt;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.spi.ExecutionControlProvider;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;
import shebangrun.jshell.translate.Translator;
import shebangrun.jshell.walk.Lookup;
import shebangrun.jshell.walk.Walk;
import shebangrun.jshell.whole.ReadScript;
import shebangrun.jshell.whole.ReadScript.Event;
import shebangrun.runtime.Prompt;
import shebangrun.runtime.RunProtocol;
import shebangrun.text.Source;

/**
 * Writes a script, with the files that it opens, in a form that the jshell tool cuts into the same snippets as we do.
 */
public final class PromptFiles {
    private static final String PROMPT = Prompt.class.getName();
    private static final Pattern EXIT = Pattern.compile(
            "(?<![\\w$.])(?:(?:java\\.lang\\.)?System\\.exit|" + Pattern.quote(Walk.EXIT) + ")(?=\\s*\\()");

    private PromptFiles() {}

    /** Takes the cache entry, which holds the request and the source, and the file for the report. */
    public static void main(String[] words) throws Exception {
        Path entry = Path.of(words[0]);
        Pairs request = Pairs.read(entry.resolve(RunProtocol.REQUEST_FILE));
        Pairs report = new Pairs();
        Inputs inputs = new Inputs(report);
        int givenCount = request.all(Request.OPTION).size();
        Source source =
                Source.decode(request.one(Request.SCRIPT), Files.readAllBytes(entry.resolve(RunProtocol.SOURCE_FILE)));
        ReadScript script = ReadScript.of(
                request, source, inputs, Lookup.DIRECT, options -> new Translator(options, inputs::watch));
        request.all(Request.OPTION).stream()
                .skip(givenCount)
                .forEach(option -> report.add(Report.MODULE_OPTION, option));

        ReadScript.Part first = script.parts.get(0);
        String startup = textOf(first.chunks().subList(0, script.startupSize())) + PROMPT + ".start();\n";
        StringBuilder code = new StringBuilder();
        script.parts.forEach(part -> write(part, script.startupSize(), code, report));
        request.all(Request.THEN).forEach(statement -> code.append(statement).append('\n'));
        // The end marker would show in /list, so no markers are written if the script is empty.
        boolean isEmpty = code.isEmpty();
        Files.writeString(
                entry.resolve(RunProtocol.PROMPT_STARTUP_FILE),
                isEmpty ? startup : startup + mark(StoppingEngine.START));
        Files.writeString(
                entry.resolve(RunProtocol.PROMPT_SCRIPT_FILE), isEmpty ? "" : code + mark(StoppingEngine.END));
        Path services = Files.createDirectories(entry.resolve("META-INF/services"));
        Files.writeString(services.resolve(ExecutionControlProvider.class.getName()), StoppingEngine.class.getName());
        report.write(Path.of(words[1]));
        // JShell leaves a thread behind that indexes the class path.
        Runtime.getRuntime().halt(0);
    }

    /**
     * Leaves out the start-up snippets, which the tool reads again after a /reset. Also leaves out /env, at which the
     * tool would run the script again.
     */
    private static void write(ReadScript.Part part, int startupSize, StringBuilder code, Pairs report) {
        int written = Math.min(startupSize, part.chunks().size());
        Chunk lastCommand = null;
        for (Event event : part.events()) {
            if (event.kind() == Event.Kind.ADDS_TO_CLASS_PATH) {
                report.add(Report.ADDED_TO_CLASS_PATH, event.path());
            } else if (event.kind() != Event.Kind.READS
                    && event.command() != lastCommand
                    && event.chunksAbove() >= written) {
                code.append(textOf(part.chunks().subList(written, event.chunksAbove())));
                String command = event.kind() == Event.Kind.RESETS
                        ? "/reset"
                        : event.command().text();
                code.append(command).append('\n');
                written = event.chunksAbove();
                lastCommand = event.command();
            }
        }
        code.append(textOf(part.chunks().subList(written, part.chunks().size())));
    }

    private static String textOf(List<Chunk> chunks) {
        StringBuilder code = new StringBuilder();
        for (Chunk chunk : chunks) {
            // An unfinished snippet is left out, because the tool would read the end marker as a part of it.
            if (chunk.kind() == Chunk.Kind.SNIPPET) {
                code.append(withoutExits(Lexical.withOuterLinesJoined(chunk.text())))
                        .append('\n');
            }
        }
        return code.toString();
    }

    private static String withoutExits(String snippet) {
        StringBuilder code = new StringBuilder();
        int copied = 0;
        for (Matcher exit = EXIT.matcher(Lexical.blanked(snippet)); exit.find(); copied = exit.end()) {
            code.append(snippet, copied, exit.start()).append(PROMPT + ".exit");
        }
        return code + snippet.substring(copied);
    }

    private static String mark(String text) {
        return "{ java.lang.String mark = \"" + text + "\"; }\n";
    }
}
