package io.github.qlog4j.kafka.rebuild;

import io.github.qlog4j.format.fault.Reporter;
import io.github.qlog4j.format.file.FileNames;
import io.github.qlog4j.format.json.PieceBoundaries;
import io.github.qlog4j.format.json.RecordFraming;
import io.github.qlog4j.kafka.topic.BadRecordException;
import io.github.qlog4j.kafka.topic.Fragment;
import io.github.qlog4j.kafka.topic.PieceLabel;
import io.github.qlog4j.writer.option.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Makes one valid qlog file from the pieces of a trace that reach the collector. For the thread that polls.
 *
 * <p>The caller gives the pieces in order and without repeats, but any may be missing. A gap, a late beginning and an
 * early end each get a warning event, and a file that begins late takes its header from its first piece's copy.
 */
final class RebuiltFile {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    private final Workspace workspace;
    private final PieceCodecs codecs;
    private final Reporter reporter;
    private final Reassembly reassembly;
    private @Nullable Written written;

    /** What exists once there is a good piece. */
    private static final class Written {
        final PartFile file;
        final PieceBoundaries boundaries;
        PieceLabel latest;

        Written(PartFile file, PieceBoundaries boundaries, PieceLabel first) {
            this.file = file;
            this.boundaries = boundaries;
            latest = first;
        }
    }

    RebuiltFile(Workspace workspace, PieceCodecs codecs, Reporter reporter) {
        this.workspace = workspace;
        this.codecs = codecs;
        this.reporter = reporter;
        reassembly = new Reassembly(workspace);
    }

    /** A bad piece changes nothing, and so counts as missing. */
    void add(Fragment fragment) throws IOException, BadRecordException {
        ByteBuffer body = reassembly.add(fragment);
        if (body == null) {
            return;
        }
        PieceLabel piece = fragment.piece();
        ByteBuffer packed = body.slice(fragment.headerLength(), body.limit() - fragment.headerLength());
        ByteBuffer json = codecs.unpack(piece.codec(), packed);
        if (json.hasRemaining() && json.get(json.limit() - 1) != '\n') {
            throw new BadRecordException("its piece ends within a line");
        }
        Written to = written;
        if (to == null) {
            to = begin(piece, body.slice(0, fragment.headerLength()), json);
        } else {
            resume(to, piece, json);
        }
        if (piece.codec() == to.file.codec() && PieceCodecs.isJoinable(piece.codec(), packed, json.limit())) {
            to.file.append(packed, json.limit(), piece.last());
        } else {
            append(to, json.duplicate(), piece.last());
        }
        to.boundaries.follow(json);
        to.latest = piece;
        written = to;
    }

    /** Ends the file, with a warning unless the trace has ended too. */
    void finish() throws IOException {
        reassembly.discard();
        Written to = written;
        if (to == null) {
            return;
        }
        if (!to.latest.last()) {
            String message = "qlog4j ended this file after piece " + to.latest.index()
                    + " of its trace; any later events are in another file, or were lost";
            append(to, to.boundaries.warning(message, "", NOTHING) + to.boundaries.trailer(), true);
        }
        to.file.finish(to.latest.fileName());
    }

    void discard() throws IOException {
        reassembly.discard();
        if (written != null) {
            written.file.delete();
        }
    }

    private Written begin(PieceLabel piece, ByteBuffer header, ByteBuffer json) throws IOException, BadRecordException {
        PieceBoundaries boundaries = new PieceBoundaries(piece.index() == 0 ? json : header);
        if (!boundaries.hasHeader()) {
            throw new BadRecordException("its piece has no qlog header");
        }
        Codec named = FileNames.codecOf(piece.fileName());
        boolean isRecodedLater = named == Codec.BROTLI && !(piece.index() == 0 && piece.last());
        Written to = new Written(new PartFile(workspace, isRecodedLater ? Codec.ZSTD : named), boundaries, piece);
        if (piece.index() > 0) {
            String message = "qlog4j began this file at piece " + piece.index() + " of its trace; the "
                    + piece.eventsBefore() + " events before it are in another file, or were lost";
            append(to, StandardCharsets.ISO_8859_1.decode(header) + boundaries.warning(message, "", json), false);
        }
        return to;
    }

    private void resume(Written to, PieceLabel piece, ByteBuffer json) throws IOException, BadRecordException {
        if (to.latest.last() || !extension(piece).equals(extension(to.latest))) {
            throw new BadRecordException("its piece does not fit the earlier ones of its trace");
        }
        long pieces = piece.index() - to.latest.index() - 1;
        if (pieces > 0) {
            long events = Math.max(0, piece.eventsBefore() - to.latest.eventsBefore() - to.latest.events());
            String message = "qlog4j dropped " + events + " events here: " + pieces
                    + (pieces == 1 ? " piece is" : " pieces are") + " missing from the Kafka topic";
            append(to, to.boundaries.warning(message, ",\"" + RecordFraming.DROPPED_KEY + "\":" + events, json), false);
            reporter.fault("Pieces are missing from a trace", pieces + " of " + piece.fileName());
        }
    }

    private void append(Written to, String lines, boolean last) throws IOException {
        append(to, ByteBuffer.wrap(lines.getBytes(StandardCharsets.ISO_8859_1)), last);
    }

    private void append(Written to, ByteBuffer json, boolean last) throws IOException {
        to.file.append(codecs.pack(to.file.codec(), json), json.limit(), last);
    }

    private static String extension(PieceLabel piece) {
        return piece.fileName().substring(piece.fileName().indexOf('.'));
    }
}
