package org.isopleth.workspace.store;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.isopleth.workspace.model.RefusedException;

/** The table {@code paper_content}: the files of each paper by their hashes, so that versions share those that did not change. */
public final class PaperContentTable {
    /** A backup has a line for each row, and its reader takes no text of over 20 million characters. */
    private static final int PART_BYTES = 4 << 20;

    private final Database database;

    PaperContentTable(Database database) {
        this.database = database;
    }

    public byte[] read(String viewId, String hash) {
        List<byte[]> parts = database.list(
                "select content from paper_content where view_id = ? and hash = ? order by part",
                row -> row.bytes("content"),
                viewId,
                hash);
        if (parts.isEmpty()) {
            throw RefusedException.notFound("That file");
        }
        var whole = new ByteArrayOutputStream();
        parts.forEach(whole::writeBytes);
        return whole.toByteArray();
    }

    public boolean has(String viewId, String hash) {
        return database.number("select count(*) from paper_content where view_id = ? and hash = ?", viewId, hash) > 0;
    }

    public void insert(String viewId, String hash, byte[] content) {
        for (int part = 0; part == 0 || part * (long) PART_BYTES < content.length; part++) {
            int from = part * PART_BYTES;
            database.update(
                    "insert into paper_content (view_id, hash, part, content) values (?, ?, ?, ?)",
                    viewId,
                    hash,
                    part,
                    Arrays.copyOfRange(content, from, from + Math.min(PART_BYTES, content.length - from)));
        }
    }
}
