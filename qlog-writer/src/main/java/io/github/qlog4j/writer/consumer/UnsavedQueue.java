package io.github.qlog4j.writer.consumer;

import org.jspecify.annotations.Nullable;

/**
 * The backlogs with records that a crash would lose, from the one that has had such a record longest.
 *
 * <p>It is a circular array in which a backlog that leaves early makes a hole. A linked list would have each entry
 * and exit miss the cache on its neighbours, and slow traces enter for nearly every event.
 */
final class UnsavedQueue {
    private @Nullable Backlog[] backlogs = new Backlog[64];
    private long[] since = new long[backlogs.length];
    private long head;
    private long tail;
    private int size;

    int size() {
        return size;
    }

    /** Takes any heap that adding this backlog needs. */
    void makeRoomFor(Backlog backlog) {
        if (backlog.unsavedAt == Backlog.NOT_QUEUED && tail - head == backlogs.length) {
            closeHoles(size > backlogs.length / 2 ? 2 * backlogs.length : backlogs.length);
        }
    }

    /** Does nothing if it is queued already. */
    void add(Backlog backlog, long now) {
        if (backlog.unsavedAt == Backlog.NOT_QUEUED) {
            backlogs[indexOf(tail)] = backlog;
            since[indexOf(tail)] = now;
            backlog.unsavedAt = tail++;
            size++;
        }
    }

    void remove(Backlog backlog) {
        if (backlog.unsavedAt != Backlog.NOT_QUEUED) {
            backlogs[indexOf(backlog.unsavedAt)] = null;
            backlog.unsavedAt = Backlog.NOT_QUEUED;
            size--;
            while (head < tail && backlogs[indexOf(head)] == null) {
                head++;
            }
        }
    }

    @Nullable
    Backlog first() {
        return backlogs[indexOf(head)];
    }

    /** The one in this place from the head, if any. */
    @Nullable
    Backlog peek(int place) {
        return backlogs[indexOf(head + place)];
    }

    /** The value of {@code System.nanoTime()} at which the first was added. */
    long firstSince() {
        return since[indexOf(head)];
    }

    private void closeHoles(int capacity) {
        @Nullable Backlog[] moved = new Backlog[capacity];
        long[] movedSince = new long[capacity];
        int count = 0;
        for (long place = head; place < tail; place++) {
            Backlog backlog = backlogs[indexOf(place)];
            if (backlog != null) {
                moved[count] = backlog;
                movedSince[count] = since[indexOf(place)];
                backlog.unsavedAt = count++;
            }
        }
        backlogs = moved;
        since = movedSince;
        head = 0;
        tail = count;
    }

    private int indexOf(long place) {
        return (int) place & (backlogs.length - 1);
    }
}
