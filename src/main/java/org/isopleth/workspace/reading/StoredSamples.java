package org.isopleth.workspace.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.GrowingRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.UploadFolders;

/**
 * Reads samples through the shared cache. It checks no rights, so its callers must do that first.
 *
 * @param held the snapshots at which one page shows its live runs
 */
public record StoredSamples(
        ResultCache cache, UploadFolders uploads, LiveRuns live, Map<StoredDataset.Place, LiveRuns.Snapshot> held) {

    /** Returns a reader for a run that is looked at once, which then takes no room from the runs that people have open. */
    public StoredSamples withOwnCache() {
        return new StoredSamples(ResultCache.unbounded(), uploads, live, held);
    }

    public LiveRuns.Snapshot snapshotOf(StoredDataset.Place place) {
        return Objects.requireNonNullElseGet(held.get(place), () -> live.current(place));
    }

    /**
     * Opens a dataset. One that was stored under older readers warns of what is now read differently. One that has had new
     * chains warns of corrections that are not its own, since an address or a spec may have kept those of the old files.
     */
    public Analysis open(StoredDataset dataset, Settings settings) {
        ReadingCorrections given = settings.corrections();
        if (dataset.revision() > 1
                && !dataset.corrections()
                        .given()
                        .entrySet()
                        .containsAll(given.given().entrySet())) {
            return open(
                    dataset.place(),
                    settings,
                    "#revised",
                    run -> run.withFirstWarning(
                            "This run has had new chains, and is read with corrections that may have been made for the old ones ("
                                    + given.inWords() + "). Check that they fit."));
        }
        return dataset.hasOlderReading()
                ? open(
                        dataset.place(),
                        settings,
                        "#was " + dataset.shape().format(),
                        run -> OlderReading.explain(run, dataset.shape()))
                : open(dataset.place(), settings);
    }

    public Analysis open(StoredDataset.Place place, Settings settings) {
        return open(place, settings, "", UnaryOperator.identity());
    }

    private Analysis open(StoredDataset.Place place, Settings settings, String variant, UnaryOperator<Run> finish) {
        ReadingCorrections corrections = settings.corrections();
        String reading = readingOf(corrections);
        if (place.upload().isEmpty()) {
            LiveRuns.Snapshot now = snapshotOf(place);
            return Analysis.open(
                    now.key() + reading + variant,
                    () -> finish.apply(now.run().read(now.state(), corrections)),
                    settings,
                    cache);
        }
        return Analysis.open(
                place.upload() + "/" + place.runId() + reading + variant,
                () -> finish.apply(uploads.columns()
                        .read(
                                place.upload(),
                                place.runId() + reading,
                                () -> uploads.reader().read(place.upload(), place.runId(), corrections))),
                settings,
                cache);
    }

    /** Caches the columns of a run that was first read before its upload was stored. */
    public void keepColumns(StoredDataset dataset) {
        StoredDataset.Place place = dataset.place();
        Run run = open(place, Settings.DEFAULTS.withAll(dataset.corrections().given()))
                .run();
        uploads.columns().keep(place.upload(), place.runId() + readingOf(dataset.corrections()), run);
    }

    private static String readingOf(ReadingCorrections corrections) {
        return "?" + DatasetTable.encode(corrections);
    }

    /** Returns whether the files of a live run have grown or been rewritten since a copy of them was pinned. */
    public boolean hasChangedSince(StoredDataset liveRun, StoredDataset copy) {
        try {
            GrowingRun.State now = live.current(liveRun.place()).state();
            Path folder = uploads.folderOf(copy.place().upload());
            return now.exists()
                    && (now.bytes() != UploadFolders.sizeOf(folder)
                            || now.modified()
                                    .isAfter(Files.getLastModifiedTime(folder).toInstant()));
        } catch (IOException | RefusedException unreadable) {
            return false;
        }
    }
}
