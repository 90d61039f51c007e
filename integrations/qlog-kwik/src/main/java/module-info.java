import org.jspecify.annotations.NullMarked;

/** Logs Kwik's connections. It has the name of Kwik's own qlog module, since Kwik shows its packets to no other. */
@NullMarked
module tech.kwik.qlog {
    requires transitive io.github.qlog4j.api;
    requires transitive tech.kwik.core;
    requires static org.jspecify;

    exports io.github.qlog4j.kwik;
    exports tech.kwik.qlog to
            tech.kwik.core;
}
