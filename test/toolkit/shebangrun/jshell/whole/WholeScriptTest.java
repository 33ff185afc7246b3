package shebangrun.jshell.whole;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static shebangrun.Fixtures.source;
import static shebangrun.Fixtures.translator;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import shebangrun.exchange.Inputs;
import shebangrun.exchange.Pairs;
import shebangrun.exchange.Protocol.Answer;
import shebangrun.exchange.Protocol.Request;
import shebangrun.jshell.split.Problem;
import shebangrun.jshell.walk.Lookup;
import shebangrun.runtime.Step;

class WholeScriptTest {
    @Test
    void needsNoSessionForAMethodThatIsDeclaredFurtherDown() throws Exception {
        assertEquals("", reasonOf("int f() { return g(); }\nint g() { return 1; }\nf()"));
    }

    @Test
    void needsNoSessionForOverloadsThatCallEachOther() throws Exception {
        assertEquals("", reasonOf("int f() { return f(1); }\nint f(int a) { return a; }\nf()"));
    }

    @Test
    void needsASessionForANameThatIsDeclaredAgain() throws Exception {
        assertEquals("/s:2 declares a again", reasonOf("int a = 1;\nint a = 2;"));
    }

    @Test
    void needsASessionForATemporaryVariable() throws Exception {
        assertEquals("/s:2 uses $1", reasonOf("1 + 1\nint a = $1;"));
    }

    @Test
    void needsASessionForDrop() throws Exception {
        assertEquals("/s:2 uses /drop", reasonOf("int a;\n/drop a"));
    }

    @Test
    void needsASessionForAnExitWithAnErrorAboveMoreCode() throws Exception {
        assertEquals("/s:1 has an error, so the script does not end there", reasonOf("/exit absent\n\nint a;"));
    }

    @Test
    void refusesAStatementAboveItsDeclaration() throws Exception {
        assertEquals(List.of("/s:1"), errorsOf("f()\nvoid f() {}"));
    }

    @Test
    void reportsAMissingSupertypeOnce() throws Exception {
        assertEquals(
                List.of("/s:1"), errorsOf("class A extends Absent { void f() { inherited(); } }\nnew A().other()"));
    }

    @Test
    void reportsNoUseOfADeclarationThatDoesNotParse() throws Exception {
        assertEquals(List.of("/s:1"), errorsOf("int a = 1 +* 2;\nint b = a;"));
    }

    @Test
    void allowsAMissingNameInAMethodThatNothingCalls() throws Exception {
        assertEquals(List.of(), errorsOf("void f() { absent(); }"));
    }

    @Test
    void leavesOutOfAClassTheLinesThatTheRequestCallsDirectives() throws Exception {
        Pairs question = new Pairs();
        question.add(Request.NAME, "Tool");
        question.add(Request.DIRECTIVE, "^//CDS$");
        Pairs answer = new Pairs();
        checked("//CDS\n//CDS stays\n/set feedback silent\nvoid f() {}").writeAsClass(question, answer);
        String text = answer.one(Answer.TEXT);
        assertEquals(
                "public class Tool {\n    //CDS stays\n    static void f() {}\n",
                text.substring(0, text.indexOf("{}") + 3));
    }

    private static String reasonOf(String text) throws Exception {
        return checked(text)
                .reason()
                .map(reason -> reason.chunk().place() + " " + reason.text())
                .orElse("");
    }

    private static List<String> errorsOf(String text) throws Exception {
        return checked(text).problems.stream()
                .filter(Problem::isError)
                .map(error -> error.chunk().place())
                .toList();
    }

    private static WholeScript checked(String text) throws Exception {
        Pairs request = new Pairs();
        request.add(Request.SCRIPT, "/s");
        request.add(Request.DIRECTORY, "/");
        request.add(
                Request.RUNTIME,
                Path.of(Step.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()));
        ReadScript script =
                ReadScript.of(request, source(text), new Inputs(new Pairs()), Lookup.DIRECT, options -> translator());
        return new WholeScript(script.parts.get(0), script.translator).check();
    }
}
