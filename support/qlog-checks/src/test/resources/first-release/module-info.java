module example {
    requires io.github.qlog4j.kafka;
    requires io.github.qlog4j.netty;
    requires io.github.qlog4j.tools;
    requires io.github.qlog4j.writer;
    requires io.netty.codec.http3;
    requires tech.kwik.qlog;
}
