package org.isopleth.spec.table;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.report.table.LimitTable;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;

/**
 * The description of a table.
 *
 * @param look the parameters, options, axes and settings; its own datasets are not used
 * @param datasets the runs of the table
 */
public record TableSpec(FigureSpec look, List<DatasetSpec> datasets) {
    /** Makes the table. A run is opened by the function, from its source and settings. */
    public LimitTable tabulate(BiFunction<String, Settings, Analysis> runs) {
        FigureSpec spec = look.withDatasets(datasets);
        OpenedSpec open = OpenedSpec.of(
                spec,
                IntStream.range(0, datasets.size())
                        .mapToObj(index -> OpenedSpec.open(spec, index, runs))
                        .toList(),
                List.of());
        List<String> names = open.tableParameters();
        open.estimateLimits(names);
        return open.table(names);
    }
}
