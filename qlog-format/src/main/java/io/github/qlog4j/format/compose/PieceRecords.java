package io.github.qlog4j.format.compose;

import io.github.qlog4j.format.record.ControlRecords;
import io.github.qlog4j.format.record.RecordLayout;
import java.util.List;

/** The plain records of one piece, in an array that it only borrows. Their times are on the file's time line. */
public final class PieceRecords {
    /** Makes about 130 KiB of JSON, which stays in the cache and compresses nearly as well as a whole file. */
    public static final int PIECE_WORDS = 6 * 1024;

    public long[] words = {};
    public int length;

    /** Empty if no ledger is kept. The records are the first one's until a group record names another. */
    public List<TraceLedger> ledgers = List.of();

    public int countEvents() {
        int events = 0;
        for (int at = 0; at < length; at += RecordLayout.lengthOf(words[at])) {
            events += ControlRecords.isControl(words[at]) ? 0 : 1;
        }
        return events;
    }

    /** How many events were lost earlier that these records would have told a sink of. */
    public long countLosses(int sink) {
        long lost = 0;
        int ledger = 0;
        for (int at = 0; at < length; at += RecordLayout.lengthOf(words[at])) {
            int type = RecordLayout.typeOf(words[at]);
            if (type == ControlRecords.GROUP) {
                ledger = (int) ControlRecords.numberOf(words[at]);
            } else if (type == ControlRecords.END && !ledgers.isEmpty()) {
                lost += ledgers.get(ledger).takenBy(sink).unreported;
            } else if (ControlRecords.isLoss(words[at])) {
                lost += ControlRecords.numberOf(words[at]);
            }
        }
        return lost;
    }
}
