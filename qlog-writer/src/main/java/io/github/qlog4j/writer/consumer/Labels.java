package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.file.FileNames;
import io.github.qlog4j.writer.json.Headers;
import io.github.qlog4j.writer.privacy.Redactor;
import io.github.qlog4j.writer.trace.SharedTimeline;
import io.github.qlog4j.writer.trace.Start;
import io.github.qlog4j.writer.trace.TraceDescription;
import io.github.qlog4j.writer.trace.TraceState;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What identifies a trace in the output: its file name, its header, and in a shared file its group. */
final class Labels {
    private final Plan plan;
    private final Redactor redactor;
    private final Headers headers;

    Labels(Plan plan, Redactor redactor) {
        this.plan = plan;
        this.redactor = redactor;
        headers = new Headers(plan.style(), redactor);
    }

    Start startOf(Output output) {
        SharedTimeline timeline = plan.timeline();
        return timeline == null ? output.trace.start() : timeline.start();
    }

    /** The value of the monotonic clock from which the trace's times count. */
    long originOf(TraceState trace) {
        SharedTimeline timeline = plan.timeline();
        return timeline == null ? trace.start().nanoTime() : timeline.originOf(trace.start());
    }

    String fileName(Output output) {
        TraceState trace = output.trace;
        String odcid = plan.isSingleStream() ? null : odcid(trace);
        String name = trace.description().endpointWide()
                ? FileNames.ENDPOINT
                : odcid == null
                        ? FileNames.UNNAMED
                        : odcid.substring(0, Math.min(odcid.length(), FileNames.MAX_HEX_DIGITS));
        return name + suffix(trace) + plan.extension();
    }

    byte[] header(Output output) {
        TraceDescription trace = output.trace.description();
        long epochMicros = startOf(output).epochMicros();
        return plan.isSingleStream()
                ? headers.header(TraceDescription.of(trace.vantagePoint()), null, epochMicros)
                : headers.header(trace, groupId(output.trace), epochMicros);
    }

    /** The members that mark one of the trace's events in a shared file. They stay as they first were. */
    byte[] members(OpenTrace trace, boolean withTuple) {
        if (trace.members == null || trace.membersWithoutTuple == null) {
            TraceDescription description = trace.state.description();
            String group = Objects.requireNonNullElse(
                    groupId(trace.state),
                    (description.endpointWide() ? FileNames.ENDPOINT : FileNames.UNNAMED) + "-" + trace.state.id());
            // Both ends of a connection in one process have the same ODCID.
            if (description.groupId() == null
                    && description.vantagePoint()
                            != trace.output.trace.description().vantagePoint()) {
                group += suffix(trace.state);
            }
            trace.members = headers.groupMembers(description, group, true);
            trace.membersWithoutTuple =
                    description.tuple() == null ? trace.members : headers.groupMembers(description, group, false);
        }
        return withTuple ? trace.members : trace.membersWithoutTuple;
    }

    byte[] introduction(OpenTrace trace) {
        return headers.introduction(trace.state.description());
    }

    private @Nullable String groupId(TraceState trace) {
        String given = trace.description().groupId();
        return given == null ? odcid(trace) : redactor.identifier(given);
    }

    private @Nullable String odcid(TraceState trace) {
        byte[] odcid = trace.odcid();
        return odcid == null || odcid.length == 0 ? null : redactor.connectionId(odcid);
    }

    private static String suffix(TraceState trace) {
        return "_" + trace.description().vantagePoint().name().toLowerCase(Locale.ROOT);
    }
}
