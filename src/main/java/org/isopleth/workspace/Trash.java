package org.isopleth.workspace;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.jspecify.annotations.Nullable;

/** Where deleted datasets and views wait, out of everyone's reach, until they are restored or gone for good. */
public final class Trash {
    public static final Duration KEPT_FOR = Duration.ofDays(30);

    private final Storage storage;
    private final Access access;

    public enum Kind {
        DATASET("dataset"),
        VIEW("saved_view");

        private final String table;

        Kind(String table) {
            this.table = table;
        }
    }

    public record Item(Kind kind, String id, String name, String project, Instant binned) {}

    Trash(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    /** What the visitor may restore, the last deleted first. */
    public List<Item> list() {
        access.signedIn();
        return all(storage)
                .filter(item -> access.isAtLeast(ProjectRole.EDITOR, item.project()))
                .sorted(Comparator.comparing(Item::binned).reversed())
                .toList();
    }

    private static Stream<Item> all(Storage storage) {
        return Arrays.stream(Kind.values())
                .flatMap(kind -> storage
                        .database
                        .list(
                                "select id, name, project_id, binned from " + kind.table + " where binned is not null",
                                row -> new Item(
                                        kind,
                                        row.text("id"),
                                        row.text("name"),
                                        row.text("project_id"),
                                        row.time("binned")))
                        .stream());
    }

    public void put(Kind kind, String id) {
        storage.database.change(() -> {
            if (kind == Kind.VIEW) {
                access.view(id, ProjectRole.EDITOR);
            } else {
                access.dataset(StoredDataset.PREFIX + id, ProjectRole.EDITOR);
            }
            mark(kind, id, storage.clock.instant());
        });
    }

    public void restore(Kind kind, String id) {
        storage.database.change(() -> {
            require(ProjectRole.EDITOR, kind, id);
            mark(kind, id, null);
        });
    }

    /** Samples that a saved view has pinned stay with that view. */
    public void purge(Kind kind, String id) {
        storage.uploads.release(() -> delete(storage, require(ProjectRole.OWNER, kind, id)));
    }

    static void emptyOld(Storage storage) {
        Instant oldest = storage.clock.instant().minus(KEPT_FOR);
        Supplier<List<Item>> old = () ->
                all(storage).filter(item -> item.binned().isBefore(oldest)).toList();
        if (!old.get().isEmpty()) {
            storage.uploads.release(() -> old.get().forEach(item -> delete(storage, item)));
        }
    }

    private Item require(ProjectRole needed, Kind kind, String id) {
        Item item = list().stream()
                .filter(each -> each.kind() == kind && each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new RefusedException(RefusedException.Kind.NOT_FOUND, "That is not in the bin."));
        access.require(needed, item.project());
        return item;
    }

    private void mark(Kind kind, String id, @Nullable Instant binned) {
        storage.database.update("update " + kind.table + " set binned = ? where id = ?", binned, id);
    }

    private static void delete(Storage storage, Item item) {
        storage.database.update("delete from " + item.kind().table + " where id = ?", item.id());
    }
}
