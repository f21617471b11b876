package org.isopleth.service;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.NameLists;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.latex.Labels;
import org.isopleth.revision.LimitChange;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.workspace.Datasets;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UserText;

/**
 * The runs of a figure that have had new chains since it was saved, as far as the caller may know.
 *
 * @param bySource the datasets as they are now, by the sources of their pinned copies
 */
public record NewChains(FigureSpec spec, Map<String, StoredDataset> bySource) {

    /** What an update would change. */
    public record Effects(List<LimitChange> changes, List<String> warnings) {}

    /** A live run has no revisions, and is left out. */
    public static NewChains of(Datasets datasets, FigureSpec spec) {
        Map<String, StoredDataset> newer = new LinkedHashMap<>();
        SpecSources.of(spec)
                .forEach(source -> datasets.newerThan(source)
                        .filter(now -> !now.isLive())
                        .ifPresent(now -> newer.put(source, now)));
        return new NewChains(spec, newer);
    }

    public boolean isEmpty() {
        return bySource.isEmpty();
    }

    /** Returns the names of the runs, in a phrase. */
    public String names() {
        return NameLists.brief(
                bySource.values().stream().map(StoredDataset::name).distinct().toList());
    }

    /** Returns the note of the version that an update saves. */
    public String note() {
        return UserText.note("New chains for " + names());
    }

    /** Returns the figure with the new chains. All else stays, except how the old files were read. */
    public FigureSpec updated() {
        return spec.withDatasets(spec.datasets().stream()
                .map(run -> StoredDataset.withNewChains(run, bySource))
                .toList());
    }

    /** Compares the limits on the parameters of the figure and its table. */
    public CompletableFuture<Effects> effects(FigureTasks work) {
        return work.on(spec).open().thenApplyAsync(before -> between(before, work), work.tasks());
    }

    private Effects between(OpenedSpec before, FigureTasks work) {
        List<String> names = Stream.concat(before.parameters().stream(), before.tableParameters().stream())
                .distinct()
                .toList();
        // The new chains may call a parameter otherwise, so they are opened under the names that the figure had.
        OpenedSpec after = OpenedSpec.of(updated(), work.workspace().datasets()::open, names);
        List<LimitChange> changes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (int index : before.results()) {
            Posterior was = before.datasets().get(index);
            Posterior now = after.datasets().get(index);
            changes.addAll(LimitChange.between(before.titleOf(index), was, now, names));
            if (!spec.datasets().get(index).equals(after.spec().datasets().get(index))) {
                String title = Labels.plain(before.titleOf(index));
                cautionsOn(was, now, names).forEach(text -> warnings.add(title + ": " + text));
            }
        }
        changes.removeIf(change -> !spec.levels().contains(change.level())
                && !spec.axis(change.parameter()).find(AxisOptions.TABLE_LEVEL).equals(Optional.of(change.level())));
        changes.sort(LimitChange.LARGEST_FIRST);
        return new Effects(changes, warnings);
    }

    private static List<String> cautionsOn(Posterior was, Posterior now, List<String> names) {
        List<String> cautions = new ArrayList<>();
        now.sampled().ifPresent(run -> run.overview().cautions().forEach(caution -> cautions.add(caution.message())));
        List<String> lost = names.stream()
                .filter(name -> was.varies(name) && !now.varies(name))
                .toList();
        if (!lost.isEmpty()) {
            cautions.add("The new chains do not vary " + NameLists.brief(lost) + ".");
        }
        ReadingCorrections old = was.settings().corrections();
        if (!now.settings()
                .corrections()
                .given()
                .entrySet()
                .containsAll(old.given().entrySet())) {
            cautions.add("The corrections for the old files (" + old.inWords()
                    + ") are replaced by those for the new files.");
        }
        return cautions;
    }
}
