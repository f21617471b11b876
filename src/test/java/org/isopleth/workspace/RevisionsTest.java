package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.revision.LimitChange;
import org.isopleth.service.FigureTasks;
import org.isopleth.service.NewChains;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.EditLines;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.UploadResult;
import org.junit.jupiter.api.Test;

class RevisionsTest extends GroupCase {
    private static final String MORE = Tables.gaussian(2, 500);

    private int rowsOf(String source) {
        return open(owner, source).samples().rows();
    }

    private StoredDataset now(StoredDataset dataset) {
        return owner.datasets().find(dataset.source()).orElseThrow();
    }

    @OnEachDatabase
    void aDatasetKeepsAllButItsFilesAndTheOldOnesCanBeHadBack(DatabaseEngine engine) throws IOException {
        start(engine);
        String source = group.dataset.source();
        owner.datasets().setBurnIn(List.of(source), "0.3");
        owner.datasets().changeTags(List.of(source), List.of("paper"), List.of());

        Tables.revise(group.as(CallerKind.EDITOR), group.dataset, "other_name.csv", MORE);

        assertThat(owner.datasets().list())
                .singleElement()
                .extracting(
                        StoredDataset::id,
                        StoredDataset::name,
                        StoredDataset::burnIn,
                        StoredDataset::tags,
                        StoredDataset::revision)
                .containsExactly(group.dataset.id(), "shear", "0.3", List.of("paper"), 2);
        assertThat(List.of(rowsOf(source), rowsOf(group.pinned))).containsExactly(500, 400);
        assertThat(owner.trash().list()).extracting(TrashItem::name).containsExactly("shear (revision 1)");

        owner.trash().putBack(owner.trash().list().get(0).id());
        assertThat(List.of(rowsOf(source), now(group.dataset).revision())).containsExactly(400, 3);
        assertThat(owner.datasets().newerThan(group.pinned)).isEmpty();

        String other = owner.projects().create("Elsewhere");
        owner.datasets().move(source, other);
        TrashItem second = owner.trash().list().get(0);
        assertThat(second.project()).isEqualTo(other);
        owner.trash().restore(TrashItem.Kind.DATASET, second.id());
        assertThat(rowsOf("library:" + second.id())).isEqualTo(500);
    }

    @OnEachDatabase
    void aRefusedUploadChangesNothingAndAPurgedRevisionStaysWithItsView(DatabaseEngine engine) throws IOException {
        start(engine);
        assertThat(Tables.revise(owner, group.dataset, "shear.csv", "a,b\n1,2\n3,oops\n4,5\n6\n7,8\n")
                        .errors())
                .hasSize(1);
        assertThatThrownBy(() -> owner.uploads().beginFor(liveRun().source())).hasMessageContaining("live run");
        ScannedUpload scanned = Tables.arrive(owner, group.project, "shear.csv", MORE);
        List<Rerun> reruns = owner.uploads().rerunsAmong(scanned, scanned.runs(), Optional.empty());
        Administration administration = group.as(CallerKind.ADMINISTRATOR).administration();
        administration.setQuota(group.id(CallerKind.OWNER), 100L);
        assertThatThrownBy(() -> owner.uploads().add(scanned, scanned.runs(), group.project, reruns))
                .isInstanceOf(RefusedException.class);
        assertThat(now(group.dataset).place()).isEqualTo(group.dataset.place());
        assertThat(owner.trash().list()).isEmpty();

        Tables.revise(group.as(CallerKind.EDITOR), group.dataset, "shear.csv", MORE);
        owner.trash().purge(TrashItem.Kind.DATASET, owner.trash().list().get(0).id());
        assertThat(group.settings
                        .data()
                        .resolve("uploads/" + group.dataset.place().upload() + "/shear.csv"))
                .exists();
    }

    @OnEachDatabase
    void correctionsFollowOnlyFilesOfTheSameLayoutAndNeverSilently(DatabaseEngine engine) throws IOException {
        start(engine);
        String source = group.dataset.source();
        Settings unused = Settings.DEFAULTS.with("column[b]", "unused");
        owner.datasets().correct(source, unused.corrections());

        assertThat(Tables.revise(owner, group.dataset, "shear.csv", MORE).warnings())
                .anyMatch(text -> text.contains("read with the corrections of the old chains (column[b]=unused)"));
        assertThat(now(group.dataset).corrections()).isEqualTo(unused.corrections());
        assertThat(owner.datasets().open(source, unused).run().warnings())
                .noneMatch(text -> text.contains("new chains"));

        assertThat(Tables.revise(owner, group.dataset, "shear.csv", MORE.replace("a,b", "b,c"))
                        .warnings())
                .anyMatch(text -> text.contains("read without the corrections"))
                .anyMatch(text -> text.contains("do not vary a."));
        assertThat(now(group.dataset).corrections().given()).isEmpty();
        assertThat(owner.datasets().open(source, unused).run().warnings().get(0))
                .contains("made for the old ones");
    }

    @OnEachDatabase
    void aRerunGridRevisesWhatChangedAndAddsWhatIsNew(DatabaseEngine engine) throws IOException {
        start(engine);
        Tables.send(
                owner,
                group.project,
                "grid/base/bao/run.csv",
                MORE,
                "grid/base/cmb/run.csv",
                MORE,
                "grid/mnu/bao/run.csv",
                MORE);
        ScannedUpload scanned = Tables.arrive(
                owner,
                group.project,
                "base/bao/run.csv",
                Tables.SMALL,
                "base/cmb/run.csv",
                MORE,
                "w/bao/run.csv",
                Tables.SMALL,
                "bao/run.csv",
                Tables.SMALL,
                "run.csv",
                Tables.SMALL);

        List<Rerun> reruns = owner.uploads().rerunsAmong(scanned, scanned.runs(), Optional.empty());
        assertThat(reruns)
                .extracting(rerun -> rerun.dataset().place().runId() + " " + rerun.isUnchanged())
                .containsExactly("grid/base/bao/run.csv false", "grid/base/cmb/run.csv true");

        UploadResult added = owner.uploads().add(scanned, Rerun.toStore(scanned.runs(), reruns), group.project, reruns);
        assertThat(added.revised())
                .extracting(StoredDataset::id)
                .containsExactly(reruns.get(0).dataset().id());
        assertThat(added.withoutRevised().datasets())
                .extracting(run -> run.place().runId())
                .containsExactly("bao/run.csv", "run.csv", "w/bao/run.csv");
    }

    @OnEachDatabase
    void aViewTellsItsMembersWhatWouldMoveAndKeepsItsChoices(DatabaseEngine engine) throws IOException {
        start(engine);
        FigureSpec styled = EditLines.apply(
                        Tables.figureOf(group.dataset), List.of("derive c = 2*a"), BadInputException::new)
                .withDataset(0, run -> run.with(DatasetOptions.LABEL, "Mine").with(DatasetOptions.COLOR, "#123456"))
                .withParameters(List.of("a", "c"));
        FigureSpec saved = owner.views().save(group.view, 1, "", styled).spec();
        String shifted = Tables.gaussian(1, 400)
                .lines()
                .skip(1)
                .map(line -> (Double.parseDouble(line.substring(0, line.indexOf(','))) + 2)
                        + line.substring(line.indexOf(',')) + "\n")
                .reduce("a,b\n", String::concat);
        Tables.revise(owner, group.dataset, "shear.csv", shifted);

        assertThat(NewChains.of(group.as(CallerKind.GUEST).datasets(), saved).isEmpty())
                .isTrue();
        NewChains newer = NewChains.of(group.as(CallerKind.VIEWER).datasets(), saved);
        List<LimitChange> changes = newer.effects(new FigureTasks(owner, saved, Runnable::run))
                .join()
                .changes();
        double sd = open(owner, group.pinned).column("a").sd();
        assertThat(changes).extracting(LimitChange::parameter).containsExactlyInAnyOrder("a", "c");
        assertThat(changes)
                .allMatch(change -> change.run().equals("Mine") && Math.abs(change.sigmas() - 2 / sd) < 1e-6);
        assertThat(newer.updated()).isEqualTo(styled);

        FigureSpec next =
                owner.views().save(group.view, 2, newer.note(), newer.updated()).spec();
        assertThat(NewChains.of(owner.datasets(), next).isEmpty()).isTrue();
    }

    @Test
    void looseFilesAreOfferedForTheOnlyRunOfTheirNameAndANewLnPIsAChange() throws IOException {
        start(DatabaseEngine.H2);
        String chain = Tables.chain(1, 100);
        Tables.send(owner, group.project, "chains/cmb_1.txt", chain, "chains/cmb.paramnames", "a\nb\n");
        Tables.send(
                owner,
                group.project,
                "bao_1.txt",
                chain,
                "bao_2.txt",
                Tables.chain(2, 100),
                "bao.paramnames",
                "a\nb\n",
                "bao.ranges",
                "a -9 N\n");
        ScannedUpload partial = Tables.arrive(owner, group.project, "bao_1.txt", chain, "bao.paramnames", "a\nb\n");
        assertThat(String.join(
                        " ",
                        owner.uploads()
                                .rerunsAmong(partial, partial.runs(), Optional.empty())
                                .get(0)
                                .cautions()))
                .contains("1 chain, where there were 2", "no bounds for a");
        ScannedUpload scanned = Tables.arrive(
                owner, group.project, "cmb_1.txt", chain.replace("1 0 ", "1 7 "), "cmb.paramnames", "a\nb\n");
        assertThat(owner.uploads().rerunsAmong(scanned, scanned.runs(), Optional.of(group.project)))
                .isEmpty();
        assertThat(owner.uploads().rerunsAmong(scanned, scanned.runs(), Optional.empty()))
                .extracting(Rerun::isUnchanged)
                .containsExactly(false);
    }

    @Test
    void whatWouldMoveFollowsAParameterThatTheNewChainsCallOtherwise() throws IOException {
        start(DatabaseEngine.H2);
        BiFunction<String, Double, String> table = (name, unit) -> name + ",omegam\n"
                + Tables.gaussian(1, 400)
                        .lines()
                        .skip(1)
                        .map(line -> line.split(","))
                        .map(row -> ((unit < 1 ? 70 : 68) + Double.parseDouble(row[0])) * unit + ","
                                + (0.3 + 0.01 * Double.parseDouble(row[1])) + "\n")
                        .collect(Collectors.joining());
        List<StoredDataset> runs = Tables.send(
                        owner, group.project, "a.csv", table.apply("H0", 1.0), "b.csv", table.apply("H0", 1.0))
                .datasets();
        FigureSpec saved = owner.views()
                .save(group.view, 1, "", StoredDataset.overlaid(runs))
                .spec();
        owner.datasets().rename(runs.get(0).source(), "𝛬".repeat(60));
        Tables.revise(owner, runs.get(0), "a.csv", table.apply("h", 0.01));
        NewChains.Effects effects = NewChains.of(owner.datasets(), saved)
                .effects(new FigureTasks(owner, saved, Runnable::run))
                .join();
        assertThat(effects.changes()).extracting(LimitChange::parameter).containsExactly("H0");
        assertThat(effects.changes().get(0).sigmas()).isCloseTo(2, within(0.2));
        assertThat(effects.warnings()).noneMatch(warning -> warning.contains("do not vary"));
        NewChains newer = NewChains.of(owner.datasets(), saved);
        assertThat(owner.views()
                        .save(group.view, 2, newer.note(), newer.updated())
                        .note())
                .startsWith("New chains for 𝛬");
    }
}
