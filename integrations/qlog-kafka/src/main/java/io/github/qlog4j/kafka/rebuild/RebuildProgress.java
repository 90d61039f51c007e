package io.github.qlog4j.kafka.rebuild;

/**
 * All that the next owner of a partition needs to rebuild exactly the files that are open.
 *
 * @param replayFrom the offset at which the oldest open file began, or {@code done} if none is open
 * @param done the first offset that was not read
 * @param splitAt the offset of the latest split
 * @param splitMillis the partition's time at that split, or 0 before its first record
 */
public record RebuildProgress(long replayFrom, long done, long splitAt, long splitMillis) {
    public static RebuildProgress startingAt(long offset) {
        return new RebuildProgress(offset, offset, offset, 0);
    }
}
