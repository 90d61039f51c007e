package io.github.qlog4j.api;

import io.github.qlog4j.api.event.CustomEvent;
import io.github.qlog4j.api.event.CustomEventType;
import io.github.qlog4j.api.http3.Http3Events;
import io.github.qlog4j.api.loglevel.LoglevelEvents;
import io.github.qlog4j.api.noop.NoOpCustomEvent;
import io.github.qlog4j.api.noop.NoOpHttp3Events;
import io.github.qlog4j.api.noop.NoOpLoglevelEvents;
import io.github.qlog4j.api.noop.NoOpQpackEvents;
import io.github.qlog4j.api.noop.NoOpQuicEvents;
import io.github.qlog4j.api.noop.NoOpSimulationEvents;
import io.github.qlog4j.api.qpack.QpackEvents;
import io.github.qlog4j.api.quic.QuicEvents;
import io.github.qlog4j.api.simulation.SimulationEvents;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

enum DisabledTrace implements Trace {
    INSTANCE;

    @Override
    public QuicEvents quic() {
        return NoOpQuicEvents.INSTANCE;
    }

    @Override
    public Http3Events http3() {
        return NoOpHttp3Events.INSTANCE;
    }

    @Override
    public QpackEvents qpack() {
        return NoOpQpackEvents.INSTANCE;
    }

    @Override
    public LoglevelEvents loglevel() {
        return NoOpLoglevelEvents.INSTANCE;
    }

    @Override
    public SimulationEvents simulation() {
        return NoOpSimulationEvents.INSTANCE;
    }

    @Override
    public CustomEvent custom(@Nullable CustomEventType type) {
        return NoOpCustomEvent.INSTANCE;
    }

    @Override
    public boolean isOpen() {
        return false;
    }

    @Override
    public boolean isEnabled(EventType type) {
        return false;
    }

    @Override
    public boolean isEnabled(CustomEventType type) {
        return false;
    }

    @Override
    public void setLevel(@Nullable Level level) {}

    @Override
    public void setOdcid(byte @Nullable [] odcid) {}

    @Override
    public void setOdcid(byte @Nullable [] odcid, int odcidOffset, int odcidLength) {}

    @Override
    public void setOdcid(@Nullable ByteBuffer odcid) {}

    @Override
    public void keep() {}

    @Override
    public void close() {}
}
