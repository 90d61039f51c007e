import org.jspecify.annotations.NullMarked;

/** What the writer and the readers share. Nothing in it is for applications. */
@NullMarked
@SuppressWarnings("module") // The modules that share its internals are compiled later.
module io.github.qlog4j.format {
    requires static org.jspecify;

    exports io.github.qlog4j.format.journal to
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.record to
            io.github.qlog4j.writer;
    exports io.github.qlog4j.format.segment to
            io.github.qlog4j.tools,
            io.github.qlog4j.writer;
}
