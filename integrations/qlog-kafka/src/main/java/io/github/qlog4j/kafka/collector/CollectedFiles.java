package io.github.qlog4j.kafka.collector;

import io.github.qlog4j.format.file.PrivateFiles;
import io.github.qlog4j.kafka.rebuild.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The directory of finished files, which collectors may share. Their workspaces are hidden in it:
 *
 * <pre>
 * .collector/HASH_OF_GROUP_AND_TOPIC/PARTITION-LINEAGE-TERM
 * </pre>
 */
final class CollectedFiles {
    private static final Pattern WORKSPACE = Pattern.compile("((\\d{1,9})-(\\d{1,19})-(\\d{1,18}))(?:\\..+)?");

    private final Path directory;
    private final Path workspaces;
    private final AtomicLong published = new AtomicLong();

    /** A workspace as its name describes it; its owner may be alive. */
    record Found(Path path, String name, int partition, String lineage, long term) {}

    CollectedFiles(Path directory, String topic, String group) throws IOException {
        this.directory = directory;
        UUID hash = UUID.nameUUIDFromBytes((topic + " " + group).getBytes(StandardCharsets.UTF_8));
        workspaces = directory.resolve(".collector").resolve(hash.toString());
        PrivateFiles.createDirectories(workspaces);
        if (!Files.isWritable(directory)) {
            throw new AccessDeniedException(directory.toString());
        }
    }

    Workspace newWorkspace(int partition, Checkpoint claim) throws IOException {
        Workspace workspace = new Workspace(workspaces.resolve(partition + "-" + claim.lineage() + "-" + claim.term()));
        workspace.create();
        return workspace;
    }

    void publish(Workspace workspace, long committedRound) throws IOException {
        published.addAndGet(workspace.publish(committedRound, directory));
    }

    long published() {
        return published.get();
    }

    List<Found> workspaces() throws IOException {
        List<Found> found = new ArrayList<>();
        for (Path path : Workspace.list(workspaces)) {
            Matcher name = WORKSPACE.matcher(path.getFileName().toString());
            if (name.matches()) {
                int partition = Integer.parseInt(name.group(2));
                found.add(new Found(path, name.group(1), partition, name.group(3), Long.parseLong(name.group(4))));
            }
        }
        return found;
    }

    /**
     * Once a workspace's term is over, publishes what it committed and deletes the rest, which a later term makes.
     *
     * @param latest the partition's checkpoint, read after the workspace was found
     */
    void settle(Found found, Optional<Checkpoint> latest) throws IOException {
        Optional<Checkpoint> related =
                latest.filter(checkpoint -> found.lineage().equals(String.valueOf(checkpoint.lineage())));
        if (related.isPresent() && related.get().term() <= found.term()) {
            return;
        }
        try {
            // The new name shuts out an owner that still runs, and any other collector that settles it.
            Path ours = workspaces.resolve(found.name() + "." + UUID.randomUUID());
            Workspace workspace = new Workspace(Files.move(found.path(), ours, StandardCopyOption.ATOMIC_MOVE));
            workspace.dropPublished();
            publish(
                    workspace,
                    related.map(checkpoint -> checkpoint.lastRoundOf(found.term()))
                            .orElse(Long.MAX_VALUE));
            workspace.delete();
        } catch (NoSuchFileException anotherCollectorHasIt) {
            // That one finishes it.
        }
    }
}
