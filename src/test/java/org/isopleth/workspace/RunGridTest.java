package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.WordFilter;
import org.isopleth.report.runs.RunSummary;
import org.isopleth.report.runs.RunSummary.Figures;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.UploadResult;
import org.isopleth.workspace.store.RawSql;
import org.junit.jupiter.api.Test;

class RunGridTest extends GroupCase {
    private static GridRun row(Workspace workspace, String name) {
        return workspace.grid().list(List.of("a")).stream()
                .filter(run -> run.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private Figures summarised(String name) {
        group.summarise(owner);
        GridRun run = row(owner, name);
        assertThat(run.isCurrent()).isTrue();
        return run.listed().figures().orElseThrow();
    }

    private StoredDataset upload(String root, int rows) {
        return Tables.send(
                        owner,
                        group.project,
                        root + ".paramnames",
                        "a\nb\n",
                        root + "_1.txt",
                        Tables.chain(3, rows),
                        root + "_2.txt",
                        Tables.chain(4, rows))
                .datasets()
                .get(0);
    }

    private long storedSummaries() {
        return RawSql.on(group.storage.database())
                .sql("select count(*) from run_summary")
                .query(Long.class)
                .single();
    }

    @OnEachDatabase
    void aSummaryFollowsTheBurnInAndThePlaceAndOutlastsARestart(DatabaseEngine engine) throws IOException {
        start(engine);
        StoredDataset run = upload("base", 500);
        assertThat(row(owner, "base").listed().summary()).isEmpty();
        long cacheRequests = group.storage.sharedCache().requestCount();
        assertThat(summarised("base").rows()).isEqualTo(1000);
        assertThat(group.storage.sharedCache().requestCount()).isEqualTo(cacheRequests);

        owner.datasets().setBurnIn(List.of(run.source()), "20%");
        assertThat(row(owner, "base").listed().figures())
                .satisfiesAnyOf(
                        none -> assertThat(none).isEmpty(),
                        made -> assertThat(made.map(Figures::rows)).contains(800));
        DatasetSpec entry = owner.datasets().find(run.source()).orElseThrow().spec();
        assertThat(entry.settings()).isEqualTo(Map.of("ignore_rows", "20%"));
        RunSummary direct = RunSummary.of(
                () -> owner.datasets().open(run.source(), Settings.DEFAULTS.withAll(entry.settings())),
                names -> List.of("a"));
        assertThat(summarised("base"))
                .isEqualTo(direct)
                .extracting(Figures::rows, Figures::burnIn)
                .containsExactly(800, 0.2);

        StoredDataset other = upload("longer", 1000);
        RawSql.on(group.storage.database())
                .sql("update dataset set upload = ?, run_id = 'longer' where id = ?")
                .params(other.place().upload(), run.id())
                .update();
        Figures moved = summarised("base");
        assertThat(moved.rows()).isEqualTo(1600);
        assertThat(storedSummaries()).isEqualTo(5);
        group.storage.backgroundTasks().deleteUnusedSummaries();
        assertThat(storedSummaries()).isEqualTo(3);

        group.close();
        try (Storage again = TestStorage.open(group.settings)) {
            GridRun kept = row(again.as(again.authenticator().signIn("owner", Group.PASSWORD, "")), "base");
            assertThat(kept.isCurrent()).isTrue();
            assertThat(kept.listed().figures()).contains(moved);
        }
    }

    @Test
    void aFoldersRunIsListedUnopenedAndIsNotCurrentOnceItHasGrown() throws IOException {
        start(DatabaseEngine.H2);
        Files.writeString(chains.resolve("running.paramnames"), "a\nb\n");
        Path chain = Files.writeString(chains.resolve("running_1.txt"), Tables.chain(2, 200));
        Files.writeString(chains.resolve("broken.paramnames"), "a\nb\n");
        Files.writeString(chains.resolve("broken_1.txt"), Tables.chain(2, 5) + "1 0 oops\n" + Tables.chain(2, 5));
        Subscription watching =
                owner.grid().watch(() -> {}); // Else the folder is soon no longer known to be as it was.
        assertThat(summarised("running").rows()).isEqualTo(200);
        assertThat(row(owner, "broken")
                        .listed()
                        .summary()
                        .flatMap(RunSummary::failure)
                        .orElseThrow())
                .contains("broken_1.txt, line 6");

        Files.writeString(chain, Tables.chain(5, 100), StandardOpenOption.APPEND);
        owner.chainFolders().search();
        GridRun grown = row(owner, "running");
        assertThat(grown.isCurrent()).isEqualTo(grown.listed().number(Figures::rows) == 300);
        assertThat(summarised("running").rows()).isEqualTo(300);

        StoredDataset added = owner.chainFolders().datasetsOf(List.of(grown)).get(0);
        assertThat(owner.chainFolders().datasetsOf(List.of(grown)))
                .extracting(StoredDataset::id)
                .containsExactly(added.id());
        owner.datasets().setBurnIn(List.of(added.source()), "50");
        assertThat(summarised("running").rows()).isEqualTo(250);
        assertThat(owner.datasets().find(added.source()).orElseThrow().shape().rows())
                .isEqualTo(300);
        assertThat(owner.grid().list(List.of())).hasSize(3);
        assertThat(row(group.as(CallerKind.VIEWER), "running").listed().number(Figures::rows))
                .isEqualTo(300);

        Files.delete(chain);
        group.summarise(owner);
        assertThat(row(owner, "running").listed().summary().flatMap(RunSummary::failure))
                .isPresent();
        watching.end();
    }

    @Test
    void aChangeToManyRunsIsMadeToAllOrNone() throws IOException {
        start(DatabaseEngine.H2);
        List<String> both = List.of(group.dataset.source(), upload("base", 20).source());
        owner.datasets().changeTags(both.subList(0, 1), List.of("old", "kept"), List.of());
        owner.datasets().changeTags(both, List.of(" new\none "), List.of("old"));
        assertThat(row(owner, "shear").tags()).containsExactly("kept", "new one");
        assertThat(row(owner, "base").matches(WordFilter.of("ONE bas -kept"))).isTrue();

        assertThatThrownBy(() -> owner.datasets().setBurnIn(both, "1.5"))
                .hasMessageContaining("a fraction from 0 to below 1");
        assertThatThrownBy(() -> owner.datasets().changeTags(both, List.of("x".repeat(41)), List.of()))
                .hasMessageContaining("at most 40");
        assertRefused(
                RefusedException.Kind.FORBIDDEN,
                () -> owner.datasets().setBurnIn(List.of(both.get(0), group.pinned), "0.3"));
        assertThat(owner.datasets().list()).extracting(StoredDataset::burnIn).containsOnly("");
    }

    @Test
    void theRunsOfAGridAreToldApartEachTimeAndLeaveTheCacheAlone() throws IOException {
        start(DatabaseEngine.H2);
        List<String> files = new ArrayList<>();
        for (int run = 0; run < 60; run++) {
            String root = "grid/model" + run / 10 + "/data" + run % 10 + "/chain";
            files.addAll(List.of(
                    root + ".paramnames",
                    "a\nb\n",
                    root + "_1.txt",
                    run == 7 ? "1 0 1 2\n1 0 oops\n1 0 1 2\n" : Tables.chain(run, 20 + run)));
        }
        long cacheRequests = group.storage.sharedCache().requestCount();
        for (int time = 0; time < 3; time++) {
            UploadResult added = Tables.send(owner, group.project, files.toArray(String[]::new));
            assertThat(added.errors()).singleElement().asString().contains("model0/data7/chain_1.txt, line 2");
            assertThat(added.datasets())
                    .extracting(StoredDataset::name)
                    .hasSize(59)
                    .doesNotHaveDuplicates();
        }
        assertThat(group.storage.sharedCache().requestCount()).isEqualTo(cacheRequests);
        for (String name : List.of("model3/data4/chain", "model5/data9/chain")) {
            assertThat(open(owner, row(owner, name).key()).samples().rows())
                    .isEqualTo(20 + Integer.parseInt(name.replaceAll("\\D", "")));
        }
    }
}
