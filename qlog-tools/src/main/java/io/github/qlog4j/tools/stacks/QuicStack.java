package io.github.qlog4j.tools.stacks;

import io.github.qlog4j.tools.QlogTrace;
import io.github.qlog4j.tools.json.JsonValues;
import java.util.Map;

/** The stacks whose qlog departs from the draft that it names, and how their headers give them away. */
public enum QuicStack {
    GO_NET,
    LSQUIC,
    MSQUIC,
    MVFST,
    NEQO,
    NGTCP2,
    OPENSSL,
    PICOQUIC,
    QUINN,
    XQUIC,
    /** One that needs no correction of its own, or a trace that has had it. */
    OTHER;

    /** The field of a trace that {@code qlog} has corrected. It still names its stack, and must not be so twice. */
    public static final String CORRECTED_KEY = "corrected_by";

    public static QuicStack of(QlogTrace trace) {
        String name = JsonValues.text(JsonValues.at(trace.fields(), "vantage_point", "name"));
        String title = JsonValues.text(trace.fileFields().get("title"));
        if (trace.fields().containsKey(CORRECTED_KEY)) {
            return OTHER;
        } else if (name.equals("go quic")) {
            return GO_NET;
        } else if (name.startsWith("neqo-")) {
            return NEQO;
        } else if (name.equals("ngtcp2")) {
            return NGTCP2;
        } else if (name.startsWith("OpenSSL/")) {
            return OPENSSL;
        } else if (title.equals("mvfst qlog")
                || JsonValues.text(trace.fields().get("title")).startsWith("mvfst qlog")) {
            return MVFST;
        } else if ("picoquic".equals(trace.fields().get("title"))) {
            return PICOQUIC;
        } else if (title.equals("xquic qlog") && trace.version().equals("0.4")) {
            return XQUIC;
        }
        return unnamed(trace);
    }

    private static QuicStack unnamed(QlogTrace trace) {
        Map<String, Object> file = trace.fileFields();
        if (trace.version().equals("0.1") && trace.fields().containsKey("connectionid")) {
            return LSQUIC;
        } else if (trace.version().equals("draft-00")
                && !file.containsKey("title")
                && Map.of("time_units", "ms").equals(file.get("configuration"))) {
            return MSQUIC;
        }
        // Only a hint, as any user of Rust's qlog crate may write this header. The events must bear it out.
        return Map.of("type", "unknown").equals(trace.fields().get("vantage_point"))
                        && !trace.fields().containsKey("common_fields")
                ? QUINN
                : OTHER;
    }

    /** Whether its reference time counts from the start of the machine or is a mere 0, unless it is a recent date. */
    public boolean mayLackDate() {
        return this == MVFST || this == NGTCP2 || this == PICOQUIC || this == LSQUIC;
    }

    /** For one trace of this stack. */
    public Correction correctionFor(QlogTrace trace) {
        return switch (this) {
            case GO_NET, NGTCP2 -> (name, data) -> MetricFields.removeGuessedRtts(name, data);
            case LSQUIC -> new LsquicCorrection();
            case MSQUIC -> new MsquicCorrection();
            case MVFST -> new MvfstCorrection(trace);
            case NEQO -> new NeqoCorrection(trace);
            case OPENSSL -> new OpensslCorrection();
            case PICOQUIC -> new PicoquicCorrection();
            case QUINN -> new QuinnCorrection(trace);
            // It logs microseconds, though its header does not say so.
            case XQUIC -> (name, data) -> MetricFields.scaleRtts(name, data, -3);
            case OTHER -> (name, data) -> {};
        };
    }
}
