package io.github.qlog4j.tools.report;

import io.github.qlog4j.tools.cause.Evidence;
import io.github.qlog4j.tools.cause.TimeUse;
import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.stats.ConnectionFigures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The sentences with which a report opens. */
final class Explanation {
    /** A use with less of the time is not worth a sentence. */
    private static final double LEAST_SHARE = 0.01;

    /** So much unexplained time may hide a cause. */
    private static final double HIDING_SHARE = 0.1;

    private final ConnectionFigures connection;
    private final TimeStrip strip;
    private final Evidence evidence;

    Explanation(ConnectionFigures connection, TimeStrip strip, Evidence evidence) {
        this.connection = connection;
        this.strip = strip;
        this.evidence = evidence;
    }

    String headline() {
        TimeUse cause = connection.verdict().cause();
        if (cause == null) {
            return "Nothing held this connection up for long.";
        }
        return cause == TimeUse.UNKNOWN
                ? "The trace cannot tell what held this connection up, if anything did."
                : "This connection was slow mainly because of " + nameOf(cause) + ".";
    }

    /** The uses from the largest, each with its place, and then what took no time or does not show. */
    List<Object> sentences() {
        List<TimeUse> uses = Arrays.stream(TimeUse.values())
                .filter(use -> use != TimeUse.IDLE)
                .toList();
        double least = LEAST_SHARE * uses.stream().mapToDouble(strip::millisOf).sum();
        List<TimeUse> told = uses.stream()
                .filter(use -> strip.millisOf(use) > (use == TimeUse.HANDSHAKE ? 0 : least))
                .sorted(Comparator.comparingDouble(use -> -strip.millisOf(use)))
                .toList();
        List<Object> sentences = new ArrayList<>(told.stream().map(this::placed).toList());
        List<TimeUse> others =
                TimeUse.CAUSES.stream().filter(use -> !told.contains(use)).toList();
        addAbout(others.stream().filter(this::wouldShow), "Little or no time went to ", sentences);
        addAbout(
                others.stream().filter(use -> !wouldShow(use)),
                "The trace cannot tell how much time went to ",
                sentences);
        return sentences;
    }

    private Object placed(TimeUse use) {
        TimeStrip.Stretch place = Objects.requireNonNull(strip.placeOf(use));
        Map<String, Object> sentence = new LinkedHashMap<>();
        sentence.put("use", use.toString());
        sentence.put("text", textOf(use, duration(strip.millisOf(use))));
        sentence.put("from", Json.rounded(place.from(), 3));
        sentence.put("to", Json.rounded(place.to(), 3));
        return sentence;
    }

    private String textOf(TimeUse use, String time) {
        return switch (use) {
            case HANDSHAKE ->
                (evidence.handshakeFailed() ? "The handshake had not ended after " : "The handshake took ")
                        + time
                        + (evidence.leastRtt() > 0
                                ? "; a round trip takes " + duration(evidence.leastRtt()) + "."
                                : ".");
            case APPLICATION -> "Requests waited " + time + " for the application to answer or to write more.";
            case FLOW_CONTROL -> "For " + time + " the sender had used up what the receiver's flow control allowed.";
            case CONGESTION_WINDOW ->
                "For " + time + " the congestion window held the sender back"
                        + (evidence.hasWindow() ? "." : ", to judge by its going on with each ACK.");
            case LOSS -> "Loss cost " + time + ", in sending again and in a window that it kept small.";
            case TRANSFER -> "For " + time + " data was on its way, and nothing held it back.";
            case UNKNOWN, IDLE -> "The trace cannot tell what " + time + " went to: " + blindSpot();
        };
    }

    private String blindSpot() {
        if (evidence.hasGap()) {
            return "it lacks events or packets.";
        } else if (evidence.isMultipath()) {
            return "its packet numbers repeat, as on several paths.";
        } else if (!evidence.hasStreamFrames()) {
            return "it has no STREAM frames.";
        }
        return "the other end paused, and only its own trace shows why.";
    }

    private boolean wouldShow(TimeUse use) {
        if (use == TimeUse.HANDSHAKE) {
            return false;
        }
        return strip.millisOf(TimeUse.UNKNOWN)
                        <= HIDING_SHARE
                                * Arrays.stream(TimeUse.values())
                                        .mapToDouble(strip::millisOf)
                                        .sum()
                && evidence.hasStreamFrames();
    }

    private static void addAbout(Stream<TimeUse> uses, String before, List<Object> sentences) {
        List<String> names = uses.map(Explanation::nameOf).toList();
        if (!names.isEmpty()) {
            int last = names.size() - 1;
            String list = (last == 0 ? "" : String.join(", ", names.subList(0, last)) + " or ") + names.get(last);
            sentences.add(Map.of("text", before + list + "."));
        }
    }

    private static String nameOf(TimeUse cause) {
        String words = cause.toString().replace('_', ' ');
        return cause == TimeUse.LOSS || cause == TimeUse.FLOW_CONTROL ? words : "the " + words;
    }

    private static String duration(double millis) {
        BigDecimal rounded = BigDecimal.valueOf(millis).round(new MathContext(3));
        return (millis < 999.5 ? rounded : rounded.movePointLeft(3))
                        .stripTrailingZeros()
                        .toPlainString()
                + (millis < 999.5 ? " ms" : " s");
    }
}
