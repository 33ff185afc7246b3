package shebangrun.jshell.translate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shebangrun.Fixtures.snippet;
import static shebangrun.Fixtures.translator;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShapesTest {
    @Test
    void tellsTheKindsApart() throws Exception {
        assertEquals(Shape.Kind.IMPORT, shapeOf("import a.B;").kind());
        assertEquals(Shape.Kind.CLASS, shapeOf("record A() {}").kind());
        assertEquals(
                Shape.Kind.METHOD, shapeOf("static <T> T f() { return null; }").kind());
        assertEquals(Shape.Kind.VARIABLE, shapeOf("int a;").kind());
        assertEquals(Shape.Kind.STATEMENT, shapeOf("f();").kind());
        assertEquals(Shape.Kind.EXPRESSION, shapeOf("1 + 2;").kind());
    }

    @Test
    void takesASwitchThatYieldsForAnExpression() throws Exception {
        assertEquals(
                Shape.Kind.EXPRESSION,
                shapeOf("switch (1) { default: yield 2; }").kind());
    }

    @Test
    void namesOnlyAnImportOfASingleName() throws Exception {
        assertEquals("B", shapeOf("import a.B;").name());
        assertEquals("", shapeOf("import static a.B.*;").name());
    }

    @Test
    void keysAMethodByItsParameterTypes() throws Exception {
        assertEquals(
                "METHOD f[int, String]", shapeOf("void f(int a, String b) {}").key());
    }

    @Test
    void hasAShapeForEachVariable() throws Exception {
        assertEquals(
                List.of("a", "b"),
                translator().snippetsOf(List.of(snippet("int a = 1, b[];"))).stream()
                        .map(Snippet::name)
                        .toList());
    }

    @Test
    void runsAVariableOnlyIfItHasAValue() throws Exception {
        assertTrue(shapeOf("int a = 1;").runs());
        assertFalse(shapeOf("int a;").runs());
    }

    @Test
    void infersTheTypeOfVar() throws Exception {
        assertTrue(shapeOf("var a = 1;").isInferred());
        assertFalse(shapeOf("int a = 1;").isInferred());
    }

    @Test
    void shortensBodiesAndValues() throws Exception {
        assertEquals(
                "class A { int a = null; void f() {} }",
                shapeOf("class A { int a = 1 + 2; void f() { g(); } }").codeWithoutBodies());
    }

    @Test
    void keepsABrokenMethodAMethod() throws Exception {
        Shape shape = shapeOf("void f() { int = ; }");
        assertEquals(Shape.Kind.METHOD, shape.kind());
        assertNotNull(shape.syntaxError());
    }

    @Test
    void notesAMethodThatEveryObjectHas() throws Exception {
        assertEquals(
                "declares toString, which every object has",
                shapeOf("String toString() { return null; }").oddity());
    }

    @Test
    void givesARepeatedImportNoNumber() throws Exception {
        assertEquals(
                2,
                translator()
                        .snippetsOf(List.of(snippet("import a.B;"), snippet("import a.B;"), snippet("f();")))
                        .get(1)
                        .number);
    }

    private static Shape shapeOf(String code) throws IOException {
        return translator().snippetsOf(List.of(snippet(code))).get(0).shape;
    }
}
