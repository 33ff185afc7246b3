package shebangrun.jshell.split;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static shebangrun.Fixtures.snippet;

import org.junit.jupiter.api.Test;

class ProblemTest {
    @Test
    void dropsTheLocationOfAWrapper() {
        assertEquals("cannot find symbol", shown("cannot find symbol\n  location: class REPL.$JShell$12"));
    }

    @Test
    void keepsTheLocationOfAClassOfTheScript() {
        assertEquals("x\n  location: class A", shown("x\n  location: class REPL.$JShell$12.A"));
    }

    @Test
    void dropsTheMethodThatRunsASnippet() {
        assertEquals("a is already defined", shown("a is already defined in method do_it$()"));
    }

    @Test
    void dropsTheClassThatWrapsASnippet() {
        assertEquals("method f cannot be applied", shown("method f in class REPL.$JShell$3 cannot be applied"));
    }

    @Test
    void coversOnlyTheFirstLineOfAChunk() {
        assertEquals(3, Problem.at(Problem.Kind.ERROR, snippet("abc\nd"), "").end());
    }

    @Test
    void isLabelledByItsKind() {
        assertEquals(
                "/s:1: warning: w\na\n^\n",
                Problem.at(Problem.Kind.WARNING, snippet("a"), "w").toString());
        assertEquals(
                "/s:1: note: n\na\n^\n",
                Problem.at(Problem.Kind.NOTE, snippet("a"), "n").toString());
    }

    private static String shown(String message) {
        return Problem.of(snippet("a"), 0, 0, 1, "", message).message();
    }
}
