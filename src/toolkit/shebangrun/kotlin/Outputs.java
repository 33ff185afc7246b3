package shebangrun.kotlin;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import shebangrun.classfile.ClassFile;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Request;

/** The classes that Kotlin's compiler says it made of each source. */
final class Outputs {
    /** What -Xreport-output-files prints for a file. Build tools read it too. */
    private static final Pattern REPORTED =
            Pattern.compile("(?md)^output: [Oo]utput:\n(.*)\nSources:\n((?:/.*\n|\n)*)");

    final String otherMessages;

    private final Pairs request;
    private final Path classes;
    /** The names of the classes, by the copy of the source that the compiler read. */
    private final Map<Path, List<String>> names = new HashMap<>();

    Outputs(Pairs request, String messages) throws IOException {
        this.request = request;
        this.classes = Path.of(request.one(Request.CLASSES));
        Matcher output = REPORTED.matcher(messages);
        while (output.find()) {
            if (output.group(1).endsWith(".class") && !output.group(2).isBlank()) {
                String file = classes.toRealPath()
                        .relativize(Path.of(output.group(1)).toRealPath())
                        .toString();
                names.computeIfAbsent(Path.of(output.group(2).split("\n")[0]).toRealPath(), any -> new ArrayList<>())
                        .add(file.replaceFirst("\\.class$", "").replace('/', '.'));
            }
        }
        otherMessages = output.replaceAll("");
    }

    /** Gives each class its real file and lines. Reports the class of each script, or the main class of a program. */
    void finish(Pairs report) throws IOException {
        List<String> copies = request.all(Request.COPY);
        for (int index = 0; index < copies.size(); index++) {
            String path = request.all(Request.PATH).get(index);
            List<String> own = classesOf(copies.get(index));
            for (String name : own) {
                // An inlined class is a copy of a library's class, and keeps the library's line numbers.
                if (!name.contains("$$inlined$")) {
                    byte[] bytes = Files.readAllBytes(fileOf(name));
                    Files.write(fileOf(name), new ClassFile(bytes).relocated(path, InlinedLines.of(bytes)));
                }
            }
            if (copies.get(index).endsWith(".kts")) {
                report.add(Report.SCRIPT, own.get(0));
                report.add(Report.FILE, path);
            }
        }
        if (copies.get(0).endsWith(".kt")) {
            try (URLClassLoader loader = openClassPath()) {
                chooseMain(classesOf(copies.get(0)), loader, report);
            }
        }
    }

    /** A loader for inspecting the classes. No class is initialised. */
    private URLClassLoader openClassPath() throws IOException {
        List<URL> classPath = new ArrayList<>(List.of(classes.toUri().toURL()));
        for (String entry : request.all(Request.CLASS_PATH)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    /** An outer class comes before those inside it. */
    private List<String> classesOf(String copy) throws IOException {
        return names.getOrDefault(Path.of(copy).toRealPath(), List.of()).stream()
                .sorted(Comparator.comparing(String::length))
                .toList();
    }

    /**
     * Chooses the first class with a main method among: the class that is asked for, the class of the script's
     * top-level functions, and the script's other classes.
     */
    private void chooseMain(List<String> own, ClassLoader loader, Pairs report) throws IOException {
        List<String> candidates = new ArrayList<>(request.all(Request.MAIN));
        own.stream().filter(name -> name.endsWith("Kt")).forEach(candidates::add);
        candidates.addAll(own);
        String main = candidates.stream()
                .filter(name -> hasMain(name, loader))
                .findFirst()
                .orElse(null);
        if (main == null) {
            report.add(Report.LACKS_MAIN, !own.isEmpty());
            return;
        }
        report.add(Report.MAIN_CLASS, main);
        if (Files.exists(fileOf(main))) {
            ClassFile file = new ClassFile(Files.readAllBytes(fileOf(main)));
            Files.write(fileOf(main), file.startingWithCallOf("shebangrun.runtime.Output", "install"));
        }
    }

    private static boolean hasMain(String name, ClassLoader loader) {
        try {
            return Modifier.isStatic(
                    loader.loadClass(name).getMethod("main", String[].class).getModifiers());
        } catch (ReflectiveOperationException | LinkageError none) {
            return false;
        }
    }

    private Path fileOf(String name) {
        return classes.resolve(name.replace('.', '/') + ".class");
    }
}
