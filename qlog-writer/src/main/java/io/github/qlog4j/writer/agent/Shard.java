package io.github.qlog4j.writer.agent;

import io.github.qlog4j.writer.consumer.RingConsumer;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.stage.ThreadStages;

/** A ring with the builders that lead to it and the consumer behind it. A trace stays on one, which keeps its order. */
record Shard(ThreadStages stages, Ring ring, RingConsumer consumer) {}
