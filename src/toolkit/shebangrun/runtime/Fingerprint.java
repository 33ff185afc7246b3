package shebangrun.runtime;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;

/** Tells whether a running script has changed a file, or a folder of classes, that its tape was recorded from. */
public final class Fingerprint {
    private Fingerprint() {}

    public static String of(String path) {
        try {
            return Long.toHexString(sum(new File(path)));
        } catch (IOException missing) {
            return "";
        }
    }

    private static long sum(File file) throws IOException {
        File[] children = file.listFiles();
        if (children == null) {
            try (InputStream content = new FileInputStream(file)) {
                CRC32 checksum = new CRC32();
                checksum.update(content.readAllBytes());
                return file.length() << 32 | checksum.getValue();
            }
        }
        long total = 0;
        for (File child : children) {
            String name = child.getName();
            // A folder with a dot in its name cannot be a package.
            if (name.endsWith(".class") || name.indexOf('.') < 0 && child.isDirectory()) {
                total += sum(child) * (2L * name.hashCode() + 1);
            }
        }
        return total;
    }
}
