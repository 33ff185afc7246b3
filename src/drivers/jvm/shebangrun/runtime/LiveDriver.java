package shebangrun.runtime;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;

/** Loads the recorder into the script's own JVM, for a script that has made its own inputs. */
final class LiveDriver {
    private LiveDriver() {}

    static void resume(String compilerJar, String entry, int position, Machine machine) throws Exception {
        URL[] classPath = {new File(compilerJar).toURI().toURL()};
        Class.forName("shebangrun.jshell.record.LiveRun", true, new URLClassLoader(classPath))
                .getMethod("resume", String.class, int.class, Machine.class)
                .invoke(null, entry, position, machine);
    }
}
