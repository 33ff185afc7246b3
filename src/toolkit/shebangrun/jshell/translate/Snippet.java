package shebangrun.jshell.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import shebangrun.jshell.split.Chunk;

/** A snippet at its place in a script. As in JShell, each variable of a declaration is a snippet of its own. */
public final class Snippet {
    public final Chunk chunk;
    public final Shape shape;
    /** The snippet's sequence number, like the number in the name of JShell's class for it. */
    public final int number;

    private Snippet(Chunk chunk, Shape shape, int number) {
        this.chunk = chunk;
        this.shape = shape;
        this.number = number;
    }

    /** As in JShell, a repeated import gets no number. Nor does a method or class when its file is opened again. */
    static List<Snippet> numbered(List<Chunk> chunks, List<List<Shape>> shapes) {
        List<Snippet> snippets = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (int index = 0; index < chunks.size(); index++) {
            Chunk chunk = chunks.get(index);
            for (Shape shape : shapes.get(index)) {
                String identity = switch (shape.kind()) {
                    case IMPORT -> shape.syntaxError() == null && shape.oddity() == null ? shape.signature() : null;
                    case CLASS, METHOD -> chunk.source().path + " " + chunk.start();
                    default -> null;
                };
                if (identity == null || seen.add(identity)) {
                    snippets.add(new Snippet(chunk, shape, snippets.size() + 1));
                }
            }
        }
        return snippets;
    }

    public boolean is(Shape.Kind kind) {
        return shape.kind() == kind;
    }

    public String name() {
        return shape.name();
    }
}
