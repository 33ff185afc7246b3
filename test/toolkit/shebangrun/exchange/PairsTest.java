package shebangrun.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shebangrun.exchange.Protocol.Engine;
import shebangrun.exchange.Protocol.Report;
import shebangrun.exchange.Protocol.Request;

class PairsTest {
    @Test
    void encodesEachFieldWithANul() {
        Pairs pairs = new Pairs();
        pairs.add(Request.CLASS_PATH, "a.jar");
        pairs.add(Report.GOES_LIVE, true);
        assertEquals("class-path\0a.jar\0goes-live\0true\0", pairs.encoded());
    }

    @Test
    void encodesNothingAsAnEmptyText() {
        assertEquals("", new Pairs().encoded());
    }

    @Test
    void turnsANulInAValueIntoASpace() {
        Pairs pairs = new Pairs();
        pairs.add(Report.ERRORS, "a\0b");
        assertEquals("a b", pairs.one(Report.ERRORS));
    }

    @Test
    void spellsAFixedValueInLowerCase() {
        Pairs pairs = new Pairs();
        pairs.add(Report.ENGINE, Engine.JSHELL);
        assertEquals("jshell", pairs.one(Report.ENGINE));
        assertTrue(pairs.has(Report.ENGINE, Engine.JSHELL));
        assertFalse(pairs.has(Report.ENGINE, Engine.JAVAC));
    }

    @Test
    void keepsTheOrderOfARepeatedKey() throws Exception {
        assertEquals(
                List.of("b", "a"), read("option\0b\0main\0M\0option\0a\0\0n\0").all(Request.OPTION));
    }

    @Test
    void doesNotTakeAValueForAKey() throws Exception {
        assertEquals(List.of(), read("option\0main\0\0n\0").all(Request.MAIN));
    }

    @Test
    void readsAFileWhoseLastValueIsEmpty(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("request"), "text\0\0");
        assertEquals(List.of(""), Pairs.read(file).all(Request.TEXT));
    }

    @Test
    void readsAQuestionAsUtf8() throws Exception {
        assertEquals("é", read("text\0é\0\0n\0").one(Request.TEXT));
    }

    @Test
    void readsOneQuestionAtATime() throws Exception {
        assertEquals(
                "text\0a\0\0first\0",
                read("text\0a\0\0first\0text\0b\0\0second\0").encoded());
    }

    @Test
    void failsOnAQuestionThatIsCutShort() {
        assertThrows(EOFException.class, () -> read("text\0a\0"));
    }

    @Test
    void endsAnAnswerWithTheNumberOfItsQuestion() throws Exception {
        Pairs answer = new Pairs();
        answer.endAsAnswerTo(read("text\0a\0\0n\0"));
        assertEquals("\0n\0", answer.encoded());
    }

    @Test
    void reportsABadOptionWithoutThePrefixOfJavac() {
        Pairs report = new Pairs();
        report.refuse(new IllegalArgumentException("error: invalid flag: -z"));
        assertEquals("javac says: invalid flag: -z", report.one(Report.BAD_OPTION));
    }

    private static Pairs read(String stream) throws IOException {
        return Pairs.readQuestion(new ByteArrayInputStream(stream.getBytes(StandardCharsets.UTF_8)));
    }
}
