package shebangrun.jshell.split;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LexicalTest {
    @Test
    void blanksALineComment() {
        assertEquals("a    \nb", Lexical.blanked("a //x\nb"));
    }

    @Test
    void blanksABlockCommentUpToItsFirstEnd() {
        assertEquals("a     b    ", Lexical.blanked("a/*\n*/b/**/"));
    }

    @Test
    void blanksAStringWithAnEscapedQuote() {
        assertEquals("a      b", Lexical.blanked("a\"\\\"\\\\\"b"));
    }

    @Test
    void blanksATextBlock() {
        assertEquals("a        b", Lexical.blanked("a\"\"\"\nx\"\"\"b"));
    }

    @Test
    void blanksAQuoteInACharacterLiteral() {
        assertEquals("a   b    c", Lexical.blanked("a'\"'b'\\''c"));
    }

    @Test
    void blanksAccessModifiersAndStatic() {
        assertEquals("              final int a;", Lexical.withoutIgnoredModifiers("public static final int a;"));
    }

    @Test
    void blanksAModifierAfterAnAnnotationWithArguments() {
        assertEquals("@A(b = \")\")         int a;", Lexical.withoutIgnoredModifiers("@A(b = \")\") private int a;"));
    }

    @Test
    void keepsTheModifiersOfMembers() {
        assertEquals("class A { static int a; }", Lexical.withoutIgnoredModifiers("class A { static int a; }"));
    }

    @Test
    void keepsANameThatStartsLikeAModifier() {
        assertEquals("publicKey = 1;", Lexical.withoutIgnoredModifiers("publicKey = 1;"));
    }

    @Test
    void skipsAnnotationsButNotModifiers() {
        assertEquals(9, Lexical.afterAnnotations("@A @B(1) final class C {}"));
    }

    @Test
    void doesNotTakeAnAnnotationTypeForAnAnnotation() {
        assertEquals(0, Lexical.afterAnnotations("@interface A {}"));
    }

    @Test
    void endsTheCodeBeforeTrailingComments() {
        assertEquals(3, Lexical.lengthWithoutComments("f() /* a */ // b\n"));
    }

    @Test
    void countsATrailingLiteralAsCode() {
        assertEquals(8, Lexical.lengthWithoutComments("a = \"//\" "));
    }

    @Test
    void joinsLinesOutsideBrackets() {
        assertEquals("a() .b()", Lexical.withOuterLinesJoined("a()\n    .b()"));
    }

    @Test
    void keepsLinesInsideBrackets() {
        assertEquals("f(a, // x\n b)", Lexical.withOuterLinesJoined("f(a, // x\n b)"));
    }

    @Test
    void dropsACommentThatWouldSwallowTheJoinedLine() {
        assertEquals("a  .b", Lexical.withOuterLinesJoined("a// x\n.b"));
    }

    @Test
    void findsOnlyAWholeName() {
        assertEquals(8, Lexical.indexOfName("ba ab $ a", "a", 0));
        assertEquals(-1, Lexical.indexOfName("a$ _a", "a", 0));
    }

    @Test
    void findsANameFromAnOffsetOn() {
        assertEquals(2, Lexical.indexOfName("a a", "a", 1));
    }

    @Test
    void neverFindsAnEmptyName() {
        assertEquals(-1, Lexical.indexOfName("( )", "", 0));
    }

    @Test
    void goesOnToTheBracketThatClosesAnOpenOne() {
        assertEquals(9, Lexical.afterOpenBrackets("f({\"}\"} ) g()", 0, 2));
    }

    @Test
    void staysPutWhenNoBracketIsOpen() {
        assertEquals(4, Lexical.afterOpenBrackets("f() g()", 0, 4));
    }
}
