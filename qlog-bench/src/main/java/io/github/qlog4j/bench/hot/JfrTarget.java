package io.github.qlog4j.bench.hot;

import io.github.qlog4j.bench.measure.ScratchDirectory;
import java.io.IOException;
import java.nio.file.Path;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Recording;
import jdk.jfr.StackTrace;
import jdk.jfr.consumer.RecordingFile;
import org.openjdk.jmh.annotations.CompilerControl;

/** JDK Flight Recorder, recording this one event type to disk, with numbers only and no stack trace. */
@SuppressWarnings("NullAway.Init") // start() fills the field.
public class JfrTarget extends Target {
    private static final String EVENT = "qlog.PacketSent";

    /** JFR cannot be asked whether its buffers are on disk. A batch is a fifth of them, and a loss fails the run. */
    private static final long DRAIN_NANOS = 5_000_000;

    private Recording recording;

    /** Inlined, since otherwise the compiler removes the allocation of the event in some runs only. */
    @CompilerControl(CompilerControl.Mode.INLINE)
    @Name(EVENT)
    @StackTrace(false)
    static final class PacketSentEvent extends Event {
        long connection;
        byte packetType;
        long packetNumber;
        long rawLength;
        long streamId;
        long offset;
        long length;
        boolean fin;
    }

    @Override
    public void start() {
        recording = new Recording();
        recording.enable(PacketSentEvent.class).withoutStackTrace().withoutThreshold();
        recording.setToDisk(true);
        recording.start();
    }

    @Override
    public void drain() {
        spin(DRAIN_NANOS);
    }

    @Override
    void streamPacket(long number) {
        PacketSentEvent event = new PacketSentEvent();
        event.connection = 1;
        event.packetType = 3;
        event.packetNumber = number;
        event.rawLength = Shapes.DATAGRAM;
        event.streamId = Shapes.streamId(number);
        event.offset = number * Shapes.STREAM_BYTES;
        event.length = Shapes.STREAM_BYTES;
        event.fin = false;
        event.commit();
    }

    @Override
    long stopAndCount() throws IOException {
        try (ScratchDirectory scratch = new ScratchDirectory();
                Recording stopped = recording) {
            Path file = scratch.directory().resolve("events.jfr");
            stopped.stop();
            stopped.dump(file);
            long count = 0;
            try (RecordingFile events = new RecordingFile(file)) {
                while (events.hasMoreEvents()) {
                    count += events.readEvent().getEventType().getName().equals(EVENT) ? 1 : 0;
                }
            }
            return count;
        }
    }
}
