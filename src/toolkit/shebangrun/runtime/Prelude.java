package shebangrun.runtime;

/**
 * The names that a jshell script has without declaring them. They are imported with a wildcard, so a script's own
 * declaration hides them.
 */
public final class Prelude {
    public static String[] args;

    private Prelude() {}
}
