package shebangrun.source;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import shebangrun.text.Source;

class SourceFileTest {
    @Test
    void namesAnImplicitClassAfterTheFile() {
        assertEquals("/tool.java", uriOf("/dir/tool.java", ""));
    }

    @Test
    void doesNotNameAClassWithADashOrAKeyword() {
        assertEquals("/Script$.java", uriOf("/my-tool", ""));
        assertEquals("/Script$.java", uriOf("/new", ""));
        assertEquals("/Script$.java", uriOf("/record", ""));
    }

    @Test
    void doesNotTakeANameThatTheScriptDeclares() {
        assertEquals("/Script$.java", uriOf("/Tool", "record Tool() {}"));
        assertEquals("/Tool.java", uriOf("/Tool", "// class Tool\nclass Tools {}"));
    }

    @Test
    void hasItsRealPlaceOnceItIsParsed() {
        SourceFile file = new SourceFile(new Source("/dir/my-tool", ""));
        file.markParsed();
        assertEquals("/dir/my-tool", file.toUri().getPath());
    }

    private static String uriOf(String path, String text) {
        return new SourceFile(new Source(path, text)).toUri().getPath();
    }
}
