package org.isopleth.workspace.store;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.RunSource;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.StoredDataset;
import org.jspecify.annotations.Nullable;

/** The table {@code dataset}. Its queries leave out the datasets that are in the trash, unless they say otherwise. */
public final class DatasetTable {
    /** The columns that belong to one revision. */
    private static final String OF_FILES =
            "upload, run_id, format, chains, row_count, parameters, r_minus_1, verdict, corrections, reading_version, account_id, added";

    private final Database database;

    DatasetTable(Database database) {
        this.database = database;
    }

    /** Returns the dataset that a source names. A source of another kind names none. */
    public Optional<StoredDataset> find(String source) {
        return RunSource.STORED.matches(source)
                ? database.first(
                        "select * from dataset where id = ? and binned is null",
                        DatasetTable::read,
                        RunSource.STORED.idOf(source))
                : Optional.empty();
    }

    /** Does the same as {@link #find}, for a dataset in the trash too. */
    public Optional<StoredDataset> findEvenIfDeleted(String source) {
        return RunSource.STORED.matches(source)
                ? database.first(
                        "select * from dataset where id = ?", DatasetTable::read, RunSource.STORED.idOf(source))
                : Optional.empty();
    }

    /** Returns the datasets of the account's projects, newest first. */
    public List<StoredDataset> of(Account account) {
        return database.list("""
                select d.* from dataset d join membership m on m.project_id = d.project_id
                where m.account_id = ? and d.view_id is null and d.binned is null
                order by d.added desc, d.name""", DatasetTable::read, account.id());
    }

    /** Returns the datasets that are in the trash of the account's projects, with the last deleted first. */
    public List<StoredDataset> trashedOf(Account account) {
        return database.list("""
                select d.* from dataset d join membership m on m.project_id = d.project_id
                where m.account_id = ? and d.view_id is null and d.binned is not null
                order by d.binned desc, d.name""", DatasetTable::read, account.id());
    }

    /** Returns the pinned datasets that a project has lent to views of other projects, even to views in the trash. */
    public List<StoredDataset> lentBy(String project) {
        return database.list("""
                select d.* from dataset d join saved_view v on v.id = d.view_id
                where d.project_id = ? and v.project_id <> d.project_id
                order by d.name""", DatasetTable::read, project);
    }

    /** Returns the datasets of all projects, even those in the trash. */
    public List<StoredDataset> all() {
        return database.list("select * from dataset where view_id is null", DatasetTable::read);
    }

    public List<StoredDataset> pinnedBy(String viewId) {
        return database.list("select * from dataset where view_id = ?", DatasetTable::read, viewId);
    }

    /** Returns the datasets that one version of a view uses. */
    public List<StoredDataset> pinnedBy(String viewId, int version) {
        return database.list("""
                select d.* from dataset d join pin_use u on u.dataset_id = d.id
                where d.view_id = ? and u.version = ? order by d.name""", DatasetTable::read, viewId, version);
    }

    /** Returns the number of datasets, without those that views have pinned. */
    public long count() {
        return database.number("select count(*) from dataset where view_id is null and binned is null");
    }

    public void insert(StoredDataset dataset) {
        StoredDataset.Shape shape = dataset.shape();
        database.update(
                """
                insert into dataset (id, name, upload, live_folder, run_id, format, chains, row_count, parameters, r_minus_1,
                    verdict, corrections, reading_version, project_id, view_id, origin_id, account_id, added, revision)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                dataset.id(),
                dataset.name(),
                Database.nullIfEmpty(dataset.place().upload()),
                Database.nullIfEmpty(dataset.place().liveFolder()),
                dataset.place().runId(),
                shape.format(),
                shape.chains(),
                shape.rows(),
                shape.parameters(),
                shape.rMinus1(),
                verdictOf(shape),
                encode(dataset.corrections()),
                dataset.readingVersion(),
                Database.nullIfEmpty(dataset.project()),
                Database.nullIfEmpty(dataset.viewId()),
                Database.nullIfEmpty(dataset.originId()),
                dataset.accountId(),
                dataset.added(),
                dataset.revision());
    }

    /** Stores everything that depends on how its files are read. */
    public void setReading(String id, StoredDataset.Shape shape, ReadingCorrections corrections) {
        database.update(
                """
                update dataset set format = ?, chains = ?, row_count = ?, parameters = ?, r_minus_1 = ?, verdict = ?,
                    corrections = ?, reading_version = ?
                where id = ?""",
                shape.format(),
                shape.chains(),
                shape.rows(),
                shape.parameters(),
                shape.rMinus1(),
                verdictOf(shape),
                encode(corrections),
                StoredDataset.READING_VERSION,
                id);
    }

    /** Stores the shape of a dataset that was added before it had been read. */
    public void fillShape(String id, StoredDataset.Shape shape) {
        database.runQuietly(() -> database.update(
                "update dataset set chains = ?, row_count = ?, parameters = ?, r_minus_1 = ?, verdict = ? where id = ? and row_count = 0",
                shape.chains(),
                shape.rows(),
                shape.parameters(),
                shape.rMinus1(),
                verdictOf(shape),
                id));
    }

    private static @Nullable String verdictOf(StoredDataset.Shape shape) {
        Outcome outcome = shape.outcome();
        return outcome == null ? null : outcome.name();
    }

    public void rename(String id, String name) {
        database.update("update dataset set name = ? where id = ?", name, id);
    }

    /**
     * Gives a dataset the files of another, as its next revision. Its present files go to the trash, as a dataset of their
     * own.
     */
    public void revise(StoredDataset dataset, StoredDataset files, Instant now) {
        String earlier = Secrets.newId();
        database.update(
                "insert into dataset (id, name, origin_id, binned, project_id, revision, burn_in, tags, " + OF_FILES
                        + ")"
                        + " select cast(? as varchar), cast(? as varchar), id, cast(? as timestamp with time zone), project_id, revision, burn_in, tags, "
                        + OF_FILES + " from dataset where id = ?",
                earlier,
                dataset.name() + " (revision " + dataset.revision() + ")",
                now,
                dataset.id());
        setReading(dataset.id(), files.shape(), files.corrections());
        database.update(
                "update dataset set upload = ?, run_id = ?, reading_version = ?, account_id = ?, added = ?, revision = revision + 1 where id = ?",
                files.place().upload(),
                files.place().runId(),
                files.readingVersion(),
                files.accountId(),
                now,
                dataset.id());
    }

    /** Moves a dataset, with those of its earlier revisions that are in the same project's trash. */
    public void move(String id, String project) {
        database.update("""
                update dataset set project_id = ? where origin_id = ? and view_id is null and binned is not null
                    and project_id = (select project_id from dataset where id = ?)""", project, id, id);
        database.update("update dataset set project_id = ? where id = ?", project, id);
    }

    public void setBurnIn(String id, String burnIn) {
        database.update("update dataset set burn_in = ? where id = ?", burnIn, id);
    }

    public void setTags(String id, Collection<String> tags) {
        database.update("update dataset set tags = ? where id = ?", String.join("\n", tags), id);
    }

    /** Returns the corrections as the query of a URL, since that can hold any name of a column. */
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
                        row.nullable("r_minus_1", Double.class),
                        row.text("verdict").isEmpty() ? null : Outcome.valueOf(row.text("verdict"))),
                decode(row.text("corrections")),
                row.text("burn_in"),
                row.text("tags").lines().toList(),
                row.integer("reading_version"),
                row.text("project_id"),
                row.text("view_id"),
                row.text("origin_id"),
                row.text("account_id"),
                row.time("added"),
                row.integer("revision"));
    }
}
