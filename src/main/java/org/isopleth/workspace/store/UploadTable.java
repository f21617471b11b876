package org.isopleth.workspace.store;

import java.util.List;

/** The table {@code upload}: the owner and the size of each folder of {@link UploadFolders}. */
public final class UploadTable {
    private final Database database;

    public UploadTable(Database database) {
        this.database = database;
    }

    public long totalBytes() {
        return database.number("select coalesce(sum(bytes), 0) from upload");
    }

    long bytesOf(String accountId) {
        return database.number("select coalesce(sum(bytes), 0) from upload where account_id = ?", accountId);
    }

    boolean exists(String id) {
        return database.number("select count(*) from upload where id = ?", id) > 0;
    }

    List<String> idsWithoutSize() {
        return database.list("select id from upload where bytes is null", row -> row.text("id"));
    }

    List<String> idsWithoutDataset() {
        return database.list(
                "select id from upload u where not exists (select 1 from dataset d where d.upload = u.id)",
                row -> row.text("id"));
    }

    void insert(String id, String accountId, long bytes) {
        database.update("insert into upload (id, account_id, bytes) values (?, ?, ?)", id, accountId, bytes);
    }

    void setSize(String id, long bytes) {
        database.update("update upload set bytes = ? where id = ?", bytes, id);
    }

    void delete(String id) {
        database.update("delete from upload where id = ?", id);
    }
}
