package org.isopleth.workspace.reading;

import java.util.Map;
import java.util.Objects;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.GrowingRun;
import org.isopleth.paper.PaperRuns;
import org.isopleth.workspace.model.BuiltInRunOpener;
import org.isopleth.workspace.model.RerunPaths;
import org.isopleth.workspace.model.StoredDataset;

/**
 * The runs of a paper on a server. Their files never change, so the place of each stands for its content.
 *
 * @param pins by source; any other source is a built-in run
 * @param namesFolders false for a guest, since folders may be private
 */
public record PinnedRuns(
        Map<String, StoredDataset> pins, StoredSamples samples, BuiltInRunOpener builtInRuns, boolean namesFolders)
        implements PaperRuns {
    @Override
    public Analysis open(String source, Settings settings) {
        StoredDataset pin = pins.get(source);
        return pin == null ? builtInRuns.open(source, settings, samples.cache()) : samples.open(pin.place(), settings);
    }

    @Override
    public String contentId(String source) {
        StoredDataset pin = pins.get(source);
        return pin == null ? source : pin.place().upload() + "/" + pin.place().runId();
    }

    @Override
    public String rootOf(String source) {
        StoredDataset pin = pins.get(source);
        return pin == null ? source : pin.root();
    }

    @Override
    public String foldersOf(String source) {
        return namesFolders
                ? RerunPaths.foldersOf(
                        Objects.requireNonNull(pins.get(source)).place().runId())
                : "";
    }

    @Override
    public String copy(String source, GrowingRun.Sink sink) {
        StoredDataset.Place place = Objects.requireNonNull(pins.get(source)).place();
        return samples.uploads().reader().copy(place.upload(), place.runId(), sink);
    }
}
