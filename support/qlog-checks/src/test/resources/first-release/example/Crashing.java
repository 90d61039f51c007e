package example;

import io.github.qlog4j.api.Qlog;
import io.github.qlog4j.api.Trace;
import io.github.qlog4j.writer.option.Codec;
import io.github.qlog4j.writer.option.Format;
import io.github.qlog4j.writer.option.Schema;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Logs the same two pieces to a trace that it closes and to one that it leaves open, and waits to be killed. */
public final class Crashing {
    public static void main(String[] arguments) throws Exception {
        List<Trace> open = new ArrayList<>();
        for (Schema schema : Program.SCHEMAS) {
            for (Format format : Program.FORMATS) {
                for (Codec codec : Program.CODECS) {
                    for (String directory : List.of("closed", "crashed")) {
                        Qlog qlog = Program.agent()
                                .directory(Path.of(directory))
                                .schema(schema)
                                .format(format)
                                .compression(codec)
                                .start();
                        Trace trace = Events.open(qlog, open.size());
                        for (int piece = 0; piece < 2; piece++) {
                            Events.log(trace);
                            Program.flush(qlog);
                        }
                        if (directory.equals("closed")) {
                            qlog.close();
                        } else {
                            open.add(trace);
                        }
                    }
                }
            }
        }
        Files.createFile(Path.of("ready"));
        System.in.read();
        open.forEach(Trace::close);
    }
}
