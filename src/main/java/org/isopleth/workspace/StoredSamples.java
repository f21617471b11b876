package org.isopleth.workspace;

import java.util.Map;
import java.util.Objects;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.Runs;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.UploadFolders;

/**
 * Reads samples through the shared cache. It checks no rights, so its callers must do that first.
 *
 * @param held the snapshots at which one page shows its live runs
 */
record StoredSamples(
        ResultCache cache, UploadFolders uploads, LiveRuns live, Map<StoredDataset.Place, LiveRuns.Snapshot> held) {

    LiveRuns.Snapshot snapshotOf(StoredDataset.Place place) {
        return Objects.requireNonNullElseGet(held.get(place), () -> live.current(place));
    }

    Analysis open(StoredDataset.Place place, Settings settings) {
        ReadingCorrections corrections = settings.corrections();
        String reading = readingOf(corrections);
        if (place.upload().isEmpty()) {
            LiveRuns.Snapshot now = snapshotOf(place);
            return Analysis.open(now.key() + reading, () -> now.run().read(now.state(), corrections), settings, cache);
        }
        return Analysis.open(
                place.upload() + "/" + place.runId() + reading,
                () -> uploads.columns()
                        .read(
                                place.upload(),
                                place.runId() + reading,
                                () -> Runs.read(uploads.folderOf(place.upload()), place.runId(), corrections)),
                settings,
                cache);
    }

    /** Caches the columns of a run that was first read before its upload was stored. */
    void keepColumns(StoredDataset.Place place) {
        Run run = open(place, Settings.DEFAULTS).run();
        uploads.columns().keep(place.upload(), place.runId() + readingOf(ReadingCorrections.NONE), run);
    }

    private static String readingOf(ReadingCorrections corrections) {
        return "?" + DatasetTable.encode(corrections);
    }
}
