package org.isopleth.library;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.formats.Corrections;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The rows of the {@code dataset} table. */
@Repository
class DatasetTable {
    private final JdbcClient jdbc;

    DatasetTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void insert(StoredDataset dataset) {
        jdbc.sql("""
                insert into dataset (id, name, upload, run_id, format, chains, row_count, parameters, r_minus_1, corrections, added)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .param(dataset.id())
                .param(dataset.name())
                .param(dataset.upload())
                .param(dataset.runId())
                .param(dataset.format())
                .param(dataset.chains())
                .param(dataset.rows())
                .param(dataset.parameters())
                .param(dataset.rMinus1())
                .param(encode(dataset.corrections()))
                .param(dataset.added().atOffset(ZoneOffset.UTC))
                .update();
    }

    /** Stores all that depends on how its files are read. */
    void update(StoredDataset dataset) {
        jdbc.sql("""
                update dataset set format = ?, chains = ?, row_count = ?, parameters = ?, r_minus_1 = ?, corrections = ?
                where id = ?""")
                .param(dataset.format())
                .param(dataset.chains())
                .param(dataset.rows())
                .param(dataset.parameters())
                .param(dataset.rMinus1())
                .param(encode(dataset.corrections()))
                .param(dataset.id())
                .update();
    }

    /** As the query of an address, which can hold any name of a column. */
    static String encode(Corrections corrections) {
        return corrections.given().entrySet().stream()
                .map(entry -> URLEncoder.encode(entry.getKey(), StandardCharsets.UTF_8) + "="
                        + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
    }

    private static Corrections decode(String text) {
        return new Corrections(Arrays.stream(text.split("&", -1))
                .map(pair -> pair.split("=", 2))
                .filter(sides -> sides.length == 2)
                .collect(Collectors.toMap(
                        sides -> URLDecoder.decode(sides[0], StandardCharsets.UTF_8),
                        sides -> URLDecoder.decode(sides[1], StandardCharsets.UTF_8))));
    }

    List<StoredDataset> newestFirst() {
        return jdbc.sql("select * from dataset order by added desc, name")
                .query(DatasetTable::read)
                .list();
    }

    Optional<StoredDataset> find(String id) {
        return jdbc.sql("select * from dataset where id = ?")
                .param(id)
                .query(DatasetTable::read)
                .optional();
    }

    boolean usesUpload(String upload) {
        return jdbc.sql("select count(*) from dataset where upload = ?")
                        .param(upload)
                        .query(Long.class)
                        .single()
                > 0;
    }

    void delete(String id) {
        jdbc.sql("delete from dataset where id = ?").param(id).update();
    }

    private static StoredDataset read(ResultSet row, int number) throws SQLException {
        return new StoredDataset(
                row.getString("id"),
                row.getString("name"),
                row.getString("upload"),
                row.getString("run_id"),
                row.getString("format"),
                row.getInt("chains"),
                row.getInt("row_count"),
                row.getInt("parameters"),
                row.getObject("r_minus_1", Double.class),
                decode(row.getString("corrections")),
                row.getObject("added", OffsetDateTime.class).toInstant());
    }
}
