package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isopleth.paper.Paper;
import org.isopleth.revision.SpecSources;
import org.isopleth.workspace.backup.Backup;
import org.isopleth.workspace.backup.Restore;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.RawSql;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.simple.JdbcClient;

class BackupTest extends GroupCase {
    static Stream<Arguments> pairs() {
        return DatabaseEngine.available().stream()
                .flatMap(from -> DatabaseEngine.available().stream().map(to -> Arguments.of(from, to)));
    }

    /** Straight from each table that the database has, so that one which a backup forgets is noticed. */
    private static Map<String, List<String>> rowsOf(Storage storage) {
        Map<String, List<String>> rows = new TreeMap<>();
        JdbcClient jdbc = RawSql.on(storage.database());
        for (String table : jdbc.sql(
                        "select lower(table_name) from information_schema.tables where table_schema = current_schema")
                .query(String.class)
                .list()) {
            if (!table.matches("flyway.*|sign_in|password_attempt|open_page|presentation")) {
                rows.put(
                        table,
                        jdbc.sql("select * from " + table).query().listOfRows().stream()
                                .map(row -> row.values().stream()
                                        .map(BackupTest::textOf)
                                        .toList()
                                        .toString())
                                .sorted()
                                .toList());
            }
        }
        return rows;
    }

    private static String textOf(Object value) {
        if (value instanceof Timestamp time) {
            return time.toInstant().toString();
        }
        if (value instanceof OffsetDateTime time) {
            return time.toInstant().toString();
        }
        return value instanceof byte[] bytes ? Arrays.toString(bytes) : String.valueOf(value);
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aBackupOfARunningServerRestoresWholeIntoEitherDatabase(DatabaseEngine from, DatabaseEngine to)
            throws IOException {
        start(from);
        ViewVersion ofLiveRun = owner.views().save(group.view, 1, "Ω", Tables.figureOf(liveRun()));
        owner.comments().add(group.view, 2, List.of("a"), "Two\nlines");
        owner.datasets().setBurnIn(List.of(group.dataset.source()), "0.25");
        owner.datasets().changeTags(List.of(group.dataset.source()), List.of("Ω", "baseline"), List.of());
        group.summarise(owner);
        Paper paper = Paper.EMPTY.withRun("shear", group.dataset.spec());
        String paperId = owner.papers()
                .create(group.project, "Letter", "", paper, step -> {})
                .viewId();
        Caller overleaf = Caller.ANONYMOUS.withLink(
                owner.shareLinks().create(paperId, 1, true, false).token());
        owner.trash().put(TrashItem.Kind.DATASET, group.dataset.id());
        String token = owner.ownAccount().newToken("Cluster");
        group.invitation();
        group.as(CallerKind.ADMINISTRATOR).lab().setOpen(false);
        group.storage.startBackgroundTasks();
        Path backup = folder.resolve("backup.zip");
        assertThat(Backup.write(group.settings, backup).uploads()).isEqualTo(2);

        StorageSettings elsewhere = to.settings(folder.resolve("elsewhere"));
        Restore.from(backup, elsewhere);
        try (Storage restored = TestStorage.open(elsewhere)) {
            assertThat(rowsOf(restored)).isEqualTo(rowsOf(group.storage));
            assertThat(rowsOf(restored).values()).noneMatch(List::isEmpty);
            assertThat(restored.authenticator().byToken(token))
                    .contains(restored.authenticator().signIn("owner", Group.PASSWORD, ""));
            assertThat(restored.as(overleaf).paperFiles().open(paperId, 1))
                    .isEqualTo(owner.paperFiles().open(paperId, 1));
            Workspace guest = restored.as(Caller.ANONYMOUS.withLink(group.link.token()));
            for (String source :
                    List.of(group.pinned, SpecSources.of(ofLiveRun.spec()).get(0))) {
                assertThat(open(guest, source).fingerprint())
                        .isEqualTo(open(owner, source).fingerprint());
            }
        }
    }

    @OnEachDatabase
    void aDamagedBackupRestoresNothingAndNothingIsOverwritten(DatabaseEngine engine) throws IOException {
        start(engine);
        group.close();
        Path backup = folder.resolve("backup.zip");
        Backup.write(group.settings, backup);
        assertThatThrownBy(() -> Backup.write(group.settings, backup)).hasMessageContaining("already exists");
        assertThatThrownBy(() -> Restore.from(backup, group.settings)).hasMessageContaining("not empty");

        byte[] bytes = Files.readAllBytes(backup);
        bytes[bytes.length - 2000] ^= 1;
        Path damaged = Files.write(folder.resolve("damaged.zip"), bytes);
        StorageSettings elsewhere = engine.settings(folder.resolve("elsewhere"));
        assertThatThrownBy(() -> Restore.from(damaged, elsewhere)).hasMessageContaining("damaged, cut short");
        assertThat(Restore.from(backup, elsewhere).uploads()).isEqualTo(1);
    }

    @OnEachDatabase
    void noBackupIsMadeThatLacksAnUpload(DatabaseEngine engine) throws IOException {
        start(engine);
        group.close();
        Files.delete(
                group.settings.data().resolve("uploads/" + group.dataset.place().upload() + "/shear.csv"));
        assertThatThrownBy(() -> Backup.write(group.settings, folder.resolve("backup.zip")))
                .hasMessageContaining("is missing");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data", "chains");
    }
}
