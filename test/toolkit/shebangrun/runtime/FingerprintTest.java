package shebangrun.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintTest {
    @TempDir
    Path folder;

    @Test
    void isEmptyForAMissingFile() {
        assertEquals("", Fingerprint.of(folder + "/absent"));
    }

    @Test
    void changesWithTheContentOfAFile() throws Exception {
        String file = Files.writeString(folder.resolve("a"), "1").toString();
        String before = Fingerprint.of(file);
        Files.writeString(folder.resolve("a"), "2");
        assertNotEquals(before, Fingerprint.of(file));
    }

    @Test
    void changesWithAClassInAPackage() throws Exception {
        String before = Fingerprint.of(folder.toString());
        Files.writeString(Files.createDirectory(folder.resolve("p")).resolve("A.class"), "1");
        assertNotEquals(before, Fingerprint.of(folder.toString()));
    }

    @Test
    void ignoresWhatIsNeitherAClassNorAPackage() throws Exception {
        String before = Fingerprint.of(folder.toString());
        Files.writeString(folder.resolve("notes"), "1");
        Files.writeString(Files.createDirectory(folder.resolve(".git")).resolve("A.class"), "1");
        assertEquals(before, Fingerprint.of(folder.toString()));
    }
}
