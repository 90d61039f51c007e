package io.github.qlog4j.writer.provider;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.internal.Provider;
import io.github.qlog4j.writer.QlogWriter;

/** What {@link Qlog#fromEnvironment()} finds. */
public final class WriterProvider implements Provider {
    @Override
    public Qlog fromEnvironment() {
        return QlogWriter.builder().fromEnvironment().start();
    }
}
