package shebangrun.runtime;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Where an exported jar unpacks. Code is loaded from there, so no other user must be able to write to it. */
final class PrivateFolder {
    private static final String NAME = "shebang-run-jars";
    private static final Path OWN_PROCESS = Path.of("/proc/self");

    private PrivateFolder() {}

    /** The folders to try, in order: one in the user's cache, and one in the temporary folder. */
    static List<File> candidates() {
        List<File> folders = new ArrayList<>();
        File cache = absolute(System.getenv("XDG_CACHE_HOME"));
        File home = absolute(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
        if (cache != null || home != null) {
            folders.add(new File(cache != null ? cache : new File(home, ".cache"), NAME));
        }
        // The JVM does not read TMPDIR by itself.
        File temporary = absolute(System.getenv("TMPDIR"));
        String parent = temporary != null ? temporary.getPath() : System.getProperty("java.io.tmpdir");
        folders.add(new File(parent, NAME + "-" + userName()).getAbsoluteFile());
        return folders;
    }

    /** Makes the folder if need be, and fails unless it is the user's alone. */
    static void ensure(File folder) throws IOException {
        if (folder.getPath().contains(File.pathSeparator)) {
            throw new IOException("a class path cannot hold " + File.pathSeparator);
        }
        Path path = folder.toPath();
        if (!path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            // On Windows, both places lie in the user's profile.
            Files.createDirectories(path);
            return;
        }
        Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rwx------");
        if (!folder.exists()) {
            Files.createDirectories(path, PosixFilePermissions.asFileAttribute(ownerOnly));
        }
        PosixFileAttributes found = Files.readAttributes(path, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (!found.isDirectory()
                || !ownerOnly.containsAll(found.permissions())
                || !found.owner().getName().equals(userName())) {
            throw new IOException("not a folder of yours alone");
        }
    }

    static String reasonOf(Exception failure) {
        if (failure instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (failure instanceof FileSystemException ofFile) {
            return ofFile.getReason() != null ? ofFile.getReason() : "cannot make " + ofFile.getFile();
        }
        return failure.getMessage();
    }

    private static File absolute(String path) {
        return path != null && new File(path).isAbsolute() ? new File(path) : null;
    }

    /**
     * The owner of the process is asked first, because user.name can be set to anything, and is "?" for a user who has
     * only a number.
     */
    private static String userName() {
        try {
            return Files.getOwner(OWN_PROCESS).getName();
        } catch (IOException noProc) {
            return System.getProperty("user.name");
        }
    }
}
