package shebangrun.jshell.outline;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.StandardJavaFileManager;
import shebangrun.jshell.split.Chunk;
import shebangrun.jshell.split.Lexical;

/** Finds the shapes of snippets, by parsing each as the body of a class. */
public final class Shapes {
    private static final String HEAD = "class $ {";
    private static final Pattern IMPORT = Pattern.compile(
            "import\\s(?:\\s*module\\s[^;]*|.*?([\\p{javaJavaIdentifierPart}]*))[\\s;]*", Pattern.DOTALL);
    /** No field can have this for its type, so the parser must not see it. */
    static final Pattern VAR = Pattern.compile(
            "((?:(?:final|static|public|protected|private|@[\\w.]+(?:\\s*\\([^)]*\\))?)\\s+)*)var\\s+(\\p{javaJavaIdentifierPart}+)\\s*=");

    private final Map<String, Shape> known = new RecentlyUsed<>(20_000);
    private final StandardJavaFileManager files = Javac.COMPILER.getStandardFileManager(null, null, null);

    public List<String> namesOf(Chunk chunk) {
        return chunk.kind() == Chunk.Kind.SNIPPET ? of(List.of(chunk)).get(0).names() : List.of();
    }

    List<Shape> of(List<Chunk> chunks) {
        Map<String, Shape> shapes = new HashMap<>();
        List<Chunk> unparsed = new ArrayList<>();
        for (Chunk chunk : chunks) {
            Shape shape = known.computeIfAbsent(chunk.text(), absent -> withoutParser(chunk));
            if (shape == null) {
                unparsed.add(chunk);
            }
            shapes.put(chunk.text(), shape);
        }
        if (!unparsed.isEmpty()) {
            parse(unparsed).forEach(shape -> shapes.put(shape.chunk().text(), shape));
            known.putAll(shapes);
        }
        return chunks.stream()
                .map(chunk -> shapes.get(chunk.text()).movedTo(chunk))
                .toList();
    }

    private static Shape withoutParser(Chunk chunk) {
        String code = Lexical.blanked(chunk.text());
        Matcher imported = IMPORT.matcher(code);
        if (imported.matches()) {
            String name = imported.group(1);
            return new Shape(
                    chunk,
                    Shape.Kind.IMPORT,
                    name == null || name.isEmpty() ? List.of() : List.of(name),
                    "",
                    0,
                    List.of());
        }
        Matcher variable = VAR.matcher(code);
        return variable.lookingAt()
                ? new Shape(chunk, Shape.Kind.VAR, List.of(variable.group(2)), "", variable.end(1), List.of())
                : null;
    }

    private List<Shape> parse(List<Chunk> chunks) {
        var sources = chunks.stream()
                .map(chunk -> Javac.sourceOf(HEAD + chunk.text() + "\n;}"))
                .toList();
        JavacTask task = (JavacTask)
                Javac.COMPILER.getTask(new StringWriter(), files, ignored -> {}, List.of("-proc:none"), null, sources);
        try {
            Iterator<? extends CompilationUnitTree> units = task.parse().iterator();
            SourcePositions positions = Trees.instance(task).getSourcePositions();
            return chunks.stream()
                    .map(chunk -> new Parsed(units.next(), positions).shapeOf(chunk))
                    .toList();
        } catch (IOException onlyForFiles) {
            throw new UncheckedIOException(onlyForFiles);
        }
    }

    private record Parsed(CompilationUnitTree unit, SourcePositions positions) {
        Shape shapeOf(Chunk chunk) {
            List<? extends Tree> members = ((ClassTree) unit.getTypeDecls().get(0)).getMembers();
            // The parser skips what cannot start a member, and may then find one inside a statement.
            Tree first = members.isEmpty() || startOf(members.get(0)) != 0 ? null : members.get(0);
            if (first instanceof ClassTree type) {
                return shape(
                        chunk,
                        Shape.Kind.CLASS,
                        List.of(type.getSimpleName().toString()),
                        "",
                        type.getModifiers(),
                        members);
            }
            if (first instanceof MethodTree method && method.getReturnType() != null && isName(method.getName())) {
                String parameters = method.getParameters().stream()
                        .map(VariableTree::getType)
                        .toList()
                        .toString();
                return shape(
                        chunk,
                        Shape.Kind.METHOD,
                        List.of(method.getName().toString()),
                        parameters,
                        method.getModifiers(),
                        members);
            }
            if (first instanceof VariableTree variable && isName(variable.getName())) {
                List<String> names = members.stream()
                        .filter(VariableTree.class::isInstance)
                        .map(member -> ((VariableTree) member).getName().toString())
                        .toList();
                return shape(chunk, Shape.Kind.VARIABLE, names, "", variable.getModifiers(), members);
            }
            return new Shape(chunk, Shape.Kind.STATEMENT, List.of(), "", 0, List.of());
        }

        private Shape shape(
                Chunk chunk,
                Shape.Kind kind,
                List<String> names,
                String parameters,
                ModifiersTree modifiers,
                List<? extends Tree> members) {
            List<int[]> bodies = new ArrayList<>();
            new TreeScanner<Void, Void>() {
                @Override
                public Void visitMethod(MethodTree method, Void nothing) {
                    return note(method.getBody());
                }

                @Override
                public Void visitVariable(VariableTree variable, Void nothing) {
                    return note(variable.getInitializer());
                }

                /** An enum's constant has a value that is not written. */
                private Void note(Tree body) {
                    int start = body == null ? -1 : startOf(body);
                    boolean isWritten = start > 0
                            && endOf(body) > start
                            && endOf(body) <= chunk.text().length()
                            && (body.getKind() == Tree.Kind.BLOCK
                                    || chunk.text()
                                            .substring(0, start)
                                            .stripTrailing()
                                            .endsWith("="));
                    if (isWritten) {
                        bodies.add(new int[] {start, endOf(body)});
                    }
                    return null;
                }
            }.scan(members, null);
            return new Shape(chunk, kind, names, parameters, Math.max(0, endOf(modifiers)), bodies);
        }

        private static boolean isName(CharSequence name) {
            return !name.isEmpty() && Character.isJavaIdentifierStart(name.charAt(0));
        }

        private int startOf(Tree tree) {
            return (int) positions.getStartPosition(unit, tree) - HEAD.length();
        }

        private int endOf(Tree tree) {
            return (int) positions.getEndPosition(unit, tree) - HEAD.length();
        }
    }
}
