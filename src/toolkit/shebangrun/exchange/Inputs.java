package shebangrun.exchange;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import shebangrun.exchange.Protocol.Report;

/** Reports the files that a compilation depends on, so that the planner can tell when to compile again. */
public final class Inputs {
    private final Pairs report;
    private final Set<Path> classPath = new LinkedHashSet<>();
    private final Set<String> searchedPackages = new LinkedHashSet<>();
    private boolean findsSourcesOnClassPath;

    public Inputs(Pairs report) {
        this.report = report;
    }

    /** A file that was read. */
    public void file(Path path) {
        report.add(Report.FILE, path);
    }

    /** A path whose content does not matter, only whether it exists and what its real path is. */
    public void place(Path path) {
        report.add(Report.PLACE, path);
    }

    public Path absolute(Path path) {
        if (!path.isAbsolute()) {
            place(Path.of("."));
        }
        return path.toAbsolutePath();
    }

    public void classPathEntry(Path entry) {
        if (classPath.add(entry) && Files.isRegularFile(entry)) {
            referencedJars(entry).forEach(this::classPathEntry);
        }
    }

    /** Returns the files of a folder that have the suffix, and reports that the result depends on that list. */
    public List<Path> listing(Path folder, String suffix) {
        report.add(Report.LISTING, folder.resolve(suffix));
        String[] names = folder.toFile().list((parent, name) -> name.endsWith(suffix));
        return names == null
                ? List.of()
                : List.of(names).stream().sorted().map(folder::resolve).toList();
    }

    /** Notes the module path among a compiler's options, because an /env command may have added it. */
    public void compilerOptions(List<String> options) {
        options.stream()
                .filter(option -> option.startsWith("--module-path="))
                .forEach(option -> report.add(Report.PATH_OPTION, option));
    }

    /**
     * Notes the packages that javac looks for, so that only those are listed in a class path folder, which may be as
     * large as a home directory.
     */
    public StandardJavaFileManager watch(StandardJavaFileManager manager) {
        Thread compiling = Thread.currentThread();
        InvocationHandler handler = (proxy, method, arguments) -> {
            // JShell indexes every class in the background, for completions that no script needs.
            if (Thread.currentThread() != compiling && method.getName().equals("getLocationAsPaths")) {
                return List.of();
            }
            // A script runs on the class path, so it is no part of a module that is declared beside it.
            if (method.getName().equals("getJavaFileForInput")
                    && arguments[0] == StandardLocation.SOURCE_PATH
                    && arguments[1].equals("module-info")) {
                return null;
            }
            if (method.getName().equals("list") && arguments[0] == StandardLocation.CLASS_PATH) {
                searchedPackages.add((String) arguments[1]);
                findsSourcesOnClassPath |= ((Set<?>) arguments[2]).contains(JavaFileObject.Kind.SOURCE);
            }
            if (method.getName().equals("getFileForInput") && arguments[0] instanceof StandardLocation location) {
                noteResource(manager, location, (String) arguments[1], (String) arguments[2]);
            }
            try {
                return method.invoke(manager, arguments);
            } catch (InvocationTargetException wrapped) {
                throw wrapped.getCause();
            }
        };
        Class<?>[] type = {StandardJavaFileManager.class};
        return (StandardJavaFileManager) Proxy.newProxyInstance(Inputs.class.getClassLoader(), type, handler);
    }

    /** A resource that a processor asks for may appear in any folder of the search path, so each folder is noted. */
    private void noteResource(StandardJavaFileManager manager, StandardLocation location, String pack, String name) {
        if (location.isOutputLocation() || location.isModuleOrientedLocation() || !manager.hasLocation(location)) {
            return;
        }
        for (Path root : manager.getLocationAsPaths(location)) {
            if (Files.isDirectory(root)) {
                file(root.resolve(pack.replace('.', File.separatorChar)).resolve(name));
            }
        }
    }

    /** The folders below a root that hold the packages which javac looked for. */
    public List<Path> searchedFolders(Path root) {
        return searchedPackages.stream()
                .filter(name -> !name.matches("java(\\..*)?|REPL"))
                .map(name -> root.resolve(name.replace('.', File.separatorChar)))
                .toList();
    }

    public void reportClassPath() {
        for (Path entry : classPath) {
            if (!Files.isDirectory(entry)) {
                file(entry);
                continue;
            }
            place(entry);
            for (String suffix : findsSourcesOnClassPath ? List.of(".class", ".java") : List.of(".class")) {
                searchedFolders(entry).forEach(folder -> listing(folder, suffix).forEach(this::file));
            }
        }
    }

    private static List<Path> referencedJars(Path jar) {
        List<Path> referenced = new ArrayList<>();
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Manifest manifest = file.getManifest();
            String list = manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
            for (String reference : list == null ? new String[0] : list.trim().split("\\s+")) {
                referenced.add(Path.of(jar.toUri().resolve(reference)).normalize());
            }
        } catch (IOException | RuntimeException unreadable) {
            // javac reports an unreadable jar itself, if it needs the jar.
        }
        return referenced;
    }
}
