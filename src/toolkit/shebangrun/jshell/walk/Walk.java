package shebangrun.jshell.walk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.split.Splitter;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Goes through a script and the files that it opens, and hands each snippet and command to a listener. */
public final class Walk {
    /** A command asks for module options, which only a new JVM and compiler can have. */
    public static final class NeedsOptions extends ScriptError {
        private static final long serialVersionUID = 1L;

        public final transient List<String> options;

        NeedsOptions(Chunk command, List<String> options) {
            super(
                    command.source(),
                    command.start(),
                    "module options cannot change after a script has made its own inputs; put them in a header line");
            this.options = options;
        }
    }

    /** What /exit becomes. */
    public static final String EXIT = "shebangrun.runtime.TapePlayer.exit";

    public static final Source PRELUDE = new Source("prelude", "import static shebangrun.runtime.Prelude.*;");

    private final Pairs request;
    private final Inputs inputs;
    private final Locator locator;
    private final Listener listener;
    private final Lookup lookup;
    private final List<Path> classPath = new ArrayList<>();
    private final Set<String> openFiles = new HashSet<>();
    private final OpenedPackages packages = new OpenedPackages();
    private final Map<Chunk, Integer> positions = new HashMap<>();

    private int position;
    private boolean hasEnded;

    public Walk(Pairs request, Inputs inputs, Lookup lookup, Listener listener) {
        this.request = request;
        this.inputs = inputs;
        this.locator = new Locator(inputs, request.one(Request.SCRIPT), Path.of(request.one(Request.DIRECTORY)));
        this.lookup = lookup;
        this.listener = listener;
        classPath.add(Path.of(request.one(Request.RUNTIME)));
        request.all(Request.CLASS_PATH).forEach(path -> classPath.add(Path.of(path)));
    }

    public void run(Source script) throws Exception {
        try {
            start();
            for (String path : request.all(Request.SOURCE)) {
                openFor("//SOURCES", path);
            }
            walk(request.all(Request.HAS_PACKAGES).isEmpty() ? script : packages.withoutPackageLine(script));
            listener.end();
        } catch (ScriptError error) {
            report(error);
        }
    }

    /** Puts problems in the order of their lines, with the problems of an opened file at the place of its /open. */
    public Comparator<Problem> order() {
        return Comparator.comparing((Problem problem) -> positions.getOrDefault(problem.chunk(), 0))
                .thenComparing(Problem::caret);
    }

    private void start() throws Exception {
        listener.start(List.copyOf(classPath));
        walk(PRELUDE);
        for (String name : request.all(Request.STARTUP)) {
            openFor("--startup", name);
        }
        for (String helpers : request.all(Request.HELPERS)) {
            walk(new Source("helpers", helpers));
        }
        listener.endStartup();
    }

    private void openFor(String reason, String name) throws Exception {
        Source cause = new Source(request.one(Request.SCRIPT), reason + " " + name);
        Chunk command = Chunk.of(Chunk.Kind.COMMAND, cause, 0, cause.text.length());
        listener.advance(++position, command);
        open(name, command);
    }

    private void walk(Source source) throws Exception {
        openFiles.add(source.path);
        Splitter splitter = new Splitter(source, listener::analyzeCompletion, listener.knownSnippetsIn(source));
        for (Chunk chunk, above = null; !hasEnded && (chunk = splitter.next()) != null; above = chunk) {
            listener.advance(++position, chunk);
            positions.put(chunk, position);
            if (Splitter.looksLikeContinuation(chunk, above)) {
                listener.report(signWarning(chunk));
            }
            try {
                switch (chunk.kind()) {
                    case SNIPPET -> evaluate(chunk);
                    case COMMAND -> obey(Command.parse(chunk));
                    case UNFINISHED -> throw chunk.error("reached end of file while parsing what starts here");
                }
            } catch (ScriptError error) {
                hasEnded = listener.endsWalk(error);
                if (!hasEnded) {
                    report(error);
                }
            }
        }
        openFiles.remove(source.path);
    }

    private static Problem signWarning(Chunk snippet) {
        String message =
                "this starts a new snippet, and does not continue the line above\n  To continue that line, move the "
                        + snippet.text().charAt(0) + " to its end. Otherwise, end that line with a semicolon.";
        return new Problem(Problem.Kind.WARNING, snippet, 0, 0, 1, "", message);
    }

    private void report(ScriptError error) throws Exception {
        Problem problem = Problem.of(Problem.Kind.ERROR, error);
        positions.put(problem.chunk(), position);
        listener.report(problem);
    }

    private void evaluate(Chunk snippet) throws Exception {
        if (!packages.isImportedBy(snippet)) {
            positions.put(snippet, position);
            hasEnded = listener.evaluate(snippet) && snippet.text().startsWith(EXIT);
        }
    }

    private void obey(Command command) throws Exception {
        switch (command.name()) {
            case "/open" -> open(command.argument(), command.chunk());
            case "/exit" -> evaluate(command.asCallOf(EXIT));
            case "/env" -> changeEnvironment(command);
            case "/reset" -> {
                changeEnvironment(command);
                listener.reset();
                start();
            }
            case "/drop" -> {
                if (command.words().isEmpty()) {
                    throw command.chunk().error("/drop needs the name or id of a snippet");
                }
                for (String target : command.words()) {
                    listener.drop(target);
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
        Source source = predefined != null ? predefined : lookup.source(position, () -> read(name, command));
        if (openFiles.contains(source.path)) {
            throw command.error(name + " is already being opened, so this would never end");
        }
        walk(source.path.endsWith(".java") ? packages.withoutPackageLine(source) : source);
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

    /**
     * Unlike the stock tool, this does not run the earlier snippets again, because a script's side effects should
     * happen once.
     */
    private void changeEnvironment(Command command) throws Exception {
        Environment environment = lookup.environment(position, () -> Environment.parse(command, locator, inputs));
        if (!request.all(Request.OPTION).containsAll(environment.moduleOptions())) {
            throw new NeedsOptions(command.chunk(), environment.moduleOptions());
        }
        environment.classPath().forEach(listener::dependsOn);
        for (Path added : environment.classPath()) {
            inputs.classPathEntry(added);
            classPath.add(added);
            listener.addToClassPath(added);
        }
    }
}
