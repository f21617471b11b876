package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.ReadingQuestion;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.UploadResult;
import org.isopleth.workspace.store.RawSql;
import org.isopleth.workspace.store.Secrets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadsTest {
    private static final String OWN = "local";

    @TempDir
    Path data;

    private StorageSettings settings;
    private Storage storage;
    private Workspace workspace;

    private void start(DatabaseEngine engine) {
        open(engine.settings(data));
    }

    private void open(StorageSettings chosen) {
        settings = chosen;
        storage = TestStorage.open(settings);
        workspace = storage.as(Caller.LOCAL);
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(storage).ifPresent(Storage::close);
    }

    private UploadResult add(String... namesAndContents) {
        return Tables.send(workspace, OWN, namesAndContents);
    }

    private Analysis analysisOf(String source) {
        return workspace.datasets().open(source, Settings.DEFAULTS);
    }

    @Test
    void runsOfOneNameAreNamedWithTheirFoldersAndANewNameGoesIntoNewFigures() {
        start(DatabaseEngine.H2);
        assertThat(add("lcdm/chain.csv", Tables.SMALL, "wcdm/chain.csv", Tables.SMALL)
                        .datasets())
                .extracting(StoredDataset::name)
                .containsExactly("lcdm/chain", "wcdm/chain");
        StoredDataset lone = add("flat/chain.csv", Tables.SMALL).datasets().get(0);
        assertThat(lone.spec().titleOr("own name")).isEqualTo("own name");
        assertThat(add("curved/chain.csv", Tables.SMALL)
                        .datasets()
                        .get(0)
                        .spec()
                        .titleOr("chain"))
                .isEqualTo("curved/chain");

        workspace.datasets().rename(lone.source(), "Flat model");
        assertThat(workspace.datasets().find(lone.source()).orElseThrow().spec().titleOr("chain"))
                .isEqualTo("Flat model");
    }

    @Test
    void aRunInDoubtIsStoredOnlyWithItsAnswer() {
        start(DatabaseEngine.H2);
        String matrix = "0.5 1.5 2.5\n0.6 1.4 2.2\n";
        assertThat(add("m.txt", matrix).errors()).singleElement().asString().contains("format=table");
        ScannedUpload scanned = Tables.arrive(workspace, OWN, "m.txt", matrix);
        ReadingQuestion question =
                workspace.uploads().questionsAbout(scanned, scanned.runs(), OWN).get(0);
        assertThat(question.columns().get(0).first()).containsExactly(0.5, 0.6);

        StoredDataset stored = workspace
                .uploads()
                .add(scanned, List.of(question.run().with("format", "table")), OWN)
                .datasets()
                .get(0);
        assertThat(stored.shape().parameters()).isEqualTo(3);
        assertThat(stored.spec().settings()).containsEntry("format", "table");
    }

    @OnEachDatabase
    void anUploadIsKeptAsItCameAndOpensAfterARestart(DatabaseEngine engine) {
        start(engine);
        StoredDataset added = add("it's; a table.csv", Tables.SMALL).datasets().get(0);
        workspace.uploads().begin(OWN).add("cut-short.csv", -1, Tables.stream(Tables.SMALL));
        stop();
        open(settings);
        assertThat(workspace.datasets().list()).extracting(StoredDataset::id).containsExactly(added.id());
        assertThat(analysisOf(added.source()).column("a").mean()).isEqualTo(2.5);
        assertThat(data.resolve("uploads").resolve(added.place().upload()).resolve("it's; a table.csv"))
                .hasContent(Tables.SMALL);
        assertThat(data.resolve("incoming")).isEmptyDirectory();
    }

    @OnEachDatabase
    void aStartSettlesTheFoldersThatAKillLeftInDoubtAndNoOthers(DatabaseEngine engine) throws IOException {
        start(engine);
        String confirmed =
                add("kept.csv", Tables.SMALL).datasets().get(0).place().upload();
        stop();
        String unconfirmed = Secrets.newId();
        String unknown = Secrets.newId();
        for (String id : List.of(unconfirmed, unknown)) {
            Files.writeString(
                    Files.createDirectory(data.resolve("uploads/" + id)).resolve("run.csv"), Tables.SMALL);
        }
        for (String id : List.of(unconfirmed, confirmed)) {
            Files.createFile(data.resolve("incoming/" + id + ".doubt"));
        }
        open(settings);
        assertThat(data.resolve("uploads").toFile().list()).containsExactlyInAnyOrder(confirmed, unknown);
    }

    @OnEachDatabase
    void oneBadRunDoesNotStopTheOthers(DatabaseEngine engine) {
        start(engine);
        UploadResult added = add("good.csv", Tables.SMALL, "bad_1.txt", "1 0 1\n-1 0 2\n");
        assertThat(added.datasets()).extracting(StoredDataset::name).containsExactly("good");
        assertThat(added.errors()).singleElement().asString().contains("bad_1.txt, line 2");
    }

    @Test
    void anUploadWithNoRunLeavesNothing() {
        start(DatabaseEngine.H2);
        assertThatThrownBy(() -> add("notes.paramnames", "a\n")).hasMessageContaining("notes.paramnames");
        assertThat(data.resolve("incoming")).isEmptyDirectory();
        assertThat(data.resolve("uploads")).isEmptyDirectory();
    }

    @Test
    void aFullDiskRefusesChangesAndStillReads() {
        start(DatabaseEngine.H2);
        StoredDataset kept = Tables.store(workspace, OWN, "kept.csv", Tables.gaussian(1, 300));
        stop();
        open(new StorageSettings(data, List.of(), Optional.empty(), settings.quota(), Long.MAX_VALUE));
        GroupCase.assertRefused(RefusedException.Kind.NOT_STORED, () -> add("more.csv", Tables.SMALL));
        GroupCase.assertRefused(
                RefusedException.Kind.NOT_STORED,
                () -> workspace.views().create(OWN, "A view", "", Tables.figureOf(kept)));
        assertThat(workspace.views().list()).isEmpty();
        assertThat(data.resolve("incoming")).isEmptyDirectory();
        assertThat(analysisOf(kept.source()).run().samples().rows()).isEqualTo(300);
    }

    @OnEachDatabase
    void sharedFilesGoWithTheLastOfTheirDatasets(DatabaseEngine engine) {
        start(engine);
        for (StoredDataset dataset :
                add("one.csv", Tables.SMALL, "two.csv", Tables.SMALL).datasets()) {
            workspace.trash().put(TrashItem.Kind.DATASET, dataset.id());
            assertThatThrownBy(() -> analysisOf(dataset.source())).hasMessageContaining("in the trash");
            assertThat(data.resolve("uploads")).isNotEmptyDirectory();
            workspace.trash().purge(TrashItem.Kind.DATASET, dataset.id());
        }
        assertThat(data.resolve("uploads")).isEmptyDirectory();
    }

    @Test
    void anExportedSpecFindsItsRunBySamplesBeforeName() {
        start(DatabaseEngine.H2);
        StoredDataset original = add("first.csv", Tables.SMALL).datasets().get(0);
        StoredDataset namesake =
                add("mine.csv", Tables.SMALL.replace("1.25", "1.5")).datasets().get(0);
        FigureSpec unmarked = FigureSpec.of(List.of("mine.csv"));
        String fingerprint = analysisOf(original.source()).fingerprint();
        assertThat(sourceFor(unmarked.withDataset(0, run -> run.with(DatasetOptions.FINGERPRINT, fingerprint))))
                .isEqualTo(original.source());
        assertThat(sourceFor(unmarked)).isEqualTo(namesake.source());
        assertThat(add("figure.json", SpecJson.write(FigureSpec.of(List.of("absent")), true))
                        .errors())
                .singleElement()
                .asString()
                .contains("needs the run absent");
        assertThat(workspace.datasets().list()).hasSize(2);
        add("mine.csv", Tables.SMALL.replace("1.25", "9"));
        assertThatThrownBy(() -> workspace.datasets().resolve(unmarked))
                .hasMessageContainingAll("2 runs here are named", namesake.source());
    }

    private String sourceFor(FigureSpec spec) {
        return add("figure.json", SpecJson.write(spec, true))
                .figure()
                .orElseThrow()
                .datasets()
                .get(0)
                .source();
    }

    @Test
    void analysesOfOneDatasetShareTheirResults() {
        start(DatabaseEngine.H2);
        assertThat(analysisOf("example:orbit").density("mass"))
                .isSameAs(workspace
                        .datasets()
                        .open("example:orbit", Settings.DEFAULTS.with("contours", "0.5"))
                        .density("mass"));
    }

    @Test
    void aSourceIsNeverAPath() throws IOException {
        start(DatabaseEngine.H2);
        Path table = Files.writeString(data.resolve("private.csv"), Tables.SMALL);
        GroupCase.assertRefused(RefusedException.Kind.NOT_FOUND, () -> analysisOf(table.toString()));
    }

    @Test
    void anUploadStaysInItsFolderAndWithinItsLimit() {
        start(DatabaseEngine.H2);
        Upload upload = workspace.uploads().begin(OWN);
        assertThatThrownBy(() -> upload.add("../escaped.csv", -1, Tables.stream(Tables.SMALL)))
                .hasMessageContaining("cannot be the name");
        assertThat(data.resolve("incoming/escaped.csv")).doesNotExist();
        assertThatThrownBy(() -> upload.add("announced.csv", 17L << 30, Tables.stream("")))
                .hasMessageContaining("limit");
        upload.add("table.csv", -1, Tables.stream(Tables.SMALL));
        assertThatThrownBy(() -> upload.add("table.csv", -1, Tables.stream(""))).hasMessageContaining("Two files");
    }

    @Test
    void aDatabaseThatHasShutDownOpensAgainWithNothingLost() {
        start(DatabaseEngine.H2);
        StoredDataset kept = add("kept.csv", Tables.SMALL).datasets().get(0);
        RawSql.on(storage.database()).sql("shutdown immediately").update();
        await().ignoreExceptionsInstanceOf(RefusedException.class)
                .until(() -> workspace.datasets().find(kept.source()).isPresent());
        assertThat(add("more.csv", Tables.SMALL).datasets()).hasSize(1);
    }
}
