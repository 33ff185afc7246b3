package shebangrun.jshell.split;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static shebangrun.Fixtures.source;

import java.util.List;
import org.junit.jupiter.api.Test;

class GuessTest {
    @Test
    void endsAtASemicolonOrABrace() {
        assertEquals(List.of("a();", "class B {}"), guesses("a();\nclass B {}"));
    }

    @Test
    void addsASemicolonAfterANameOrABracket() {
        assertEquals(List.of("a = b;", "f();", "c[0];"), guesses("a = b\nf()\nc[0]"));
    }

    @Test
    void addsASemicolonAfterALiteral() {
        assertEquals(List.of("\"a\";", "'b';", "1.;"), guesses("\"a\"\n'b'\n1."));
    }

    @Test
    void addsASemicolonAfterAnIncrementOrAWildcard() {
        assertEquals(List.of("a++;", "b--;", "import c.*;"), guesses("a++\nb--\nimport c.*"));
    }

    @Test
    void addsTheSemicolonBeforeAComment() {
        assertEquals(List.of("f(); // x"), guesses("f() // x"));
    }

    @Test
    void goesOnAfterAnOperator() {
        assertEquals(List.of("a +\nb *\nc;"), guesses("a +\nb *\nc"));
    }

    @Test
    void goesOnAfterTheDotOfAMember() {
        assertEquals(List.of("a.\nb;"), guesses("a.\nb"));
    }

    @Test
    void leavesOutCommandsAndUnfinishedCode() {
        assertEquals(List.of("a;"), guesses("/open x\na\nb +"));
    }

    @Test
    void leavesOutASnippetThatNeedsASemicolonInside() {
        assertEquals(List.of(), guesses("if (a) b()\nelse c()"));
    }

    private static List<String> guesses(String text) {
        return Guess.snippetsIn(source(text)).stream()
                .map(chunk -> chunk.text().strip())
                .toList();
    }
}
