package org.isopleth.workspace.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tables {@code upload} and {@code upload_file}: the owner of each folder of {@link UploadFolders}, and its sizes and checksums. */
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

    void setKey(String id, String key, int runs) {
        database.update("update upload set client_key = ?, keyed_runs = ? where id = ?", key, runs, id);
    }

    /** Returns the number of runs that were stored of each upload with this key, by the upload's id. */
    Map<String, Long> withKey(String key) {
        Map<String, Long> runs = new HashMap<>();
        database.forEach(
                "select id, keyed_runs from upload where client_key = ?",
                row -> runs.put(row.text("id"), row.number("keyed_runs")),
                key);
        return runs;
    }

    void insertChecksums(String id, List<FileChecksum> files) {
        for (int index = 0; index < files.size(); index++) {
            FileChecksum file = files.get(index);
            database.update(
                    "insert into upload_file (upload_id, file_index, name, bytes, crc) values (?, ?, ?, ?, ?)",
                    id,
                    index,
                    file.name(),
                    file.bytes(),
                    file.crc());
        }
    }

    Optional<UploadManifest> manifestOf(String id) {
        return database.first("select bytes from upload where id = ?", row -> row.number("bytes"), id)
                .map(total -> new UploadManifest(
                        id,
                        total,
                        database.list(
                                "select * from upload_file where upload_id = ? order by name",
                                row -> new FileChecksum(row.text("name"), row.number("bytes"), row.number("crc")),
                                id)));
    }

    List<String> idsWithoutChecksums() {
        return database.list(
                "select id from upload u where not exists (select 1 from upload_file f where f.upload_id = u.id)",
                row -> row.text("id"));
    }

    void setSize(String id, long bytes) {
        database.update("update upload set bytes = ? where id = ?", bytes, id);
    }

    void delete(String id) {
        database.update("delete from upload where id = ?", id);
    }
}
