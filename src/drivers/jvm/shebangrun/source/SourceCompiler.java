package shebangrun.source;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import shebangrun.classfile.ClassFile;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.text.ScriptError;
import shebangrun.text.Source;

/** Compiles a Java script, whatever its file and classes are called, with the sources beside it that it uses. */
public final class SourceCompiler implements TaskListener {
    private final Source script;
    private final Path classes;
    private final Pairs report;
    private final Inputs inputs;
    /** The source of each class file. */
    private final Map<Path, String> generated = new LinkedHashMap<>();

    private final List<String> mainClasses = new ArrayList<>();
    private Elements elements;

    private SourceCompiler(Source script, Path classes, Pairs report) {
        this.script = script;
        this.classes = classes;
        this.report = report;
        this.inputs = new Inputs(report);
    }

    /** Takes the cache entry, which holds the request and the source, and the file for the report. */
    public static void main(String[] words) throws IOException {
        Path entry = Path.of(words[0]);
        Pairs request = Pairs.read(entry.resolve("request"));
        Pairs report = new Pairs();
        try {
            Source script = Source.decode(request.one("script"), Files.readAllBytes(entry.resolve("source")));
            new SourceCompiler(script, Files.createDirectory(entry.resolve("classes")), report).compile(request);
        } catch (ScriptError error) {
            report.add("errors", error.getMessage());
        } catch (IllegalArgumentException badOption) {
            report.refuse(badOption);
        }
        report.write(Path.of(words[1]));
    }

    private void compile(Pairs request) throws ScriptError, IOException {
        Path sourceRoot = sourceRoot();
        List<String> classPath = new ArrayList<>(List.of(classes.toString()));
        classPath.addAll(request.all("class-path"));
        List<String> options =
                new ArrayList<>(List.of("-g", "-d", classes.toString(), "-cp", String.join(":", classPath)));
        options.addAll(request.all("option"));

        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(sourceRoot));
        StringWriter output = new StringWriter();
        JavacTask task = (JavacTask)
                compiler.getTask(output, inputs.watch(files), null, options, null, List.of(new ScriptFile()));
        task.addTaskListener(this);
        elements = task.getElements();
        if (!task.call()) {
            throw new ScriptError(output.toString());
        }
        if (mainClasses.isEmpty() && !generated.isEmpty()) {
            throw new ScriptError(script.path + ":1: error: no class has a main method\n");
        }
        // Stack traces would show only the last part of the path.
        for (Map.Entry<Path, String> file : generated.entrySet()) {
            Files.write(
                    file.getKey(),
                    new ClassFile(Files.readAllBytes(file.getKey())).relocated(file.getValue(), line -> line));
        }
        mainClasses.forEach(name -> report.add("main-class", name));
        report.add("warnings", output);
        request.all("class-path").forEach(path -> inputs.classPathEntry(Path.of(path)));
        inputs.compilerOptions(options);
        inputs.reportClassPath();
        inputs.searchedFolders(sourceRoot).forEach(folder -> inputs.listing(folder, ".java"));
    }

    /** The script's folder, or the folder above its package if it stands in one of that name. */
    private Path sourceRoot() {
        Path folder = Path.of(script.path).getParent();
        Matcher declaration = Pattern.compile("(?m)^package\\s+([\\w.]+)\\s*;").matcher(script.text);
        String packagePath = declaration.find() ? "/" + declaration.group(1).replace('.', '/') : "";
        String path = folder.toString();
        return path.endsWith(packagePath)
                ? Path.of(path.substring(0, path.length() - packagePath.length()) + "/")
                : folder;
    }

    @Override
    public void finished(TaskEvent event) {
        if (event.getKind() == TaskEvent.Kind.PARSE
                && !event.getSourceFile().getName().equals(script.path)) {
            inputs.file(Path.of(event.getSourceFile().getName()));
        } else if (event.getKind() == TaskEvent.Kind.GENERATE) {
            TypeElement type = event.getTypeElement();
            String name = elements.getBinaryName(type).toString();
            String source = event.getSourceFile().getName();
            Path file = classes.resolve(name.replace('.', '/') + ".class");
            if (Files.exists(file)) {
                generated.put(file, source);
            }
            if (source.equals(script.path) && type.getNestingKind() == NestingKind.TOP_LEVEL && hasMain(type)) {
                mainClasses.add(name);
            }
        }
    }

    private boolean hasMain(TypeElement type) {
        return elements.getAllMembers(type).stream()
                .anyMatch(member -> member instanceof ExecutableElement method
                        && method.toString().matches("main\\((java\\.lang\\.String(\\[]|\\.\\.\\.))?\\)")
                        && !method.getModifiers().contains(Modifier.PRIVATE));
    }

    /** The script under its real path, free of the rule that a public class is named after its file. */
    private final class ScriptFile extends SimpleJavaFileObject {
        ScriptFile() {
            // The class of a compact source file gets this name.
            super(URI.create("script:///Script$.java"), JavaFileObject.Kind.SOURCE);
        }

        @Override
        public String getName() {
            return script.path;
        }

        @Override
        public CharSequence getCharContent(boolean ignoresEncodingErrors) {
            return script.text;
        }

        @Override
        public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
            return kind == JavaFileObject.Kind.SOURCE && !simpleName.matches("(module|package)-info");
        }
    }
}
