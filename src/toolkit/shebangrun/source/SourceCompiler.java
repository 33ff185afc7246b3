package shebangrun.source;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import shebangrun.classfile.ClassFile;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Request;
import shebangrun.runtime.RunProtocol;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Compiles a Java script, whatever its file and classes are called, with the sources beside it that it uses. */
public final class SourceCompiler implements TaskListener {
    private final Pairs request;
    private final Pairs report;
    private final Inputs inputs;
    private final Path classes;
    private final List<SourceFile> sources = new ArrayList<>();
    /** The source of each class, by its binary name. */
    private final Map<String, String> generated = new LinkedHashMap<>();
    /** The class to run, then its superclasses, which the JVM initialises first. */
    private final List<String> mainClasses = new ArrayList<>();

    private JavacTask task;
    private CompilationUnitTree scriptUnit;
    private List<String> options;
    private boolean hasChosenMain;

    private SourceCompiler(Pairs request, Pairs report, Path classes) {
        this.request = request;
        this.report = report;
        this.inputs = new Inputs(report);
        this.classes = classes;
    }

    /** Takes the cache entry, which holds the request and the source, and the file for the report. */
    public static void main(String[] words) throws IOException {
        Path entry = Path.of(words[0]);
        Pairs request = Pairs.read(entry.resolve(RunProtocol.REQUEST_FILE));
        Pairs report = new Pairs();
        try {
            Source script = Source.decode(
                    request.one(Request.SCRIPT), Files.readAllBytes(entry.resolve(RunProtocol.SOURCE_FILE)));
            new SourceCompiler(request, report, Files.createDirectories(entry.resolve(RunProtocol.CLASSES_FOLDER)))
                    .compile(script);
        } catch (ScriptError error) {
            report.add(Report.ERRORS, error.getMessage());
        } catch (IllegalArgumentException badOption) {
            report.refuse(badOption);
        }
        report.write(Path.of(words[1]));
    }

    private void compile(Source script) throws ScriptError, IOException {
        List<String> classPath = new ArrayList<>(List.of(classes.toString()));
        classPath.addAll(request.all(Request.CLASS_PATH));
        options = new ArrayList<>(List.of("-d", classes.toString(), "-cp", String.join(":", classPath)));
        options.addAll(request.all(Request.OPTION));
        sources.add(new SourceFile(script));
        for (String path : request.all(Request.SOURCE)) {
            sources.add(new SourceFile(Source.decode(path, Files.readAllBytes(Path.of(path)))));
        }

        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Path sourceRoot = Path.of(request.one(Request.SOURCE_ROOT));
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(sourceRoot));
        StringWriter output = new StringWriter();
        task = (JavacTask) compiler.getTask(output, inputs.watch(files), null, options, null, sources);
        task.addTaskListener(this);
        if (!task.call()) {
            report.add(Report.ERRORS, output);
            return;
        }
        if (mainClasses.isEmpty()
                && !generated.isEmpty()
                && request.all(Request.LIBRARY).isEmpty()) {
            String example = new EntryPoints(options).example();
            report.add(Report.ERRORS, script.path + ":1: error: no class has a main method, such as " + example + "\n");
            return;
        }
        finishClasses();
        report.add(Report.WARNINGS, output);
        request.all(Request.CLASS_PATH).forEach(path -> inputs.classPathEntry(Path.of(path)));
        inputs.reportClassPath();
        inputs.searchedFolders(sourceRoot).forEach(folder -> inputs.listing(folder, ".java"));
    }

    private void finishClasses() throws IOException {
        for (Map.Entry<String, String> origin : generated.entrySet()) {
            // javac records only the file's name, and stack traces should show its path.
            rewrite(origin.getKey(), file -> file.relocated(origin.getValue(), line -> line));
        }
        if (!mainClasses.isEmpty()) {
            // The class installs our stdout itself, so the JVM can start it directly, and stack traces have no frame of
            // ours.
            for (String name : mainClasses) {
                rewrite(name, file -> file.startingWithCallOf("shebangrun.runtime.Output", "install"));
            }
            report.add(Report.MAIN_CLASS, mainClasses.get(0));
        }
    }

    private void rewrite(String className, Function<ClassFile, byte[]> change) throws IOException {
        Path file = classes.resolve(className.replace('.', '/') + ".class");
        if (Files.exists(file)) {
            Files.write(file, change.apply(new ClassFile(Files.readAllBytes(file))));
        }
    }

    @Override
    public void started(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.ANALYZE && !hasChosenMain) {
            hasChosenMain = true;
            chooseMain(task.getElements());
        }
    }

    @Override
    public void finished(TaskEvent event) {
        String source =
                event.getSourceFile() == null ? "" : event.getSourceFile().getName();
        if (event.getKind() == TaskEvent.Kind.PARSE) {
            noteParsed(source, event.getCompilationUnit());
        } else if (event.getKind() == TaskEvent.Kind.ANNOTATION_PROCESSING) {
            report.add(Report.RAN_PROCESSORS, "true");
        } else if (event.getKind() == TaskEvent.Kind.GENERATE) {
            generated.put(
                    task.getElements().getBinaryName(event.getTypeElement()).toString(), source);
        }
    }

    private void noteParsed(String source, CompilationUnitTree unit) {
        sources.stream().filter(file -> file.getName().equals(source)).forEach(SourceFile::markParsed);
        if (source.equals(request.one(Request.SCRIPT))) {
            scriptUnit = unit;
        } else if (!Path.of(source).startsWith(classes)) {
            inputs.file(Path.of(source));
        }
    }

    /**
     * Chooses the first class with a main method among: the class that is asked for, the script's first class (as the
     * JDK does), the class named after the file, the script's other classes, and the classes of other sources.
     */
    private void chooseMain(Elements elements) {
        List<TypeElement> declared = scriptUnit.getTypeDecls().stream()
                .filter(ClassTree.class::isInstance)
                .map(type ->
                        (TypeElement) Trees.instance(task).getElement(new TreePath(new TreePath(scriptUnit), type)))
                .toList();
        String stem = SourceFile.stemOf(request.one(Request.SCRIPT));
        List<TypeElement> candidates = new ArrayList<>();
        for (String name : request.all(Request.MAIN)) {
            candidates.add(elements.getTypeElement(name));
            candidates.add(elements.getTypeElement(name.replace('$', '.')));
        }
        declared.stream().limit(1).forEach(candidates::add);
        declared.stream()
                .filter(type -> type != null && type.getSimpleName().contentEquals(stem))
                .forEach(candidates::add);
        candidates.addAll(declared);
        request.all(Request.OTHER_CLASS).forEach(name -> candidates.add(elements.getTypeElement(name)));
        EntryPoints entryPoints = new EntryPoints(options);
        TypeElement chosen = candidates.stream()
                .filter(type -> type != null && entryPoints.isIn(type, elements))
                .findFirst()
                .orElse(null);
        while (chosen != null) {
            mainClasses.add(elements.getBinaryName(chosen).toString());
            chosen = (TypeElement) task.getTypes().asElement(chosen.getSuperclass());
        }
    }
}
