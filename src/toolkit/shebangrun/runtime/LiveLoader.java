package shebangrun.runtime;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.Callable;

/**
 * Loads the recorder into the script's own JVM, to compile the rest of a script that has created or changed a file that
 * it needs.
 */
final class LiveLoader {
    private LiveLoader() {}

    static void resume(String compilerJar, String entry, int position, TapePlayer machine) throws Exception {
        URL[] classPath = {new File(compilerJar).toURI().toURL()};
        Object run = Class.forName("shebangrun.jshell.record.LiveRun", true, new URLClassLoader(classPath))
                .getConstructor(String.class, int.class, TapePlayer.class)
                .newInstance(entry, position, machine);
        // The call avoids reflection, whose frames would show in the script's stack traces.
        ((Callable<?>) run).call();
    }
}
