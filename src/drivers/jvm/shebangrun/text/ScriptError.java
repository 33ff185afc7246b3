package shebangrun.text;

/** A fault in a script that is found before JShell sees the text, already written as javac would show it. */
public class ScriptError extends Exception {
    private static final long serialVersionUID = 1L;

    public ScriptError(String diagnostic) {
        super(diagnostic);
    }
}
