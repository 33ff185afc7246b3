package shebangrun.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class StepTest {
    @Test
    void isReadBackAsItWasWritten() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Step.ofText(Step.RUN, "é", "", "text").writeTo(new DataOutputStream(out));
        ByteBuffer tape = ByteBuffer.wrap(out.toByteArray());
        Step step = Step.readFrom(tape);
        assertEquals(List.of(Step.RUN, "é", "", "text"), List.of(step.kind, step.name, step.detail, step.text()));
        assertFalse(tape.hasRemaining());
    }
}
