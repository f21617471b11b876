package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.StyleJson;
import org.isopleth.workspace.backup.Backup;
import org.isopleth.workspace.backup.Restore;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.signin.Authenticator;
import org.isopleth.workspace.store.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A data folder as it was before there were accounts: the first schema, its rows, and a folder for each upload. */
class MigrationTest {
    private static final Instant ADDED = Instant.parse("2026-03-01T12:00:00Z");

    @TempDir
    Path data;

    private JdbcClient old;

    private String oldUpload(String... namesAndContents) throws IOException {
        Path upload = Files.createDirectories(
                data.resolve("uploads").resolve(UUID.randomUUID().toString()));
        for (int k = 0; k < namesAndContents.length; k += 2) {
            Files.createDirectories(upload.resolve(namesAndContents[k]).getParent());
            Files.writeString(upload.resolve(namesAndContents[k]), namesAndContents[k + 1]);
        }
        return upload.getFileName().toString();
    }

    /** Gives its source, as old addresses and specs have it. */
    private String oldDataset(String name, String upload, String run, String corrections) {
        String id = UUID.randomUUID().toString();
        old.sql("""
                insert into dataset (id, name, upload, run_id, format, chains, row_count, parameters, r_minus_1, corrections, added)
                values (?, ?, ?, ?, 'A format', 1, 3, 2, null, ?, ?)""")
                .params(id, name, upload, run, corrections, ADDED.atOffset(ZoneOffset.UTC))
                .update();
        return "library:" + id;
    }

    @Test
    void itOpensWholeAloneAndThenForTheFirstAdministratorOnly() throws IOException {
        var database = new DriverManagerDataSource("jdbc:h2:file:" + data.resolve("library"));
        Flyway.configure().dataSource(database).target("1").load().migrate();
        old = JdbcClient.create(database);
        String chain = "1 0 4\n3 0 8\n1 0 2\n";
        String both = oldUpload("plain.csv", Tables.SMALL, "deep/run_1.txt", chain, "deep/run.paramnames", "a\n");
        Map<String, Double> means = Map.of(
                oldDataset("plain", both, "plain.csv", ""), 2.5,
                oldDataset("run", both, "deep/run", ""), 6.0,
                oldDataset("weighted", oldUpload("w.csv", Tables.SMALL), "w.csv", "column%5Bb%5D=weight"),
                        9.375 / 4.25);

        try (Storage storage = TestStorage.open(DatabaseEngine.H2.settings(data))) {
            assertThat(storage.authenticator().hasAdministrator()).isFalse();
            assertHolds(storage.as(Caller.LOCAL), means);
        }
        try (Storage storage = TestStorage.open(DatabaseEngine.H2.settings(data))) {
            Authenticator authenticator = storage.authenticator();
            Workspace first = storage.as(authenticator.join(
                    authenticator.createSetupLink().orElseThrow(), "first", "First", Group.PASSWORD));
            assertHolds(first, means);
            assertThat(first.ownAccount().usage().used()).isEqualTo(2 * Tables.SMALL.length() + chain.length() + 2);
            Caller second = authenticator.join(
                    first.administration().invite("", "", ProjectRole.VIEWER), "second", "Second", Group.PASSWORD);
            assertThat(means.keySet()).noneMatch(storage.as(second).access()::maySee);
        }
    }

    @Test
    void aFolderAndABackupFromBeforeTheLabOpenWithItSwitchedOn() throws IOException {
        Path folder = data.resolve("old");
        StorageSettings settings = DatabaseEngine.H2.settings(folder);
        String source;
        try (Storage storage = TestStorage.open(settings)) {
            source = Tables.store(storage.as(Caller.LOCAL), "local", "plain.csv", Tables.SMALL)
                    .source();
        }
        Path backup = data.resolve("backup.zip");
        Backup.write(settings, backup);
        try (var zip = FileSystems.newFileSystem(backup)) {
            Path rows = zip.getPath("rows.jsonl");
            Files.writeString(
                    rows,
                    Files.readString(rows)
                            .replaceFirst("\"schema\":\\d+", "\"schema\":2")
                            .replaceAll(".*\"upload_file\".*\n", "")
                            .replaceAll(
                                    ",\"(reading_version|revision)\":\\d+|,\"(verdict|burn_in|tags)\":\"\\w*\"", ""));
        }
        StorageSettings restored = DatabaseEngine.H2.settings(data.resolve("restored"));
        Restore.from(backup, restored);
        try (DataFolder asRestored = DataFolder.tryLock(restored).orElseThrow()) {
            assertThat(asRestored.schemaVersion()).isEqualTo(2);
        }
        try (Storage storage = TestStorage.open(restored)) {
            assertThat(storage.as(Caller.ANONYMOUS).lab().isOpen()).isTrue();
            Projects projects = storage.as(Caller.LOCAL).projects();
            assertThat(projects.style(projects.list().get(0).id())).isEqualTo(HouseStyle.NONE);
            assertThat(GroupCase.open(storage.as(Caller.LOCAL), source)
                            .column("a")
                            .mean())
                    .isCloseTo(2.5, within(1e-12));
        }
    }

    @Test
    void aProjectsStyleIsInItsBackupAndReachesNewFigures() throws IOException {
        StorageSettings settings = DatabaseEngine.H2.settings(data.resolve("old"));
        HouseStyle style = StyleJson.read("{\"font\": \"sans\", \"axes\": {\"a\": {\"label\": \"'; --\"}}}", "style");
        StoredDataset run;
        try (Storage storage = TestStorage.open(settings)) {
            Projects projects = storage.as(Caller.LOCAL).projects();
            run = Tables.store(storage.as(Caller.LOCAL), "local", "plain.csv", Tables.SMALL);
            projects.setStyle(run.project(), style);
            assertThatThrownBy(() -> projects.setStyle(
                            run.project(), StyleJson.read("{\"settings\": {\"ignore_rows\": 0.5}}", "style")))
                    .hasMessageContaining("change the estimates");
        }
        Backup.write(settings, data.resolve("backup.zip"));
        StorageSettings restored = DatabaseEngine.H2.settings(data.resolve("restored"));
        Restore.from(data.resolve("backup.zip"), restored);

        try (Storage storage = TestStorage.open(restored)) {
            assertThat(storage.as(Caller.LOCAL)
                            .projects()
                            .newFigure(List.of(run))
                            .style())
                    .isEqualTo(style);
        }
    }

    private static void assertHolds(Workspace workspace, Map<String, Double> means) {
        List<StoredDataset> datasets = workspace.datasets().list();
        assertThat(datasets).extracting(StoredDataset::source).containsExactlyInAnyOrderElementsOf(means.keySet());
        assertThat(workspace.uploads().withKey(datasets.get(0).project(), "")).isEmpty();
        assertThat(datasets).extracting(StoredDataset::name).containsExactlyInAnyOrder("plain", "run", "weighted");
        for (StoredDataset dataset : datasets) {
            assertThat(dataset.added()).isEqualTo(ADDED);
            assertThat(dataset.burnIn()).isEmpty();
            assertThat(dataset.tags()).isEmpty();
            assertThat(dataset.shape()).isEqualTo(new StoredDataset.Shape("A format", 1, 3, 2, null, null));
            Settings settings = Settings.DEFAULTS.withAll(dataset.corrections().given());
            assertThat(workspace
                            .datasets()
                            .open(dataset.source(), settings)
                            .column("a")
                            .mean())
                    .isCloseTo(means.get(dataset.source()), within(1e-12));
        }
    }
}
