package io.github.qlog4j.writer.delivery;

import io.github.qlog4j.api.VantagePoint;
import io.github.qlog4j.format.compose.GroupLabels;
import io.github.qlog4j.format.compose.TraceHeading;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.json.HeaderWriter;
import io.github.qlog4j.format.json.RegisteredNames;
import io.github.qlog4j.format.privacy.Redactor;
import io.github.qlog4j.format.record.TraceDescription;
import io.github.qlog4j.writer.trace.SharedTimeline;
import io.github.qlog4j.writer.trace.TraceState;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What identifies a trace in the output: its file name, its header, and in a single stream its group. For one thread.
 */
public final class TraceLabels {
    private final DeliverySettings settings;
    private final Redactor redactor;
    private final HeaderWriter headers;

    public TraceLabels(DeliverySettings settings, Redactor redactor) {
        this.settings = settings;
        this.redactor = redactor;
        headers = new HeaderWriter(settings.style(), RegisteredNames.OF_THIS_JVM);
    }

    public TraceHeading headingOf(TraceState trace) {
        return TraceHeading.of(trace.description(), trace.odcid(), trace.startEpochMicros(), redactor);
    }

    /** The labels of a trace in the single stream that has this vantage point. */
    public GroupLabels groupOf(TraceState trace, VantagePoint ofStream) {
        return new Group(trace, ofStream);
    }

    long epochMicros(TraceState trace) {
        SharedTimeline timeline = settings.timeline();
        return timeline == null ? trace.startEpochMicros() : timeline.start().epochMicros();
    }

    String fileName(TraceState trace) {
        return FileNames.usualName(
                trace.description(),
                settings.isSingleStream() ? null : headingOf(trace).odcid(),
                settings.extension());
    }

    byte[] header(TraceState trace) {
        if (settings.isSingleStream()) {
            return headers.header(TraceDescription.of(trace.description().vantagePoint()), null, epochMicros(trace));
        }
        TraceHeading heading = headingOf(trace);
        return headers.header(heading.description(), heading.groupId(), heading.epochMicros());
    }

    /** Made for the trace's first piece, by when it may have been named, and the same from then on. */
    private final class Group implements GroupLabels {
        private final TraceState trace;
        private final VantagePoint ofStream;
        private byte @Nullable [] full;
        private byte @Nullable [] withoutTuple;

        Group(TraceState trace, VantagePoint ofStream) {
            this.trace = trace;
            this.ofStream = ofStream;
        }

        @Override
        public byte[] ofEvent(boolean withTuple) {
            if (full == null || withoutTuple == null) {
                TraceHeading heading = headingOf(trace);
                TraceDescription description = heading.description();
                String group = Objects.requireNonNullElse(
                        heading.groupId(),
                        (description.endpointWide() ? FileNames.ENDPOINT : FileNames.UNNAMED) + "-" + trace.id());
                // Both ends of a connection in one process have the same ODCID.
                if (description.groupId() == null && description.vantagePoint() != ofStream) {
                    group += FileNames.suffixOf(description.vantagePoint());
                }
                full = headers.groupMembers(description, group, true);
                withoutTuple = description.tuple() == null ? full : headers.groupMembers(description, group, false);
            }
            return withTuple ? full : withoutTuple;
        }

        @Override
        public byte[] introduction() {
            return headers.introduction(trace.description());
        }
    }
}
