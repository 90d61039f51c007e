package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.writer.delivery.DeliverySettings;
import java.util.function.Supplier;

/**
 * What all consumers of an agent are to do.
 *
 * @param timerMayJournal whether the journal may stand in for the pieces that are due at the flush interval
 */
public record ConsumerSettings(
        DeliverySettings delivery,
        Supplier<Redactor> redactors,
        boolean flightRecorder,
        long flushNanos,
        boolean timerMayJournal) {}
