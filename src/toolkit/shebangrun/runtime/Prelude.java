package shebangrun.runtime;

/** What a jshell script sees without declaring it. Imported on demand, so a script may declare its own. */
public final class Prelude {
    public static String[] args;

    private Prelude() {}
}
