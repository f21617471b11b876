package org.isopleth.web.site;

import java.util.List;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.workspace.Projects;
import org.isopleth.workspace.model.StoredDataset;

/**
 * Makes the figures with which stored runs open.
 *
 * @param initial the settings with which the server starts each figure
 */
record NewFigures(Projects projects, Settings initial) {
    FigureAddress of(List<StoredDataset> runs) {
        if (runs.size() > FigureSpec.MAX_DATASETS) {
            throw new BadInputException(
                    "A figure overlays at most " + FigureSpec.MAX_DATASETS + " runs. Select fewer, or tabulate them.");
        }
        return new FigureAddress(projects.newFigure(runs)
                .withSettings(initial)
                .withDatasets(runs.stream().map(this::entryOf).toList()));
    }

    /** The server's settings replace a dataset's own, except for its burn-in. */
    private DatasetSpec entryOf(StoredDataset dataset) {
        DatasetSpec entry = dataset.spec();
        for (String key : initial.given().keySet()) {
            entry = key.equals(Setting.IGNORE_ROWS.key()) ? entry : entry.withSetting(key, "");
        }
        return entry;
    }
}
