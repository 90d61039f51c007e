package io.github.qlog4j.writer.consumer;

import io.github.qlog4j.writer.record.Layout;
import java.util.ArrayList;
import java.util.List;

/** The records of the piece that is being written, gathered from their pages into one array. */
final class Records {
    final long[] words;

    /** The traces that the group marks refer to. */
    final List<OpenTrace> groups = new ArrayList<>(Spool.MAX_GROUPS);

    int length;

    Records(int maxRecordWords) {
        words = new long[Spool.PIECE_WORDS + FlightRecorder.MAX_WORDS + maxRecordWords + 64];
    }

    int countEvents() {
        int events = 0;
        for (int at = 0; at < length; at += Layout.lengthOf(words[at])) {
            events += Marks.isMark(words[at]) ? 0 : 1;
        }
        return events;
    }

    /** How many events were lost earlier that these records would have told a sink of. */
    long countLosses(int sink) {
        long lost = 0;
        Tally[] tallies = null;
        for (int at = 0; at < length; at += Layout.lengthOf(words[at])) {
            int type = Layout.typeOf(words[at]);
            if (type == Marks.GROUP) {
                tallies = groups.get((int) Marks.numberOf(words[at])).tallies;
            } else if (type == Marks.END && tallies != null) {
                lost += tallies[sink].unreported;
            } else if (Marks.isLoss(words[at])) {
                lost += Marks.numberOf(words[at]);
            }
        }
        return lost;
    }
}
