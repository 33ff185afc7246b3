package shebangrun.jshell.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shebangrun.Fixtures.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.text.ScriptError;

class EnvironmentTest {
    @TempDir
    Path folder;

    @Test
    void takesAValueAfterAnEqualsSignOrASpace() throws Exception {
        assertEquals(
                List.of("--add-modules=a", "--add-modules=b"),
                parse("--add-modules=a -add-m b").moduleOptions());
    }

    @Test
    void exportsToTheScriptByDefault() throws Exception {
        assertEquals(
                List.of("--add-exports=m/p=ALL-UNNAMED", "--add-exports=m/p=n"),
                parse("--add-exports m/p --add-exports m/p=n").moduleOptions());
    }

    @Test
    void findsAClassPathEntryBesideTheScript() throws Exception {
        Path jar = Files.createFile(folder.resolve("a.jar")).toRealPath();
        assertEquals(List.of(jar), parse("-c :a.jar").classPath());
    }

    @Test
    void expandsAStarToTheJarsInOrder() throws Exception {
        for (String name : List.of("b.jar", "a.jar", "c.txt")) {
            Files.createFile(folder.resolve(name));
        }
        assertEquals(
                "[a.jar, b.jar]",
                parse("--class-path *").classPath().stream()
                        .map(Path::getFileName)
                        .toList()
                        .toString());
    }

    @Test
    void refusesAMissingEntry() {
        assertThrows(Locator.Missing.class, () -> parse("--class-path absent.jar"));
    }

    @Test
    void refusesAnOptionWithoutAValue() {
        assertEquals("option -c needs a value", assertThrows(ScriptError.class, () -> parse("-c")).description);
    }

    @Test
    void refusesAnAmbiguousOption() {
        assertTrue(assertThrows(ScriptError.class, () -> parse("--add a"))
                .description
                .startsWith("unknown option --add;"));
    }

    @Test
    void refusesAnOptionWithoutADash() {
        assertTrue(assertThrows(ScriptError.class, () -> parse("class-path ."))
                .description
                .startsWith("unknown option class-path;"));
    }

    private Environment parse(String options) throws ScriptError {
        Inputs inputs = new Inputs(new Pairs());
        return Environment.parse(Command.parse(command("/env " + options)), new Locator(inputs, "/s", folder), inputs);
    }
}
