package shebangrun.runtime;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds the classes of snippets, and defines each when it is first used. */
final class SnippetLoader extends URLClassLoader {
    private final Map<String, byte[]> classes = new HashMap<>();

    /** What /env added to the class path outlasts a /reset. */
    SnippetLoader(SnippetLoader earlier) {
        super(earlier == null ? new URL[0] : earlier.getURLs());
    }

    synchronized void add(String name, byte[] bytes) {
        classes.put(name, bytes);
    }

    synchronized boolean has(String name) {
        return classes.containsKey(name);
    }

    void redefine(String name, byte[] bytes) throws Exception {
        add(name, bytes);
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            Agent.redefine(loaded, bytes);
        }
    }

    void addToClassPath(String path) throws MalformedURLException {
        addURL(new File(path).toURI().toURL());
    }

    /** Snippets are looked for here first, which spares each one a failed search of the class path. */
    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }

    /** Libraries such as ByteBuddy read a class's own class file. */
    @Override
    public synchronized URL findResource(String name) {
        byte[] bytes = name.endsWith(".class")
                ? classes.get(name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
                : null;
        return bytes == null ? super.findResource(name) : ClassResource.of(name, bytes);
    }

    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
        List<URL> found = Collections.list(super.findResources(name));
        URL first = findResource(name);
        if (first != null && first.getProtocol().equals(ClassResource.PROTOCOL)) {
            found.add(0, first);
        }
        return Collections.enumeration(found);
    }
}
