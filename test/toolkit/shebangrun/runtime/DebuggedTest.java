package shebangrun.runtime;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class DebuggedTest {
    @Test
    void knowsEachWayToLoadTheDebugger() {
        assertTrue(Debugged.isAmong(List.of("-ea", "-agentlib:jdwp=server=y")));
        assertTrue(Debugged.isAmong(List.of("-Xrunjdwp:server=y")));
        assertTrue(Debugged.isAmong(List.of("-agentpath:/jdk/libjdwp.so=server=y")));
    }

    @Test
    void takesNoOtherAgentForTheDebugger() {
        assertFalse(Debugged.isAmong(List.of("-agentlib:jdwpx", "-Dx=-agentlib:jdwp")));
    }
}
