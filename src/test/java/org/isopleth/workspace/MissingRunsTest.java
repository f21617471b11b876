package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.revision.SpecSources;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;

/** A figure whose run is not there says which run that is, and never takes another for it. */
class MissingRunsTest extends GroupCase {
    private FigureSpec exported(FigureSpec spec) {
        var tasks = new FigureTasks(owner, spec, Runnable::run);
        return tasks.portable(tasks.open().join());
    }

    private static void assertFailsWith(Workspace workspace, FigureSpec spec, String message) {
        assertThatThrownBy(() ->
                        new FigureTasks(workspace, spec, Runnable::run).open().join())
                .hasMessageContaining(message);
    }

    @OnEachDatabase
    void anExportedFigureDoesNotTakeOneOfItsRunsForItsNamesake(DatabaseEngine engine) throws IOException {
        start(engine);
        StoredDataset kept = Tables.store(owner, group.project, "base.csv", Tables.gaussian(2, 100));
        StoredDataset gone = Tables.store(owner, group.project, "base.csv", Tables.gaussian(3, 100));
        FigureSpec both = exported(StoredDataset.overlaid(List.of(gone, kept))
                .withDataset(0, run -> run.with(DatasetOptions.LABEL, "With lensing")));
        FigureSpec twice = exported(StoredDataset.overlaid(List.of(gone, gone)));
        assertThat(SpecSources.of(owner.datasets().resolve(both))).containsExactly(gone.source(), kept.source());

        owner.trash().put(TrashItem.Kind.DATASET, gone.id());

        assertThatThrownBy(() -> owner.datasets().resolve(both))
                .hasMessageContaining("needs the run base.csv (With lensing)");
        // A figure of one run may still be drawn from a newer run of that name, with a warning.
        assertThat(SpecSources.of(owner.datasets().resolve(twice))).containsExactly(kept.source());
    }

    @OnEachDatabase
    void anExportedFigurePointsOnlyMembersToItsRunInTheTrash(DatabaseEngine engine) throws IOException {
        start(engine);
        FigureSpec figure = exported(Tables.figureOf(group.dataset));
        owner.datasets().rename(group.dataset.source(), "Renamed");
        owner.trash().put(TrashItem.Kind.DATASET, group.dataset.id());

        assertThatThrownBy(() -> owner.datasets().resolve(figure))
                .hasMessageContaining("the dataset Renamed in the trash. An editor of its project can restore it.");
        assertThatThrownBy(() -> group.as(CallerKind.OUTSIDER).datasets().resolve(figure))
                .hasMessageContaining("is not on this server");

        owner.trash().restore(TrashItem.Kind.DATASET, group.dataset.id());
        assertThat(SpecSources.of(owner.datasets().resolve(figure))).containsExactly(group.dataset.source());
    }

    @OnEachDatabase
    void aWarningOfOtherSamplesNamesTheRun(DatabaseEngine engine) throws IOException {
        start(engine);
        FigureSpec spec =
                Tables.figureOf(group.dataset).withDataset(0, run -> run.with(DatasetOptions.FINGERPRINT, "400:0"));

        assertThat(new FigureTasks(owner, spec, Runnable::run).open().join().changedSamples())
                .extracting(Warning::text)
                .containsExactly("The samples of shear are not the samples that the figure was first made from.");
    }

    @OnEachDatabase
    void aDeletedRunIsNamedOnlyToTheMembersOfItsProject(DatabaseEngine engine) throws IOException {
        start(engine);
        FigureSpec spec = FigureSpec.of(List.of("example:orbit", group.dataset.source()));

        owner.trash().put(TrashItem.Kind.DATASET, group.dataset.id());

        assertFailsWith(group.as(CallerKind.VIEWER), spec, "The run shear is in the trash");
        assertThatThrownBy(() -> owner.datasets().resolve(spec)).hasMessageContaining("The run shear is in the trash");
        assertFailsWith(group.as(CallerKind.OUTSIDER), spec, "Run 2 of this figure is not on this server");
        owner.trash().purge(TrashItem.Kind.DATASET, group.dataset.id());
        assertFailsWith(
                owner,
                spec.withDataset(1, run -> run.with(DatasetOptions.LABEL, "Shear")),
                "Run 2 of this figure (Shear) is not");
    }

    /** The editor saves a run of a project that they may only view. */
    private FigureSpec figureOfAnotherProject() {
        Workspace outsider = group.as(CallerKind.OUTSIDER);
        String theirs = outsider.projects().create("Clusters");
        outsider.projects().setMember(theirs, group.id(CallerKind.EDITOR), ProjectRole.VIEWER);
        return Tables.figureOf(Tables.store(outsider, theirs, "counts.csv", Tables.gaussian(4, 100)));
    }

    @OnEachDatabase
    void aVersionWithAnotherProjectsRunNamesIt(DatabaseEngine engine) throws IOException {
        start(engine);

        FigureSpec saved = group.as(CallerKind.EDITOR)
                .views()
                .save(group.view, 1, "", figureOfAnotherProject())
                .spec();

        assertFailsWith(owner, saved, "The run counts belongs to another project");
        assertFailsWith(group.as(CallerKind.GUEST), saved, "The run counts belongs to another project");
        assertFailsWith(
                group.holding(owner.shareLinks().create(group.view, 1, false, false)),
                saved,
                "Run 1 of this figure is not");
    }

    @OnEachDatabase
    void theEditorIsWarnedFirstAndTheOthersAreOfferedAnOlderVersion(DatabaseEngine engine) throws IOException {
        start(engine);
        FigureSpec figure = figureOfAnotherProject();
        SavedViews editors = group.as(CallerKind.EDITOR).views();

        assertThat(editors.effectsOfSaving(group.view, figure).warnings())
                .singleElement()
                .asString()
                .startsWith(
                        "This version will not open for The owner, The viewer and the view's guests. The samples of counts");
        assertThat(editors.effectsOfCreating(group.id(CallerKind.EDITOR), figure)
                        .warnings())
                .isEmpty();

        editors.save(group.view, 1, "", figure);
        assertThat(editors.lastThatOpens(group.view)).hasValue(2);
        for (Workspace other : List.of(owner, group.as(CallerKind.GUEST))) {
            assertThat(other.views().hiddenRuns(group.view, 2)).containsExactly("counts");
            assertThat(other.views().lastThatOpens(group.view)).hasValue(1);
        }
    }

    @OnEachDatabase
    void aCorrectionNeitherCausesNorHidesAWarningOfOtherSamples(DatabaseEngine engine) throws IOException {
        start(engine);
        Settings withoutB = Settings.DEFAULTS.with("column[b]", "unused");
        FigureSpec saved = owner.views().version(group.view, 1).spec();
        FigureSpec ofOtherSamples = saved.withDataset(0, run -> run.with(DatasetOptions.FINGERPRINT, "400:0"));

        assertThat(Stream.of(saved, ofOtherSamples, Tables.figureOf(group.dataset)))
                .map(spec -> new FigureTasks(owner, spec, Runnable::run).fingerprintAfter(0, withoutB.corrections()))
                .containsExactly(owner.datasets().open(group.pinned, withoutB).fingerprint(), "400:0", "");
    }
}
