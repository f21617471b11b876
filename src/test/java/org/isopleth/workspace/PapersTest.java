package org.isopleth.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Hashes;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperJson;
import org.isopleth.revision.LimitChange;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.StyleJson;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.junit.jupiter.api.Test;

class PapersTest extends GroupCase {
    private static final Consumer<String> UNSEEN = step -> {};

    private static Paper paperOf(StoredDataset dataset) {
        FigureSpec figure = FigureSpec.of(List.of("run")).withParameters(List.of("a"));
        return Paper.EMPTY
                .withRun("run", dataset.spec().withSetting("ignore_rows", "0.25"))
                .withFigure("curve", figure)
                .withTable("limits", new TableSpec(figure, figure.datasets()));
    }

    private String create(StoredDataset dataset) {
        return owner.papers()
                .create(group.project, "Letter", "", paperOf(dataset), UNSEEN)
                .viewId();
    }

    private static byte[] file(Workspace workspace, String id, String name) throws IOException {
        var bytes = new ByteArrayOutputStream();
        workspace
                .paperFiles()
                .download(id, workspace.papers().get(id).latest(), name)
                .content()
                .writeTo(bytes);
        return bytes.toByteArray();
    }

    private static Map<String, String> filesOf(Workspace workspace, String id) throws IOException {
        Map<String, String> hashes = new TreeMap<>();
        for (String name : List.of("curve.pdf", "limits.tex", "numbers.tex")) {
            hashes.put(name, Hashes.of(file(workspace, id, name)));
        }
        return hashes;
    }

    private static String drop(Workspace workspace, String project, String name, byte[] content) {
        Upload upload = workspace.uploads().begin(project);
        upload.add(name, content.length, new ByteArrayInputStream(content));
        return UploadedPaper.in(upload)
                .orElseThrow()
                .store(workspace, project, "Dropped", UNSEEN)
                .viewId();
    }

    private static byte[] zipOf(Map<String, String> files) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @OnEachDatabase
    void aRebuildTakesTheRowsThatALiveRunHasGainedAndOtherwiseStoresNothing(DatabaseEngine engine) throws IOException {
        start(engine);
        String id = create(liveRun());
        long used = owner.ownAccount().usage().used();
        assertThat(owner.papers().rebuild(id, "", UNSEEN).number()).isEqualTo(1);
        assertThat(owner.ownAccount().usage().used()).isEqualTo(used);

        Files.writeString(chains.resolve("running_1.txt"), Tables.chain(3, 300), StandardOpenOption.APPEND);
        group.clock.pass(Duration.ofSeconds(2));
        PaperVersion first = owner.paperFiles().open(id, 1);
        assertThat(owner.papers().newChains(first)).hasSize(1);
        assertThat(owner.papers().rebuild(id, "", UNSEEN).number()).isEqualTo(2);
        BuildRecord second = owner.paperFiles().open(id, 2).build();
        assertThat(second.changesSince(first.build()))
                .extracting(LimitChange::parameter)
                .contains("a");
        assertThat(second.run("run").orElseThrow().facts()).contains("375 rows");
        assertThat(owner.paperFiles().open(id, 1).build()).isEqualTo(first.build());
    }

    @Test
    void aChangeRemakesOnlyItsFileAndAFailedOneStoresNothing() throws IOException {
        start(DatabaseEngine.H2);
        String id = create(group.dataset);
        List<String> steps = new ArrayList<>();
        Function<String, FigureSpec> of = name -> FigureSpec.of(List.of("run")).withParameters(List.of(name));
        owner.papers().change(id, "", last -> last.paper().withFigure("other", of.apply("b")), steps::add);
        assertThat(steps).containsExactly("Making other.pdf");
        steps.clear();
        owner.papers()
                .change(
                        id,
                        "",
                        last -> last.paper()
                                .withStyle(StyleJson.read("{\"font\": \"sans\"}", "style"))
                                .withEachRun((name, run) -> run.with(DatasetOptions.LABEL, "Shear")),
                        steps::add);
        assertThat(steps).hasSize(3).allMatch(step -> step.startsWith("Making "));

        Map<String, String> before = filesOf(owner, id);
        assertThatThrownBy(() -> owner.papers()
                        .change(id, "", last -> last.paper().withFigure("curve", of.apply("nothing")), UNSEEN))
                .hasMessageContainingAll("The figure curve", "nothing");
        assertThat(owner.papers().get(id).latest()).isEqualTo(3);
        assertThat(filesOf(owner, id)).isEqualTo(before);
        assertThat(owner.views().list()).extracting(SavedView::id).containsExactly(group.view);
        assertThatThrownBy(() -> owner.views().save(id, 1, "", Tables.figureOf(group.dataset)))
                .hasMessageContaining("is a paper");
    }

    @Test
    void twoPeopleWhoChangeAPaperAtOnceLoseNothing() throws IOException {
        start(DatabaseEngine.H2);
        String id = create(group.dataset);
        var isFirstTry = new AtomicBoolean(true);
        owner.papers()
                .change(
                        id,
                        "",
                        last -> {
                            if (isFirstTry.getAndSet(false)) {
                                group.as(CallerKind.EDITOR)
                                        .papers()
                                        .change(id, "", theirs -> theirs.paper().withoutTable("limits"), UNSEEN);
                            }
                            return last.paper().withoutFigure("curve");
                        },
                        UNSEEN);
        assertThat(owner.paperFiles().open(id, 3).build().files())
                .extracting(BuildRecord.Output::name)
                .containsExactly("numbers.tex");
    }

    @Test
    void aLinkGivesOnlyItsVersionsAndNothingOfALentRun() throws IOException {
        start(DatabaseEngine.H2);
        String id = create(group.dataset);
        Workspace referee = group.holding(owner.shareLinks().create(id, 1, false, false));
        owner.papers()
                .change(
                        id,
                        "",
                        last -> last.paper().withEachRun((name, run) -> run.withSetting("ignore_rows", "0.5")),
                        UNSEEN);
        Workspace overleaf = group.holding(owner.shareLinks().create(id, 2, true, false));
        assertThat(new String(file(referee, id, "numbers.tex"), UTF_8)).contains("burn-in 25%");
        assertThat(new String(file(overleaf, id, "numbers.tex"), UTF_8)).contains("burn-in 50%");
        assertThat(referee.paperFiles().recordIfOpen(id, 2)).isEmpty();
        assertThat(overleaf.paperFiles().recordIfOpen(id, 1)).isEmpty();

        Workspace outsider = group.as(CallerKind.OUTSIDER);
        String theirs = outsider.projects().create("Theirs");
        outsider.projects().setMember(theirs, group.id(CallerKind.EDITOR), ProjectRole.VIEWER);
        StoredDataset lent = Tables.store(outsider, theirs, "lent.csv", Tables.gaussian(5, 200));
        Papers editor = group.as(CallerKind.EDITOR).papers();
        assertThat(editor.effectsOfAdding(id, List.of(lent.source())).shutsOut())
                .isTrue();
        editor.change(id, "", last -> last.paper().withRun("lent", lent.spec()), UNSEEN);
        // Being made an owner of the lender does not turn a small change into a gift of its run.
        outsider.projects().setMember(theirs, group.id(CallerKind.EDITOR), ProjectRole.OWNER);
        editor.change(id, "", last -> last.paper().withoutFigure("curve"), UNSEEN);
        for (Workspace shutOut : List.of(overleaf, owner)) {
            for (String name : List.of("numbers.tex", PaperJson.FILE, PaperVersion.ARCHIVE)) {
                assertRefused(
                        RefusedException.Kind.NOT_FOUND,
                        () -> shutOut.paperFiles().download(id, 4, name));
            }
        }
    }

    @Test
    void anArchiveHasOnlyThePapersRunsAndRebuildsToTheSameFilesOnAnotherServer() throws IOException {
        start(DatabaseEngine.H2);
        Map<String, String> grid = new TreeMap<>();
        for (String model : List.of("secret", "wanted")) {
            grid.put(model + "/chain_1.txt", Tables.chain(model.charAt(0), 300));
            grid.put(model + "/chain.paramnames", "a \\alpha\nb\n");
            grid.put(model + "/chain.ranges", "b -9 9\n");
        }
        Upload upload = owner.uploads().begin(group.project);
        upload.add("grid.zip", -1, new ByteArrayInputStream(zipOf(grid)));
        ScannedUpload scanned = ScannedUpload.of(upload);
        String id = create(owner.uploads()
                .add(scanned, scanned.runs(), group.project)
                .datasets()
                .get(1));
        byte[] archive = file(owner, id, PaperVersion.ARCHIVE_WITH_SAMPLES);
        assertThat(new String(archive, StandardCharsets.ISO_8859_1))
                .contains("runs/run/wanted/chain.ranges")
                .doesNotContain("secret");
        Workspace guest = group.holding(owner.shareLinks().create(id, 1, false, true));
        assertThat(new String(file(guest, id, PaperVersion.ARCHIVE_WITH_SAMPLES), StandardCharsets.ISO_8859_1))
                .contains("runs/run/chain.ranges")
                .doesNotContain("wanted");

        try (Storage other = TestStorage.open(DatabaseEngine.H2.settings(folder.resolve("other")))) {
            Workspace there = other.as(Caller.LOCAL);
            byte[] withoutSamples = file(owner, id, PaperVersion.ARCHIVE);
            assertThatThrownBy(() -> drop(there, "local", "letter.zip", withoutSamples))
                    .hasMessageContaining("needs the run runs/run/wanted/chain");
            assertThat(filesOf(there, drop(there, "local", "letter.zip", archive)))
                    .isEqualTo(filesOf(owner, id));
            assertThat(filesOf(there, drop(there, "local", "letter.zip", withoutSamples)))
                    .isEqualTo(filesOf(owner, id));
            assertThat(there.datasets().list())
                    .extracting(StoredDataset::burnIn)
                    .containsExactly("0.25");
            ScannedUpload rerun = Tables.arrive(
                    there, "local", "wanted/chain_1.txt", Tables.chain(9, 100), "wanted/chain.paramnames", "a\nb\n");
            assertThat(there.uploads().rerunsAmong(rerun, rerun.runs(), Optional.of("local")))
                    .hasSize(1);
        }
        assertThat(filesOf(owner, drop(owner, group.project, "paper.json", file(owner, id, PaperJson.FILE))))
                .isEqualTo(filesOf(owner, id));
    }

    @Test
    void aPathInADroppedPaperFindsItsOwnRunOfAGridAndNoOther() throws IOException {
        start(DatabaseEngine.H2);
        Tables.send(
                owner,
                group.project,
                "grid/one/chain.csv",
                Tables.gaussian(1, 100),
                "grid/two/chain.csv",
                Tables.gaussian(2, 200));
        String json = "{\"version\": 1, \"runs\": {\"x\": \"two/chain.csv\", \"y\": \"one/chain.csv\"}}";
        BuildRecord built = owner.paperFiles()
                .open(drop(owner, group.project, "paper.json", json.getBytes(UTF_8)), 1)
                .build();
        assertThat(built.runs())
                .extracting(run -> run.fingerprint().split(":")[0])
                .containsExactly("200", "100");

        Workspace outsider = group.as(CallerKind.OUTSIDER);
        String own = group.id(CallerKind.OUTSIDER);
        Tables.store(outsider, own, "grid/one/chain.csv", Tables.gaussian(1, 100));
        assertThatThrownBy(() -> drop(outsider, own, "paper.json", json.getBytes(UTF_8)))
                .hasMessageContaining("two/chain.csv");
        String other = "{\"version\": 1, \"runs\": {\"x\": \"chains/nnu/one/chain.csv\"}}";
        assertThatThrownBy(() -> drop(outsider, own, "paper.json", other.getBytes(UTF_8)))
                .hasMessageContainingAll("nnu/one/chain.csv", "that name: grid/one/chain.csv");
        String leaving = json.replace("\"runs\"", "\"style\": \"../../house.json\", \"runs\"");
        assertThatThrownBy(() -> drop(outsider, own, "paper.json", leaving.getBytes(UTF_8)))
                .hasMessageContaining("is not among the files");
    }

    @Test
    void newChainsAreOfferedAndKeepTheRunsBurnInWhileTheOldVersionKeepsItsFiles() throws IOException {
        start(DatabaseEngine.H2);
        String id = create(group.dataset);
        PaperVersion first = owner.paperFiles().open(id, 1);
        Map<String, String> before = filesOf(owner, id);
        Tables.revise(owner, group.dataset, "shear.csv", Tables.gaussian(2, 800));
        assertThat(filesOf(owner, id)).isEqualTo(before);
        assertThat(first.paper().runsOf(owner.papers().newChains(first).keySet()))
                .containsExactly("run");

        PaperVersion second = owner.paperFiles()
                .open(id, owner.papers().rebuild(id, "", UNSEEN).number());
        assertThat(second.build().run("run").orElseThrow().facts()).contains("600 rows", "burn-in 25%");
        assertThat(second.build().filesChangedSince(first.build())).hasSize(3);
        assertThat(owner.papers().newChains(second)).isEmpty();

        owner.papers().change(id, "", last -> first.paper(), UNSEEN);
        assertThat(filesOf(owner, id)).isEqualTo(before);
        owner.trash().put(TrashItem.Kind.VIEW, id);
        assertThat(owner.trash().list())
                .filteredOn(TrashItem::isPaper)
                .extracting(TrashItem::id)
                .containsExactly(id);
    }

    @Test
    void newChainsNeverSwapTheAnalysisThatARunChoseFromItsFile() throws IOException {
        start(DatabaseEngine.H2);
        DatasetSpec run = DatasetSpec.of(group.pinned).withSettings(Map.of("part", "second", "column[b]", "weight"));
        assertThat(StoredDataset.withNewChains(run, Map.of(group.pinned, group.dataset)))
                .isEqualTo(DatasetSpec.of(group.dataset.source()).withSetting("part", "second"));
    }
}
