package shebangrun.jshell.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static shebangrun.Fixtures.source;

import java.util.List;
import java.util.Map;
import jdk.jshell.JShell;
import org.junit.jupiter.api.Test;
import shebangrun.jshell.split.Chunk;

class LineMapTest {
    private static final JShell JSHELL =
            JShell.builder().executionEngine(new StepCollector(), Map.of()).build();

    @Test
    void mapsEachLineOfAMethod() {
        String code = "void f() {\n    first();\n\n    second();\n}";
        assertEquals(4, realLineOf("first", code));
        assertEquals(6, realLineOf("second", code));
    }

    @Test
    void mapsTheLinesOfAStatement() {
        assertEquals(4, realLineOf("second", "first(\n    second());"));
    }

    @Test
    void mapsTheValueOfAVariable() {
        assertEquals(4, realLineOf("value", "int a =\n    value();"));
    }

    @Test
    void mapsALineWhoseModifiersAreBlanked() {
        assertEquals(4, realLineOf("second", "public static void f() { /* x */\n    second();\n}"));
    }

    @Test
    void mapsGeneratedCodeAboveTheSnippetToItsFirstLine() {
        assertEquals(3, realLineOf("package", "first(\n    second());"));
    }

    /** The code stands on line 3 of its script. */
    private static int realLineOf(String word, String code) {
        Chunk chunk = Chunk.of(Chunk.Kind.SNIPPET, source("\n\n" + code), 2, 2 + code.length());
        var wrapper = JSHELL.sourceCodeAnalysis().wrappers(code).get(0);
        int line = source(wrapper.wrapped()).lineAt(wrapper.wrapped().indexOf(word));
        return new LineMap(wrapper, List.of(chunk)).realLine(line);
    }
}
