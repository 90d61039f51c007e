package io.github.qlog4j.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** JMH's own command line, with the GC profiler on and a failed benchmark as a failed run. */
@Command(name = "jmh", description = "Runs the JMH benchmarks. Takes JMH's options: -l lists, -h helps.")
final class Jmh implements Callable<Integer> {
    @Unmatched
    List<String> options = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        List<String> all = new ArrayList<>(options);
        all.replaceAll(option -> option.equals("--help") ? "-h" : option);
        if (all.stream().noneMatch(option -> option.matches("(-prof=)?gc(:.*)?"))) {
            all.addAll(List.of("-prof", "gc"));
        }
        if (all.stream().noneMatch(option -> option.startsWith("-foe"))) {
            all.addAll(List.of("-foe", "true"));
        }
        org.openjdk.jmh.Main.main(all.toArray(String[]::new));
        return 0;
    }
}
