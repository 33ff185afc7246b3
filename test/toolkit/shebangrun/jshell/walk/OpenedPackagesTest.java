package shebangrun.jshell.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static shebangrun.Fixtures.snippet;
import static shebangrun.Fixtures.source;

import org.junit.jupiter.api.Test;

class OpenedPackagesTest {
    private final OpenedPackages packages = new OpenedPackages();

    @Test
    void blanksThePackageLineAndMovesNothing() {
        assertEquals(
                "// c\n            \nint a;", packages.withoutPackageLine(source("// c\npackage a.b;\nint a;")).text);
    }

    @Test
    void leavesAPackageInAComment() {
        assertEquals("// package a;", packages.withoutPackageLine(source("// package a;")).text);
    }

    @Test
    void knowsAnImportFromAnOpenedPackage() {
        packages.withoutPackageLine(source("package a.b;"));
        assertTrue(packages.isImportedBy(snippet("import a.b.C;")));
        assertTrue(packages.isImportedBy(snippet("import a.b.*")));
        assertFalse(packages.isImportedBy(snippet("import a.b.c.D;")));
    }
}
