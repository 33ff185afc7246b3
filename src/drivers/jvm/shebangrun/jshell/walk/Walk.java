package shebangrun.jshell.walk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Splitter;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Takes JShell through a script and the files that it opens, and carries out the commands. */
public final class Walk {
    /** A command asks for module options, which only a new JVM and compiler can have. */
    public static final class NeedsOptions extends ScriptError {
        private static final long serialVersionUID = 1L;

        public final transient List<String> options;

        NeedsOptions(Chunk command, List<String> options) {
            super(command.diagnostic(
                    0,
                    "module options cannot change after a script has made its own inputs; put them in a header line"));
            this.options = options;
        }
    }

    private static final String EXIT = "shebangrun.runtime.TapePlayer.exit";
    static final Source PRELUDE = new Source("prelude", "import static shebangrun.runtime.Prelude.*;");

    private final Pairs request;
    private final Inputs inputs;
    private final Locator locator;
    private final Listener listener;
    private final List<Path> classPath = new ArrayList<>();
    private final Set<String> openFiles = new HashSet<>();
    private Evaluator evaluator;
    /** Null where other text than the script may need an import. */
    private UnusedImports unusedImports;

    private int position;
    private boolean hasEnded;

    public Walk(Pairs request, Inputs inputs, Listener listener) {
        this.request = request;
        this.inputs = inputs;
        this.locator = new Locator(inputs, request.one("script"), Path.of(request.one("directory")));
        this.listener = listener;
        classPath.add(Path.of(request.one("runtime")));
        request.all("class-path").forEach(path -> classPath.add(Path.of(path)));
    }

    /** Walks the source that a cache entry holds. */
    public void run(Path entry) throws Exception {
        run(() -> Source.decode(request.one("script"), Files.readAllBytes(entry.resolve("source"))));
    }

    public void run(Listener.Reader<Source> reader) throws Exception {
        try {
            Source script = reader.read();
            unusedImports = request.all("self-contained").isEmpty() ? null : new UnusedImports(script);
            start();
            for (String path : request.all("source")) {
                openFor("//SOURCES", path);
            }
            walk(script);
            listener.lateErrors(evaluator.neverDeclared());
        } catch (ScriptError error) {
            listener.errors(List.of(error.getMessage()));
        }
    }

    private void start() throws Exception {
        evaluator = listener.newEvaluator(request.all("option"), classPath, inputs);
        walk(PRELUDE);
        for (String name : request.all("startup")) {
            openFor("--startup", name);
        }
        for (String helpers : request.all("helpers")) {
            walk(new Source("helpers", helpers));
        }
        evaluator.endStartup();
    }

    private void openFor(String reason, String name) throws Exception {
        Source cause = new Source(request.one("script"), reason + " " + name);
        listener.advance(++position);
        open(name, Chunk.of(Chunk.Kind.COMMAND, cause, 0, cause.text.length()));
    }

    private void walk(Source source) throws Exception {
        openFiles.add(source.path);
        // No method reference, because /reset replaces the evaluator.
        Splitter splitter = new Splitter(source, code -> evaluator.analyzeCompletion(code));
        for (Chunk chunk; !hasEnded && (chunk = splitter.next()) != null; ) {
            listener.advance(++position);
            listener.reaches(chunk);
            try {
                switch (chunk.kind()) {
                    case SNIPPET -> evaluate(chunk);
                    case COMMAND -> obey(Command.parse(chunk));
                    case UNFINISHED -> throw chunk.error("reached end of file while parsing what starts here");
                }
            } catch (ScriptError error) {
                hasEnded = listener.endsWalk(error);
                if (!hasEnded) {
                    listener.errors(List.of(error.getMessage()));
                }
            }
        }
        openFiles.remove(source.path);
    }

    private void evaluate(Chunk snippet) throws Exception {
        if (unusedImports != null && unusedImports.includes(snippet)) {
            evaluator.passOver(snippet);
            return;
        }
        Evaluator.Result result = evaluator.evaluate(snippet);
        if (result.lacksSomething()) {
            listener.lacksSomething();
        }
        if (!result.errors().isEmpty()) {
            listener.rejects(result.errors());
        }
        listener.steps(result.steps());
        hasEnded = snippet.text().startsWith(EXIT) && result.errors().isEmpty();
    }

    private void obey(Command command) throws Exception {
        switch (command.name()) {
            case "/open" -> open(command.argument(), command.chunk());
            case "/exit" -> evaluate(command.asCallOf(EXIT));
            case "/env" -> changeEnvironment(command);
            case "/reset" -> {
                changeEnvironment(command);
                listener.lateErrors(evaluator.neverDeclared());
                listener.steps(List.of(Step.ofText(Step.RESET, "", "", "")));
                start();
            }
            case "/drop" -> {
                if (command.words().isEmpty()) {
                    throw command.chunk().error("/drop needs the name or id of a snippet");
                }
                for (String target : command.words()) {
                    listener.steps(evaluator.drop(target, command.chunk()));
                }
            }
            case "/set", "/vars", "/list", "/imports", "/methods", "/types" -> {}
            default ->
                throw command.chunk()
                        .error(command.name()
                                + " cannot be used in a script; these can: /open, /exit, /env, /reset, /drop");
        }
    }

    private void open(String name, Chunk command) throws Exception {
        if (name.isEmpty()) {
            throw command.error("/open needs a file");
        }
        Source predefined = Predefined.find(name);
        Source source = predefined != null ? predefined : listener.open(() -> read(name, command));
        if (openFiles.contains(source.path)) {
            throw command.error(name + " is already being opened, so this would never end");
        }
        walk(source);
    }

    private Source read(String name, Chunk command) throws ScriptError {
        Path file = locator.find(name, command, Files::isRegularFile);
        inputs.file(file);
        listener.dependsOn(file);
        try {
            return Source.decode(file.toString(), Files.readAllBytes(file));
        } catch (IOException unreadable) {
            throw command.error("cannot read " + file);
        }
    }

    /** The stock tool runs all earlier snippets again here. A script's side effects should happen once. */
    private void changeEnvironment(Command command) throws Exception {
        Environment environment = listener.environment(() -> Environment.parse(command, locator, inputs));
        if (!request.all("option").containsAll(environment.moduleOptions())) {
            throw new NeedsOptions(command.chunk(), environment.moduleOptions());
        }
        environment.classPath().forEach(listener::dependsOn);
        for (Path added : environment.classPath()) {
            inputs.classPathEntry(added);
            classPath.add(added);
            listener.steps(evaluator.addToClassPath(added, classPath));
        }
    }
}
