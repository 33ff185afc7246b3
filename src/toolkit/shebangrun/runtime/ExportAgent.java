package shebangrun.runtime;

import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.util.jar.JarFile;
import java.util.zip.ZipException;

/** Runs before an exported script, in its JVM, and gives it the class path that it had in a run. */
public final class ExportAgent {
    private ExportAgent() {}

    public static void agentmain(String options, Instrumentation instrumentation)
            throws IOException, URISyntaxException, ReflectiveOperationException {
        Agent.premain(options, instrumentation);
        // Libraries that scan for classes read this property.
        StringBuilder property = new StringBuilder(System.getProperty("java.class.path"));
        for (String entry : Unpacker.classPathOf(Unpacker.ownJar())) {
            try (JarFile jar = new JarFile(entry, false)) {
                instrumentation.appendToSystemClassLoaderSearch(jar);
            } catch (ZipException damaged) {
                // A normal run skips a damaged jar too.
            }
            property.append(File.pathSeparatorChar).append(entry);
        }
        System.setProperty("java.class.path", property.toString());
        ExportedMain.stepAside();
    }
}
