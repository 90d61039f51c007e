import org.jspecify.annotations.NullMarked;

/** Shows an agent's health, and the totals of its connections, in Micrometer. */
@NullMarked
module io.github.qlog4j.micrometer {
    requires transitive io.github.qlog4j.api;
    requires transitive micrometer.core;
    requires static org.jspecify;

    exports io.github.qlog4j.micrometer;
}
