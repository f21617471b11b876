package org.isopleth.workspace;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.samples.RunSource;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.TrashItem;
import org.jspecify.annotations.Nullable;

/** Where deleted datasets and views wait, out of everyone's reach, until they are restored or gone for good. */
public final class Trash {
    public static final Duration RETENTION = Duration.ofDays(30);

    private final Storage storage;
    private final Access access;

    private static String table(TrashItem.Kind kind) {
        return kind == TrashItem.Kind.VIEW ? "saved_view" : "dataset";
    }

    Trash(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    /** What the visitor may restore, the last deleted first. */
    public List<TrashItem> list() {
        access.signedIn();
        return all(storage)
                .filter(item -> access.isAtLeast(ProjectRole.EDITOR, item.project()))
                .sorted(Comparator.comparing(TrashItem::deleted).reversed())
                .toList();
    }

    private static Stream<TrashItem> all(Storage storage) {
        return Arrays.stream(TrashItem.Kind.values())
                .flatMap(kind -> storage
                        .database
                        .list(
                                "select id, name, project_id, binned from " + table(kind) + " where binned is not null",
                                row -> new TrashItem(
                                        kind,
                                        row.text("id"),
                                        row.text("name"),
                                        row.text("project_id"),
                                        row.time("binned")))
                        .stream());
    }

    public void put(TrashItem.Kind kind, String id) {
        storage.database.change(() -> {
            if (kind == TrashItem.Kind.VIEW) {
                access.view(id, ProjectRole.EDITOR);
            } else {
                access.dataset(RunSource.STORED.sourceOf(id), ProjectRole.EDITOR);
            }
            mark(kind, id, storage.clock.instant());
        });
    }

    public void restore(TrashItem.Kind kind, String id) {
        storage.database.change(() -> {
            require(ProjectRole.EDITOR, kind, id);
            mark(kind, id, null);
        });
    }

    /** Samples that a saved view has pinned stay with that view. */
    public void purge(TrashItem.Kind kind, String id) {
        storage.uploads.release(() -> delete(storage, require(ProjectRole.OWNER, kind, id)));
    }

    static void emptyOld(Storage storage) {
        Instant oldest = storage.clock.instant().minus(RETENTION);
        Supplier<List<TrashItem>> old = () ->
                all(storage).filter(item -> item.deleted().isBefore(oldest)).toList();
        if (!old.get().isEmpty()) {
            storage.uploads.release(() -> old.get().forEach(item -> delete(storage, item)));
        }
    }

    private TrashItem require(ProjectRole needed, TrashItem.Kind kind, String id) {
        TrashItem item = list().stream()
                .filter(each -> each.kind() == kind && each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new RefusedException(RefusedException.Kind.NOT_FOUND, "That is not in the bin."));
        access.require(needed, item.project());
        return item;
    }

    private void mark(TrashItem.Kind kind, String id, @Nullable Instant binned) {
        storage.database.update("update " + table(kind) + " set binned = ? where id = ?", binned, id);
    }

    private static void delete(Storage storage, TrashItem item) {
        storage.database.update("delete from " + table(item.kind()) + " where id = ?", item.id());
    }
}
