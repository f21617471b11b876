package org.isopleth.web.site;

import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.latex.Labels;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.table.PathTitles;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.workspace.Projects;
import org.isopleth.workspace.model.DatasetNames;
import org.isopleth.workspace.model.StoredDataset;

/**
 * Makes the figures and tables with which stored runs open.
 *
 * @param initial the settings with which the server starts each figure
 */
record NewFigures(Projects projects, Settings initial) {
    private static final int MAX_HEADING_LENGTH = 120;

    FigureAddress of(List<StoredDataset> runs) {
        if (runs.size() > FigureSpec.MAX_DATASETS) {
            throw new BadInputException(
                    "A figure overlays at most " + FigureSpec.MAX_DATASETS + " runs. Select fewer, or tabulate them.");
        }
        return new FigureAddress(projects.newFigure(runs)
                .withSettings(initial)
                .withDatasets(runs.stream().map(this::entryOf).toList()));
    }

    /** Returns the rows of a table, each under its heading. A label does not repeat the folder that its heading ends with. */
    List<DatasetSpec> rowsOf(List<StoredDataset> runs, List<String> headings) {
        List<String> titles = PathTitles.of(DatasetNames.ofEqualDepth(runs));
        Settings ofOneRun = initial.with(Setting.CONTOURS.key(), "").with(Setting.INTERVAL.key(), "");
        return IntStream.range(0, runs.size())
                .mapToObj(index -> {
                    String heading = headings.get(index);
                    String folder = heading.substring(heading.lastIndexOf('/') + 1) + "/";
                    String title = titles.get(index);
                    return DatasetSpec.of(runs.get(index).source())
                            .withSettings(
                                    runs.get(index).settingsUnder(ofOneRun).given())
                            .with(
                                    DatasetOptions.LABEL,
                                    title.startsWith(folder) ? title.substring(folder.length()) : title)
                            .with(DatasetOptions.GROUP, Labels.shortened(heading, MAX_HEADING_LENGTH));
                })
                .toList();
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
