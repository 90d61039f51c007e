package io.github.qlog4j.javaagent;

import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/**
 * Loads from the {@link AgentJar}, and sees nothing of the application but its Netty.
 *
 * <pre>
 * JDK &lt;- the writer and all libraries &lt;- for each Netty: qlog-netty and the hooks -&gt; io.netty.*
 * </pre>
 */
final class IsolatedLoader extends ClassLoader {
    private static final List<String> USING_NETTY =
            List.of("io.github.qlog4j.netty.", "io.github.qlog4j.javaagent.hook.");

    /** Each registers a security provider for the whole JVM, which the application's own Kafka would then get. */
    private static final Set<String> REFUSED = Set.of(
            "org.apache.kafka.common.security.oauthbearer.OAuthBearerLoginModule",
            "org.apache.kafka.common.security.scram.ScramLoginModule");

    static {
        registerAsParallelCapable();
    }

    private final AgentJar jar;

    /** Null in the loader of the libraries. */
    private final @Nullable ClassLoader netty;

    IsolatedLoader(AgentJar jar) {
        this(jar, getPlatformClassLoader(), null);
    }

    private IsolatedLoader(AgentJar jar, ClassLoader parent, @Nullable ClassLoader netty) {
        super("qlog4j", parent);
        this.jar = jar;
        this.netty = netty;
    }

    IsolatedLoader forNetty(ClassLoader ofNetty) {
        return new IsolatedLoader(jar, this, ofNetty);
    }

    /** The jar comes first: on the module path, the JDK's loader also finds the application's libraries. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (name.equals(Announcements.class.getName())) {
            return Announcements.class;
        }
        if (REFUSED.contains(name)) {
            Announcements.say("Kafka's logins with SCRAM and OAUTHBEARER would disturb the application's,"
                    + " so they need qlog-kafka as a dependency in place of the flag.");
            throw new ClassNotFoundException(name);
        }
        if (netty != null && name.startsWith("io.netty.")) {
            return netty.loadClass(name);
        }
        boolean isOwn = USING_NETTY.stream().anyMatch(name::startsWith) == (netty != null);
        List<ZipEntry> entries = isOwn ? jar.find(name.replace('.', '/') + ".class") : List.of();
        if (entries.isEmpty()) {
            return getParent().loadClass(name);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : define(name, entries.get(0));
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        try {
            List<ZipEntry> entries = jar.find(name);
            return entries.isEmpty() ? super.getResource(name) : jar.urlOf(entries.get(0));
        } catch (MalformedURLException e) {
            return null;
        }
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (ZipEntry entry : netty == null ? jar.find(name) : List.<ZipEntry>of()) {
            urls.add(jar.urlOf(entry));
        }
        return Collections.enumeration(urls);
    }

    private Class<?> define(String name, ZipEntry entry) throws ClassNotFoundException {
        try (InputStream in = jar.open(entry)) {
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length, IsolatedLoader.class.getProtectionDomain());
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
