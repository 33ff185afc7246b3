package shebangrun.compiler;

/** A fault in a script that is found before JShell sees the text, already written as javac would show it. */
class ScriptError extends Exception {
    private static final long serialVersionUID = 1L;

    ScriptError(String diagnostic) {
        super(diagnostic);
    }
}
