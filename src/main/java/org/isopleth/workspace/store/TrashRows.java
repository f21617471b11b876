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
                queryOf(kind),
                row -> new TrashItem(
                        kind,
                        row.text("id"),
                        row.text("name"),
                        row.text("project_id"),
                        row.integer("item_size"),
                        row.text("author"),
                        row.time("added"),
                        row.time("binned"),
                        row.flag("is_paper")));
    }

    private static String queryOf(TrashItem.Kind kind) {
        return switch (kind) {
            case DATASET -> """
                    select d.id, d.name, d.project_id, d.row_count as item_size, a.name as author, d.added, d.binned,
                        false as is_paper
                    from dataset d join account a on a.id = d.account_id where d.binned is not null""";
            case VIEW -> """
                    select v.id, v.name, v.project_id, n.number as item_size, a.name as author, n.saved as added, v.binned,
                        v.is_paper
                    from saved_view v join view_version n on n.view_id = v.id join account a on a.id = n.account_id
                    where v.binned is not null and n.number = (select max(number) from view_version where view_id = v.id)""";
        };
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
