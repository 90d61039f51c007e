package io.github.qlog4j.javaagent;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** Sees every class that the JVM loads, and passes Netty's QUIC classes on. For any other it only compares the name. */
final class NettyWatcher implements ClassFileTransformer {
    private static final String QUIC_PACKAGE = "io/netty/handler/codec/quic/";
    private static final String CODEC = "/codec/quic/QuicheQuicCodec";

    private final IsolatedParts parts;

    NettyWatcher(IsolatedParts parts) {
        this.parts = parts;
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        if (name == null) {
            return null;
        }
        try {
            if (loader != null && name.startsWith(QUIC_PACKAGE)) {
                return parts.instrumenter().transform(loader, name, redefined, domain, classFile);
            }
            if (name.endsWith(CODEC)) {
                Announcements.say("the connections of " + name.replace('/', '.')
                        + " are not logged. Only Netty 4.2 is, under its own package names.");
            }
        } catch (Exception | Error e) {
            Announcements.sayFailed(e);
        }
        return null;
    }
}
