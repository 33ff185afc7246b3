package shebangrun.runtime;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;

/** Serves the class file of a snippet under a URL, as the stock tool does. */
final class ClassResource extends URLStreamHandler {
    static final String PROTOCOL = "jshell";

    private final byte[] bytes;

    private ClassResource(byte[] bytes) {
        this.bytes = bytes;
    }

    // URL.of, which replaces this constructor, exists only from JDK 20 on.
    @SuppressWarnings("deprecation")
    static URL of(String name, byte[] bytes) {
        try {
            return new URL(PROTOCOL, "", -1, "/" + name, new ClassResource(bytes));
        } catch (MalformedURLException onlyForBadPorts) {
            throw new IllegalStateException(onlyForBadPorts);
        }
    }

    @Override
    protected URLConnection openConnection(URL address) {
        return new URLConnection(address) {
            @Override
            public void connect() {}

            @Override
            public InputStream getInputStream() {
                return new ByteArrayInputStream(bytes);
            }

            @Override
            public long getContentLengthLong() {
                return bytes.length;
            }
        };
    }
}
