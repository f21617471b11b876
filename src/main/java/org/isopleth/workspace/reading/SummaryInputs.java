package org.isopleth.workspace.reading;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.FileStamp;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.ColumnCache;
import org.isopleth.workspace.store.Secrets;

/**
 * All that a run's summary depends on.
 *
 * @param id a hash of the place, the settings and the program, under which the summary is stored
 * @param files a hash of the state of a live run's files. A summary of another state is out of date
 */
record SummaryInputs(
        String id, String files, StoredDataset.Place place, Optional<StoredDataset> dataset, Settings settings) {
    static SummaryInputs of(
            StoredDataset.Place place, Optional<StoredDataset> dataset, Optional<FileStamp> stamp, Settings initial) {
        Settings settings = dataset.map(stored -> stored.settingsUnder(initial)).orElse(initial);
        boolean isOlder = dataset.filter(StoredDataset::hasOlderReading).isPresent();
        // Any other jar may read, estimate or judge differently.
        String id = Secrets.hash(String.join(
                "\0",
                ColumnCache.program(),
                place.upload(),
                place.liveFolder(),
                place.runId(),
                settings.given().toString(),
                String.valueOf(isOlder)));
        // The state of a live run that the search did not find is unknown, so its summary lasts a minute at most.
        String unknown = place.liveFolder().isEmpty()
                ? ""
                : Instant.now().truncatedTo(ChronoUnit.MINUTES).toString();
        return new SummaryInputs(
                id, stamp.map(known -> Secrets.hash(known.state())).orElse(unknown), place, dataset, settings);
    }

    /** Opens the run, and leaves nothing in the shared cache. */
    Analysis open(StoredSamples samples) {
        return dataset.filter(stored -> !stored.isLive())
                .map(stored -> samples.withOwnCache().open(stored, settings))
                .orElseGet(() -> Analysis.of(samples.live().readOnce(place, settings.corrections()), settings));
    }
}
