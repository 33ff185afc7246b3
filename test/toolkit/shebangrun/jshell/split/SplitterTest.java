package shebangrun.jshell.split;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shebangrun.Fixtures.source;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import shebangrun.jshell.evaluate.Evaluator;

class SplitterTest {
    private static final Evaluator JSHELL = new Evaluator(List.of(), List.of(), manager -> manager);

    @Test
    void findsNothingInCommentsAndBlanks() {
        assertEquals(List.of(), split("// a\n /* b */\n"));
    }

    @Test
    void cutsTwoStatementsOnOneLine() {
        assertEquals(List.of("a();", "b();"), split("a(); b();"));
    }

    @Test
    void endsASnippetAtTheEndOfALineWithoutASemicolon() {
        assertEquals(List.of("int a = 1;", "b()"), split("int a = 1\nb()"));
    }

    @Test
    void keepsAClassWhole() {
        assertEquals(List.of("class A {\nint b;\n}", "c();"), split("class A {\nint b;\n}\nc();"));
    }

    @Test
    void continuesAtALeadingDot() {
        assertEquals(List.of("a()\n.b()"), split("a()\n.b()"));
    }

    @Test
    void continuesPastACommentLine() {
        assertEquals(List.of("a()\n// x\n.b()"), split("a()\n// x\n.b()"));
    }

    @Test
    void doesNotContinueAtAFraction() {
        assertEquals(List.of("a()", ".5"), split("a()\n.5"));
    }

    @Test
    void continuesAtABinaryOperator() {
        for (String operator : List.of("*", "/", "%", "&&", "||", "^", "==", "!=", "+=", ">", "<", "instanceof")) {
            assertEquals(List.of("a\n" + operator + " b"), split("a\n" + operator + " b"));
        }
    }

    @Test
    void doesNotContinueAtASign() {
        assertEquals(List.of("a", "-b"), split("a\n-b"));
    }

    @Test
    void doesNotContinueAtAGenericMethod() {
        assertEquals(List.of("a()", "<T> void f() {}"), split("a()\n<T> void f() {}"));
    }

    @Test
    void continuesAtElse() {
        assertEquals(List.of("if (a) {}\nelse {}"), split("if (a) {}\nelse {}"));
    }

    @Test
    void addsAMissingSemicolonBeforeElse() {
        assertEquals(List.of("if (a) b()\n;else c();"), split("if (a) b()\nelse c()"));
    }

    @Test
    void doesNotContinueAtANameThatStartsLikeElse() {
        assertEquals(List.of("a()", "elsewhere()"), split("a()\nelsewhere()"));
    }

    @Test
    void continuesAtCatchAndFinally() {
        String code = "try {} catch (A a) {}\ncatch (B b) {}\nfinally {}";
        assertEquals(List.of(code), split(code));
    }

    @Test
    void keepsAnAnnotationWithItsDeclaration() {
        assertEquals(List.of("@A(1)\nvoid f() {}"), split("@A(1)\nvoid f() {}"));
    }

    @Test
    void takesACommandToTheEndOfItsLine() {
        assertEquals(List.of("a", "/open b c", "d"), split("a\n/open b c\nd"));
        assertEquals(Chunk.Kind.COMMAND, chunks("/open b").get(0).kind());
    }

    @Test
    void marksAnOpenBraceAsUnfinished() {
        assertEquals(Chunk.Kind.UNFINISHED, chunks("class A {\nint b;\n").get(0).kind());
    }

    @Test
    void marksAnOpenCommentAsUnfinished() {
        assertEquals(Chunk.Kind.UNFINISHED, chunks("a()\n/* b").get(1).kind());
    }

    @Test
    void suspectsASignBelowAnOpenExpression() {
        assertTrue(looksLikeContinuation("int a = 1\n+ 2"));
        assertTrue(looksLikeContinuation("int a = 1\n- 2"));
    }

    @Test
    void suspectsNoSignBelowASemicolonOrABlock() {
        assertFalse(looksLikeContinuation("int a = 1;\n+ 2"));
        assertFalse(looksLikeContinuation("if (a) {}\n+ 2"));
    }

    @Test
    void suspectsNoSignBelowABlankLineOrAnImport() {
        assertFalse(looksLikeContinuation("int a = 1\n\n+ 2"));
        assertFalse(looksLikeContinuation("import a.B\n+ 2"));
    }

    @Test
    void suspectsNoIncrement() {
        assertFalse(looksLikeContinuation("int a = 1\n++a"));
    }

    private static boolean looksLikeContinuation(String text) {
        List<Chunk> chunks = chunks(text);
        return Splitter.looksLikeContinuation(chunks.get(1), chunks.get(0));
    }

    private static List<String> split(String text) {
        return chunks(text).stream().map(chunk -> chunk.text().strip()).toList();
    }

    private static List<Chunk> chunks(String text) {
        Splitter splitter = new Splitter(source(text), JSHELL.analysis()::analyzeCompletion, Map.of());
        return Stream.generate(splitter::next).takeWhile(Objects::nonNull).toList();
    }
}
