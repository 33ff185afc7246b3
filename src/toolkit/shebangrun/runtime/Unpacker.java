package shebangrun.runtime;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Unpacks the jars and folders that are nested in an exported jar. A part's name depends on its content, so each part
 * is unpacked only once.
 */
final class Unpacker {

    private Unpacker() {}

    static File ownJar() throws URISyntaxException {
        return new File(Unpacker.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }

    /** Empty for a flat jar. Ends the program if no folder can take the parts. */
    static List<String> classPathOf(File exported) throws IOException {
        List<String> entries = new ArrayList<>();
        try (ZipFile jar = new ZipFile(exported)) {
            ZipEntry list = jar.getEntry(RunProtocol.JAR_CLASS_PATH);
            if (list != null) {
                File folder = unpackSomewhere(jar);
                for (String name :
                        new String(jar.getInputStream(list).readAllBytes(), StandardCharsets.UTF_8).split("\0")) {
                    entries.add(new File(folder, name).getPath());
                }
            }
        }
        return entries;
    }

    private static File unpackSomewhere(ZipFile jar) {
        List<String> reasons = new ArrayList<>();
        for (File folder : PrivateFolder.candidates()) {
            try {
                PrivateFolder.ensure(folder);
                unpack(jar, folder);
                return folder;
            } catch (IOException | InvalidPathException failure) {
                reasons.add(folder + " (" + PrivateFolder.reasonOf(failure) + ")");
            }
        }
        System.err.println(
                new File(jar.getName()).getName() + ": cannot unpack its libraries in " + String.join(" or ", reasons));
        System.err.println("Set XDG_CACHE_HOME to a folder in which you may write.");
        System.exit(ExportedMain.FAILED);
        throw new IllegalStateException();
    }

    /**
     * Each file is renamed into place, so no other process sees it half written. If a process is killed, the system
     * releases its lock.
     */
    private static void unpack(ZipFile jar, File folder) throws IOException {
        if (findMissing(jar, folder).isEmpty()) {
            return;
        }
        try (RandomAccessFile lock = new RandomAccessFile(new File(folder, "lock"), "rw")) {
            lock.getChannel().lock();
            // The temporary file always has the same name, so the next start overwrites one that a killed process left.
            File draft = new File(folder, "draft");
            try {
                for (ZipEntry entry : findMissing(jar, folder)) {
                    try (InputStream content = jar.getInputStream(entry);
                            FileOutputStream file = new FileOutputStream(draft)) {
                        content.transferTo(file);
                        file.getFD().sync();
                    }
                    File target = targetOf(entry, folder);
                    Files.createDirectories(target.toPath().getParent());
                    Files.move(draft.toPath(), target.toPath(), StandardCopyOption.ATOMIC_MOVE);
                }
            } finally {
                draft.delete();
            }
        }
    }

    /** Each file is checked, because the cleaners of temporary folders remove files one by one. */
    private static List<ZipEntry> findMissing(ZipFile jar, File folder) {
        List<ZipEntry> missing = new ArrayList<>();
        for (ZipEntry entry : Collections.list(jar.entries())) {
            if (entry.getName().startsWith(RunProtocol.JAR_PARTS) && !entry.isDirectory()) {
                File target = targetOf(entry, folder);
                if (!target.isFile() || target.length() != entry.getSize()) {
                    missing.add(entry);
                }
            }
        }
        return missing;
    }

    private static File targetOf(ZipEntry entry, File folder) {
        return new File(folder, entry.getName().substring(RunProtocol.JAR_PARTS.length()));
    }
}
