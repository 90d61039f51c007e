package io.github.qlog4j.format.compose;

import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.record.TraceDescription;
import org.jspecify.annotations.Nullable;

/**
 * What a trace's name and header are made from, after redaction.
 *
 * @param odcid in hexadecimal, or null if it has none
 * @param epochMicros the time 0 of its events
 */
public record TraceHeading(
        TraceDescription description, @Nullable String odcid, long epochMicros) {
    private static final int LONGEST_ODCID_DIGITS = 2 * 255;

    public static TraceHeading of(
            TraceDescription description, byte @Nullable [] odcid, long epochMicros, Redactor redactor) {
        return new TraceHeading(
                redacted(description, redactor),
                odcid == null || odcid.length == 0 ? null : redactor.connectionId(odcid),
                epochMicros);
    }

    /** Without anything that may be long. */
    public TraceHeading bare() {
        return new TraceHeading(
                TraceDescription.of(description.vantagePoint()),
                odcid == null ? null : odcid.substring(0, Math.min(odcid.length(), LONGEST_ODCID_DIGITS)),
                epochMicros);
    }

    public @Nullable String groupId() {
        return description.groupId() == null ? odcid : description.groupId();
    }

    private static TraceDescription redacted(TraceDescription given, Redactor redactor) {
        String group = given.groupId();
        String tuple = given.tuple();
        return group == null && tuple == null
                ? given
                : new TraceDescription(
                        given.vantagePoint(),
                        given.vantagePointName(),
                        given.flow(),
                        given.title(),
                        given.description(),
                        group == null ? null : redactor.identifier(group),
                        tuple == null ? null : redactor.identifier(tuple),
                        given.commonFields(),
                        given.endpointWide());
    }
}
