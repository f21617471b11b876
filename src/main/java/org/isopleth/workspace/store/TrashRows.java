package org.isopleth.workspace.store;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.isopleth.workspace.model.TrashItem;
import org.jspecify.annotations.Nullable;

/**
 * The rows of {@code dataset} and {@code saved_view} that are in the trash, which their column {@code binned} marks.
 */
public final class TrashRows {
    private final Database database;

    TrashRows(Database database) {
        this.database = database;
    }

    /** Returns everything that is in the trash of any project. */
    public List<TrashItem> all() {
        return Arrays.stream(TrashItem.Kind.values())
                .flatMap(kind -> all(kind).stream())
                .toList();
    }

    private List<TrashItem> all(TrashItem.Kind kind) {
        return database.list(
                "select id, name, project_id, binned from " + tableOf(kind) + " where binned is not null",
                row -> new TrashItem(
                        kind, row.text("id"), row.text("name"), row.text("project_id"), row.time("binned")));
    }

    /** Puts a row in the trash at the given time, or takes it out if the time is null. */
    public void setTrashed(TrashItem.Kind kind, String id, @Nullable Instant trashed) {
        database.update("update " + tableOf(kind) + " set binned = ? where id = ?", trashed, id);
    }

    /** Deletes a row permanently. Call this inside {@link UploadFolders#release}, which deletes the files. */
    public void delete(TrashItem item) {
        database.update("delete from " + tableOf(item.kind()) + " where id = ?", item.id());
    }

    private static String tableOf(TrashItem.Kind kind) {
        return switch (kind) {
            case DATASET -> "dataset";
            case VIEW -> "saved_view";
        };
    }
}
