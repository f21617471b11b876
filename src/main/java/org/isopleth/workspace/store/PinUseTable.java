package org.isopleth.workspace.store;

import java.util.List;
import org.isopleth.workspace.model.StoredDataset;

/** The table {@code pin_use}: which versions of a view use each of its pinned datasets. */
public final class PinUseTable {
    private final Database database;

    PinUseTable(Database database) {
        this.database = database;
    }

    public List<Integer> versionsUsing(StoredDataset pinned) {
        return database.list(
                "select version from pin_use where dataset_id = ?", row -> row.integer("version"), pinned.id());
    }

    public void insert(StoredDataset pinned, int version) {
        database.update("insert into pin_use (dataset_id, version) values (?, ?)", pinned.id(), version);
    }
}
