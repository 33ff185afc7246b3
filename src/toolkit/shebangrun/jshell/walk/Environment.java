package shebangrun.jshell.walk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import shebangrun.exchange.Inputs;
import shebangrun.jshell.split.Chunk;
import shebangrun.text.ScriptError;

/** The options of an /env or /reset command. */
public record Environment(List<Path> classPath, List<String> moduleOptions) {
    private static final List<String> NAMES = List.of("class-path", "module-path", "add-modules", "add-exports");

    static Environment parse(Command command, Locator locator, Inputs inputs) throws ScriptError {
        Environment environment = new Environment(new ArrayList<>(), new ArrayList<>());
        for (Iterator<String> words = command.words().iterator(); words.hasNext(); ) {
            String[] option = words.next().split("=", 2);
            List<String> meant = NAMES.stream()
                    .filter(name -> name.startsWith(option[0].replaceFirst("^--?", "")))
                    .toList();
            if (!option[0].startsWith("-") || meant.size() != 1) {
                throw command.chunk().error("unknown option " + option[0] + "; use --" + String.join(", --", NAMES));
            }
            if (option.length == 1 && !words.hasNext()) {
                throw command.chunk().error("option " + option[0] + " needs a value");
            }
            String value = option.length == 2 ? option[1] : words.next();
            switch (meant.get(0)) {
                case "class-path" -> environment.classPath.addAll(paths(value, command.chunk(), locator, inputs));
                case "module-path" -> {
                    List<String> entries = paths(value, command.chunk(), locator, inputs).stream()
                            .map(Path::toString)
                            .toList();
                    environment.moduleOptions.add("--module-path=" + String.join(":", entries));
                }
                case "add-exports" ->
                    environment.moduleOptions.add(
                            "--add-exports=" + value + (value.contains("=") ? "" : "=ALL-UNNAMED"));
                default -> environment.moduleOptions.add("--add-modules=" + value);
            }
        }
        return environment;
    }

    private static List<Path> paths(String list, Chunk command, Locator locator, Inputs inputs) throws ScriptError {
        List<Path> paths = new ArrayList<>();
        for (String entry : list.split(":")) {
            if (entry.equals("*") || entry.endsWith("/*")) {
                Path folder = locator.find(entry.substring(0, entry.length() - 1) + ".", command, Files::isDirectory);
                paths.addAll(inputs.listing(folder, ".jar"));
            } else if (!entry.isEmpty()) {
                paths.add(locator.find(entry, command, Files::exists));
            }
        }
        return paths;
    }
}
