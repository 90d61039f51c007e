package io.github.qlog4j.writer.safety;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real volume on a directory, for as long as a test runs. */
record Mount(Path path) implements AutoCloseable {
    static Mount tmpfs(Path path, String options) {
        return mount(path, "-t", "tmpfs", "-o", options, "tmpfs");
    }

    /** Permission bits would not stop root. */
    static Mount readOnly(Path path) {
        return mount(path, "--bind", "-o", "ro", path.toString());
    }

    /** A FUSE view of a directory, with locks of its own. */
    static Mount bindfs(Path directory, Path path) {
        Outside.require(System.getProperty("user.name").equals("root"), "root, to unmount");
        Child.Result result = Child.of(List.of(
                        Outside.command("bindfs"),
                        "-o",
                        "attr_timeout=0,entry_timeout=0",
                        directory.toString(),
                        path.toString()))
                .run();
        Outside.require(result.status() == 0, "FUSE (" + result.output().strip() + ")");
        return new Mount(path);
    }

    /** Takes all but so many bytes, as another program would. */
    Path fill(long leftBytes) throws IOException {
        return Files.write(path.resolve(".ballast"), new byte[(int) (freeBytes() - leftBytes)]);
    }

    long freeBytes() {
        return path.toFile().getUsableSpace();
    }

    @Override
    public void close() {
        Child.Result result = Child.of(List.of(Outside.command("umount"), "--lazy", path.toString()))
                .run();
        assertEquals(0, result.status(), result.output());
    }

    private static Mount mount(Path path, String... options) {
        List<String> words = new ArrayList<>(List.of(Outside.command("mount")));
        words.addAll(List.of(options));
        words.add(path.toString());
        Child.Result result = Child.of(words).run();
        Outside.require(
                result.status() == 0, "the right to mount (" + result.output().strip() + ")");
        return new Mount(path);
    }
}
