package io.github.qlog4j.javaagent.instrument;

import java.util.Arrays;
import java.util.Optional;

/** The places in Netty's internals that call the Java agent. Each is one method, in a class that has no other. */
public enum HookPoint {
    /** Gives and takes the key log of a TLS context that is being built. */
    TLS_CONTEXT("QuicSslContextBuilder", "build", 0, Advices.WithKeyLog.class),

    /** Gives the context of the QUIC codec, once that is in a UDP channel's pipeline. */
    SOCKET("QuicheQuicCodec", "handlerAdded", 1, Advices.WithFirstArgument.class),

    /** Gives a connection, or a stream, once it has the application's handler. */
    CHANNEL("Quic", "setupChannel", 5, Advices.WithFirstArgument.class),

    /** Gives a new stream, before it has any handler. */
    STREAM("QuicheQuicChannel$QuicChannelUnsafe", "addNewStreamChannel", 1, Advices.WithResult.class);

    static final String PACKAGE = "io.netty.handler.codec.quic.";

    final String className;
    final String method;
    final int parameters;
    final Class<?> advice;

    HookPoint(String simpleName, String method, int parameters, Class<?> advice) {
        className = PACKAGE + simpleName;
        this.method = method;
        this.parameters = parameters;
        this.advice = advice;
    }

    public static Optional<HookPoint> in(String className) {
        return Arrays.stream(values())
                .filter(point -> point.className.equals(className))
                .findFirst();
    }
}
