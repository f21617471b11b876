package org.isopleth.workspace.model;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.core.NameLists;
import org.isopleth.formats.FoundRun;

/**
 * An uploaded run that is to be the next revision of a dataset.
 *
 * @param run with those of the dataset's corrections that fit it
 * @param isUnchanged whether it reads just as the dataset does
 * @param cautions what the uploader should check
 */
public record Rerun(FoundRun run, StoredDataset dataset, boolean isUnchanged, List<String> cautions) {

    /** Returns the chosen runs that are left to store: each rerun with its corrections, and none that is unchanged. */
    public static List<FoundRun> toStore(List<FoundRun> chosen, List<Rerun> reruns) {
        return chosen.stream()
                .flatMap(found -> reruns.stream()
                        .filter(rerun -> rerun.isOf(found))
                        .findFirst()
                        .map(rerun -> rerun.isUnchanged ? Stream.<FoundRun>empty() : Stream.of(rerun.run))
                        .orElse(Stream.of(found)))
                .toList();
    }

    /** Returns a sentence on datasets whose uploaded chains are those that they have already. */
    public static String onUnchanged(List<StoredDataset> datasets) {
        return "There is no new revision of "
                + NameLists.brief(datasets.stream().map(StoredDataset::name).toList())
                + ", since the chains are the same as before.";
    }

    /** Returns whether this is that run, which may have been given more corrections since. */
    public boolean isOf(FoundRun other) {
        return run.id().equals(other.id())
                && (run.analysis().isEmpty()
                        || other.analysis().isEmpty()
                        || run.analysis().equals(other.analysis()));
    }
}
