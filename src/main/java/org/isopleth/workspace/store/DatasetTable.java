package org.isopleth.workspace.store;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.RunSource;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.StoredDataset;
import org.jspecify.annotations.Nullable;

/** The rows of the {@code dataset} table that are not in the bin. */
public record DatasetTable(Database database) {

    public void insert(StoredDataset dataset) {
        StoredDataset.Shape shape = dataset.shape();
        database.update(
                """
                insert into dataset (id, name, upload, live_folder, run_id, format, chains, row_count, parameters, r_minus_1,
                    corrections, project_id, view_id, origin_id, account_id, added)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                dataset.id(),
                dataset.name(),
                orNull(dataset.place().upload()),
                orNull(dataset.place().liveFolder()),
                dataset.place().runId(),
                shape.format(),
                shape.chains(),
                shape.rows(),
                shape.parameters(),
                shape.rMinus1(),
                encode(dataset.corrections()),
                orNull(dataset.project()),
                orNull(dataset.viewId()),
                orNull(dataset.originId()),
                dataset.accountId(),
                dataset.added());
    }

    public static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }

    /** Stores all that depends on how its files are read. */
    public void update(String id, StoredDataset.Shape shape, ReadingCorrections corrections) {
        database.update(
                """
                update dataset set format = ?, chains = ?, row_count = ?, parameters = ?, r_minus_1 = ?, corrections = ?
                where id = ?""",
                shape.format(),
                shape.chains(),
                shape.rows(),
                shape.parameters(),
                shape.rMinus1(),
                encode(corrections),
                id);
    }

    /** As the query of an address, which can hold any name of a column. */
    public static String encode(ReadingCorrections corrections) {
        return corrections.given().entrySet().stream()
                .map(entry -> URLEncoder.encode(entry.getKey(), StandardCharsets.UTF_8) + "="
                        + URLEncoder.encode(entry.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
    }

    private static ReadingCorrections decode(String text) {
        return new ReadingCorrections(Arrays.stream(text.split("&", -1))
                .map(pair -> pair.split("=", 2))
                .filter(sides -> sides.length == 2)
                .collect(Collectors.toMap(
                        sides -> URLDecoder.decode(sides[0], StandardCharsets.UTF_8),
                        sides -> URLDecoder.decode(sides[1], StandardCharsets.UTF_8))));
    }

    /** Those of the account's projects, newest first. */
    public List<StoredDataset> of(Account account) {
        return database.list("""
                select d.* from dataset d join membership m on m.project_id = d.project_id
                where m.account_id = ? and d.view_id is null and d.binned is null
                order by d.added desc, d.name""", DatasetTable::read, account.id());
    }

    public List<StoredDataset> pinnedBy(String viewId) {
        return database.list("select * from dataset where view_id = ?", DatasetTable::read, viewId);
    }

    public List<Integer> versionsUsing(StoredDataset pinned) {
        return database.list(
                "select version from pin_use where dataset_id = ?", row -> row.integer("version"), pinned.id());
    }

    public Optional<StoredDataset> find(String source) {
        return RunSource.STORED.matches(source)
                ? database.one(
                        "select * from dataset where id = ? and binned is null",
                        DatasetTable::read,
                        RunSource.STORED.idOf(source))
                : Optional.empty();
    }

    private static StoredDataset read(ResultRow row) {
        return new StoredDataset(
                row.text("id"),
                row.text("name"),
                new StoredDataset.Place(row.text("upload"), row.text("live_folder"), row.text("run_id")),
                new StoredDataset.Shape(
                        row.text("format"),
                        row.integer("chains"),
                        row.integer("row_count"),
                        row.integer("parameters"),
                        row.nullable("r_minus_1", Double.class)),
                decode(row.text("corrections")),
                row.text("project_id"),
                row.text("view_id"),
                row.text("origin_id"),
                row.text("account_id"),
                row.time("added"));
    }
}
