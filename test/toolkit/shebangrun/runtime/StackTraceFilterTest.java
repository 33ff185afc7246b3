package shebangrun.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;

class StackTraceFilterTest {
    @Test
    void dropsAFrameOfTheToolkit() {
        assertNull(StackTraceFilter.tidy("\tat shebangrun.runtime.TapePlayer.run(TapePlayer.java:1)"));
    }

    @Test
    void dropsTheFrameOfACallerClass() {
        assertNull(StackTraceFilter.tidy("\t\tat REPL.$JShell$12$$Call3.run(Unknown Source)\n"));
    }

    @Test
    void showsOnlyThePlaceOfAStatement() {
        assertEquals("\tat /s:3", StackTraceFilter.tidy("\tat REPL.$JShell$12.do_it$(/s:3)"));
        assertEquals("\tat /s:3", StackTraceFilter.tidy("\tat REPL.$JShell$12.do_it$Aux(/s:3)"));
    }

    @Test
    void showsAMethodWithoutItsWrapper() {
        assertEquals("\tat f(/s:3)", StackTraceFilter.tidy("\tat REPL.$JShell$12B.f(/s:3)"));
    }

    @Test
    void showsAnExceptionClassWithoutItsWrapper() {
        assertEquals("Oops: x", StackTraceFilter.tidy("REPL.$JShell$12$Oops: x"));
    }

    @Test
    void keepsTheFrameOfALibrary() {
        assertEquals("\tat a.B.c(B.java:1)", StackTraceFilter.tidy("\tat a.B.c(B.java:1)"));
    }
}
