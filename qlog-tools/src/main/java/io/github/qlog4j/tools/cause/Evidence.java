package io.github.qlog4j.tools.cause;

/**
 * What a trace had to judge by.
 *
 * @param leastRtt 0 if it is not known
 * @param hasGap whether events were dropped or filtered out
 * @param isMultipath whether its packet numbers repeat
 */
public record Evidence(
        double leastRtt,
        boolean handshakeFailed,
        boolean hasStreamFrames,
        boolean hasWindow,
        boolean hasGap,
        boolean isMultipath) {}
