package shebangrun.jshell.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static shebangrun.Fixtures.command;

import java.util.List;
import org.junit.jupiter.api.Test;
import shebangrun.text.ScriptError;

class CommandTest {
    @Test
    void spellsOutAnAbbreviation() throws Exception {
        assertEquals("/open", parse("/o a").name());
    }

    @Test
    void refusesAnAmbiguousAbbreviation() {
        assertEquals(
                "/re is ambiguous: /reload, /reset", assertThrows(ScriptError.class, () -> parse("/re")).description);
    }

    @Test
    void keepsAnUnknownName() throws Exception {
        assertEquals("/opens", parse("/opens a").name());
    }

    @Test
    void takesTheRestOfTheLineAsItsArgument() throws Exception {
        assertEquals("a b.jsh", parse("/open  a b.jsh ").argument());
    }

    @Test
    void removesOnlyMatchingQuotes() throws Exception {
        assertEquals("a b", parse("/open \"a b\"").argument());
        assertEquals("'a\"", parse("/open 'a\"").argument());
    }

    @Test
    void splitsWordsOutsideQuotes() throws Exception {
        assertEquals(List.of("a", "b c", "d e"), parse("/drop a \"b c\" 'd e'").words());
    }

    @Test
    void exitsWithZeroByDefault() throws Exception {
        assertEquals("f(0);", parse("/exit").asCallOf("f").text());
        assertEquals("f(0);", parse("/exit // done").asCallOf("f").text());
    }

    @Test
    void exitsWithoutTheSemicolonAndTheComment() throws Exception {
        assertEquals("f(1 + 2);", parse("/exit 1 + 2; // done").asCallOf("f").text());
    }

    @Test
    void keepsSlashesInAStringOfAnExit() throws Exception {
        assertEquals("f(g(\" //\"));", parse("/exit g(\" //\")").asCallOf("f").text());
    }

    private static Command parse(String line) throws ScriptError {
        return Command.parse(command(line));
    }
}
