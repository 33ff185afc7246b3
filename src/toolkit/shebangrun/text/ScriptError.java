package shebangrun.text;

/** A fault in a script that is found before a compiler sees the text. Its message is written as javac would show it. */
public class ScriptError extends Exception {
    private static final long serialVersionUID = 1L;

    public final transient Source source;
    public final int offset;
    public final String description;

    public ScriptError(Source source, int offset, String description) {
        super(source.diagnostic(offset, "error: " + description));
        this.source = source;
        this.offset = offset;
        this.description = description;
    }
}
