package shebangrun.jshell.outline;

import java.util.List;
import shebangrun.jshell.split.Chunk;

/**
 * What the parser alone can tell about a snippet.
 *
 * @param names what it declares, or imports by name
 * @param parameters the types of a method's parameters, as written
 * @param modifiers where in the text its modifiers end
 * @param bodies the start and end of each method body and initial value, which no other snippet depends on
 */
record Shape(Chunk chunk, Kind kind, List<String> names, String parameters, int modifiers, List<int[]> bodies) {
    enum Kind {
        IMPORT,
        CLASS,
        METHOD,
        VARIABLE,
        /** A variable whose type is inferred. */
        VAR,
        STATEMENT
    }

    Shape movedTo(Chunk sameText) {
        return new Shape(sameText, kind, names, parameters, modifiers, bodies);
    }

    /** A later snippet with one of these replaces this one's declaration. */
    List<String> keys() {
        Kind namespace = kind == Kind.VAR ? Kind.VARIABLE : kind;
        return names.stream().map(name -> namespace + " " + name + parameters).toList();
    }
}
