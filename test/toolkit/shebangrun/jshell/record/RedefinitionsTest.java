package shebangrun.jshell.record;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import shebangrun.runtime.Step;

class RedefinitionsTest {
    private static final String ONE = "REPL.$JShell$1";

    private static final String TWO = "REPL.$JShell$2";

    @Test
    void needsTheAgentForAClassThatHasRun() {
        assertTrue(Redefinitions.of(
                List.of(step(Step.LOAD, ONE, ""), step(Step.RUN, ONE, ""), step(Step.REDEFINE, ONE, ""))));
    }

    @Test
    void needsTheAgentForAClassThatAStatementMentions() {
        assertTrue(Redefinitions.of(List.of(
                step(Step.LOAD, TWO, "REPL/$JShell$1"), step(Step.RUN, TWO, ""), step(Step.REDEFINE, ONE, ""))));
    }

    @Test
    void needsNoAgentForAClassThatNothingHasReached() {
        assertFalse(Redefinitions.of(
                List.of(step(Step.LOAD, TWO, ""), step(Step.RUN, TWO, ""), step(Step.REDEFINE, ONE, ""))));
    }

    @Test
    void forgetsWhatHasRunAtAReset() {
        assertFalse(Redefinitions.of(
                List.of(step(Step.RUN, ONE, ""), step(Step.RESET, "", ""), step(Step.REDEFINE, ONE, ""))));
    }

    private static Step step(char kind, String name, String classText) {
        return Step.ofText(kind, name, "", classText);
    }
}
