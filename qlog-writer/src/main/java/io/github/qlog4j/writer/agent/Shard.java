package io.github.qlog4j.writer.agent;

import io.github.qlog4j.writer.consumer.Consumer;
import io.github.qlog4j.writer.ring.Ring;
import io.github.qlog4j.writer.stage.Stages;

/** A ring with the builders that lead to it and the consumer behind it. A trace stays on one, which keeps its order. */
record Shard(Stages stages, Ring ring, Consumer consumer) {}
