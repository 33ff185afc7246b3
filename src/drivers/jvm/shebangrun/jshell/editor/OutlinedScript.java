package shebangrun.jshell.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jshell.SourceCodeAnalysis;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.jshell.evaluate.Evaluator;
import shebangrun.jshell.outline.Session;
import shebangrun.jshell.outline.Shapes;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.walk.Listener;
import shebangrun.jshell.walk.Walk;
import shebangrun.runtime.Step;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Says what the names in an open script mean, and which could stand at a place. JShell only cuts the text up. */
final class OutlinedScript implements Respondent {
    private final Map<String, Session> sessions = new HashMap<>();
    private final Shapes shapes = new Shapes();

    @Override
    public Pairs answer(Pairs question) throws Exception {
        Source script = new Source(question.one("script"), question.one("text"));
        Visit visit;
        do {
            visit = new Visit(script, Integer.parseInt(question.one("cursor")));
            new Walk(question, new Inputs(new Pairs()), visit).run(() -> script);
            visit.neededOptions.forEach(option -> question.add("option", option));
        } while (!visit.neededOptions.isEmpty());

        Pairs answer = new Pairs();
        Session session = visit.atCursor;
        switch (question.one("ask")) {
            case "complete" -> session.complete(script, visit.cursor, answer);
            case "signatures" -> session.listSignatures(script, visit.cursor, answer);
            case "classes" -> session.listClasses(question.one("name"), answer);
            case "document" -> {
                String code = question.one("code");
                for (SourceCodeAnalysis.Documentation found :
                        session.analysis().documentation(code, code.length(), true)) {
                    answer.add("signature", found.signature());
                    answer.add("javadoc", found.javadoc() == null ? "" : found.javadoc());
                }
            }
            default -> {
                for (Session each : visit.visited) {
                    each.listNames(answer);
                }
                answer.add("is-whole", visit.isWhole);
            }
        }
        return answer;
    }

    @Override
    public void close() {
        sessions.values().forEach(Session::close);
    }

    private final class Visit implements Listener {
        private final Source script;
        private final int cursor;
        private final List<Session> visited = new ArrayList<>();
        private List<String> neededOptions = List.of();
        private Session atCursor;
        private boolean isWhole = true;

        Visit(Source script, int cursor) {
            this.script = script;
            this.cursor = cursor;
        }

        @Override
        public Evaluator newEvaluator(List<String> options, List<Path> classPath, Inputs inputs) {
            Session session = sessions.computeIfAbsent(
                    visited.size() + " " + options + classPath, absent -> new Session(options, classPath, shapes));
            session.beginWalk(classPath);
            visited.add(session);
            atCursor = atCursor == null ? session : atCursor;
            return session;
        }

        @Override
        public void reaches(Chunk chunk) {
            Session session = visited.get(visited.size() - 1);
            if (chunk.source() == script && chunk.start() <= cursor) {
                atCursor = session;
            }
            if (chunk.kind() == Chunk.Kind.UNFINISHED) {
                session.evaluate(chunk);
            }
        }

        @Override
        public boolean endsWalk(ScriptError error) {
            if (error instanceof Walk.NeedsOptions needs) {
                neededOptions = needs.options;
            }
            return !neededOptions.isEmpty();
        }

        @Override
        public void errors(List<String> errors) {
            isWhole = false;
        }

        @Override
        public void advance(int position) {}

        @Override
        public void steps(List<Step> steps) {}
    }
}
