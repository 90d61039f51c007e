package io.github.qlog4j.writer.file;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What an agent writes into its lock file, so that another can tell whether the lock means anything where it stands.
 * It is lines of {@code key=value}; unknown keys are ignored, and 0.1.0 left the file empty. What the system does not
 * tell is empty, and matches nothing.
 *
 * @param mount the kernel and its number for the file system, under which alone locks are sure to be shared
 * @param local whether the file system is of a kind that one host has for itself
 * @param processTable the kernel, its view of processes and the user, under which alone {@code process} has a meaning
 * @param process the id and the start time
 */
record OwnerNote(String mount, boolean local, String processTable, String process) {
    private static final Set<String> LOCAL_FILE_SYSTEMS = Set.of(
            "apfs",
            "bcachefs",
            "btrfs",
            "exfat",
            "ext2",
            "ext3",
            "ext4",
            "f2fs",
            "hfs",
            "jfs",
            "ntfs",
            "overlay",
            "ramfs",
            "refs",
            "tmpfs",
            "ufs",
            "vfat",
            "xfs",
            "zfs");

    /** Among the fields of a process's {@code stat} file that follow its name. */
    private static final int STATE = 0;

    private static final int START_TIME = 19;

    private interface Probe {
        String read() throws IOException;
    }

    static OwnerNote ofThisProcess(Path directory) {
        String boot = orEmpty(() ->
                Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip());
        String type = orEmpty(() -> Files.getFileStore(directory).type().toLowerCase(Locale.ROOT));
        // With hidepid, a user does not see the processes of another.
        String user = Integer.toHexString(System.getProperty("user.name", "").hashCode());
        return new OwnerNote(
                boot.isEmpty() ? "" : orEmpty(() -> boot + " " + Files.getAttribute(directory, "unix:dev")),
                LOCAL_FILE_SYSTEMS.contains(type),
                boot.isEmpty()
                        ? ""
                        : orEmpty(() -> boot + " " + Files.getAttribute(Path.of("/proc"), "unix:dev") + " " + user),
                orEmpty(() -> runningProcess("self")));
    }

    /** Empty if the text is no whole note. */
    static Optional<OwnerNote> parse(String text) {
        Map<String, String> values = new HashMap<>();
        text.lines()
                .map(line -> line.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> values.put(pair[0], pair[1]));
        return values.containsKey("beat")
                ? Optional.of(new OwnerNote(
                        values.getOrDefault("mount", ""),
                        Boolean.parseBoolean(values.get("local")),
                        values.getOrDefault("process_table", ""),
                        values.getOrDefault("process", "")))
                : Optional.empty();
    }

    /** @param beat a number that rises while the owner lives; it comes last, so that the text never gets shorter */
    String text(long beat) {
        return "mount=" + mount + "\nlocal=" + local + "\nprocess_table=" + processTable + "\nprocess=" + process
                + "\nbeat=" + beat + "\n";
    }

    /** Whether a lock that the other owner holds is sure to show here. */
    boolean sharesLocksWith(OwnerNote other) {
        return (local && other.local) || (!mount.isEmpty() && mount.equals(other.mount));
    }

    /** Whether the other owner's process runs, if that can be seen from here. */
    Optional<Boolean> seesRunning(OwnerNote other) {
        if (processTable.isEmpty() || !processTable.equals(other.processTable) || !other.process.matches("\\d+ \\d+")) {
            return Optional.empty();
        }
        try {
            return Optional.of(runningProcess(other.process.substring(0, other.process.indexOf(' ')))
                    .equals(other.process));
        } catch (NoSuchFileException ended) {
            return Optional.of(false);
        } catch (IOException | RuntimeException unknown) {
            return Optional.empty();
        }
    }

    /** Empty for a process that has ended and only waits for its parent to notice. */
    private static String runningProcess(String id) throws IOException {
        String stat = Files.readString(Path.of("/proc", id, "stat"), StandardCharsets.ISO_8859_1);
        String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
        return fields[STATE].matches("[ZX]") ? "" : stat.substring(0, stat.indexOf(' ')) + " " + fields[START_TIME];
    }

    private static String orEmpty(Probe probe) {
        try {
            return probe.read();
        } catch (IOException | RuntimeException notOnThisSystem) {
            return "";
        }
    }
}
