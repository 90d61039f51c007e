package io.github.qlog4j.javaagent;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The Java agent's own jar, in which each library lies unpacked in a folder of its own. There no other class loader
 * finds it. Safe for any thread.
 */
final class AgentJar {
    private static final String LIBRARIES = "META-INF/isolated/";

    /** Our own packages below the entry's, which use the libraries. */
    private static final Pattern OWN_CLASS = Pattern.compile("io/github/qlog4j/javaagent/\\w+/.+");

    private final URL location =
            AgentJar.class.getProtectionDomain().getCodeSource().getLocation();
    private final ZipFile zip;

    /** The folders that have files in a directory, by that directory. */
    private final Map<String, Set<String>> foldersByDirectory = new HashMap<>();

    AgentJar() throws IOException {
        try {
            zip = new ZipFile(new File(location.toURI()));
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
        zip.stream().filter(ZipEntry::isDirectory).map(ZipEntry::getName).forEach(name -> {
            int inside = name.indexOf('/', LIBRARIES.length()) + 1;
            if (name.startsWith(LIBRARIES) && inside > 0) {
                foldersByDirectory
                        .computeIfAbsent(name.substring(inside), any -> new TreeSet<>())
                        .add(name.substring(0, inside));
            }
        });
    }

    /** The entries that hold a resource, one for each library that has it. */
    List<ZipEntry> find(String resource) {
        Set<String> folders = OWN_CLASS.matcher(resource).matches()
                ? Set.of("")
                : foldersByDirectory.getOrDefault(resource.substring(0, resource.lastIndexOf('/') + 1), Set.of());
        return folders.stream()
                .map(folder -> zip.getEntry(folder + resource))
                .filter(Objects::nonNull)
                .toList();
    }

    InputStream open(ZipEntry entry) throws IOException {
        return zip.getInputStream(entry);
    }

    /** It reads through this object, so it depends on no handler for {@code jar:} that the application installs. */
    @SuppressWarnings("deprecation") // Its successor needs Java 20.
    URL urlOf(ZipEntry entry) throws MalformedURLException {
        return new URL("qlog4j", null, -1, "/" + entry.getName(), new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) {
                return new URLConnection(url) {
                    @Override
                    public void connect() {}

                    @Override
                    public InputStream getInputStream() throws IOException {
                        return open(entry);
                    }
                };
            }
        });
    }
}
