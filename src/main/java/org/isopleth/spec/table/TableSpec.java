package org.isopleth.spec.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.report.table.LimitTable;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecFile;
import org.isopleth.spec.SpecJson;

/**
 * The description of a table.
 *
 * @param look the parameters, options, axes and settings; its own datasets are not used. With no parameters, the table has all
 * @param datasets the runs of the table
 */
public record TableSpec(FigureSpec look, List<DatasetSpec> datasets) {
    public static final int MAX_DATASETS = 1000;

    public TableSpec {
        requireRoomFor(datasets.size());
        datasets = DatasetSpec.withUsualRoles(datasets);
        if (datasets.stream().allMatch(dataset -> dataset.role() == DatasetOptions.Role.PRIOR)) {
            throw new BadInputException("A table needs a dataset that is not a prior");
        }
        if (datasets.stream()
                        .filter(dataset -> dataset.options().get(DatasetOptions.REFERENCE))
                        .count()
                > 1) {
            throw new BadInputException("Only one dataset can be the reference");
        }
    }

    public static void requireRoomFor(int datasets) {
        if (datasets < 1 || datasets > MAX_DATASETS) {
            throw new BadInputException(
                    "A table has from 1 to " + Numbers.count(MAX_DATASETS, "dataset") + ", not " + datasets);
        }
    }

    /** Returns the plain table of these datasets. */
    public static TableSpec of(List<DatasetSpec> datasets) {
        return new TableSpec(FigureSpec.of(List.of("")), datasets);
    }

    /** Returns the table of a figure. */
    public static TableSpec of(FigureSpec figure) {
        return new TableSpec(figure, figure.datasets());
    }

    /** Reads the JSON of a figure spec, which may have more datasets than a figure. */
    public static TableSpec read(JsonNode root, SpecFile.Named files) {
        JsonNode listed = root.path("datasets");
        if (!listed.isArray() || listed.size() <= FigureSpec.MAX_DATASETS) {
            return of(SpecJson.read(root, files));
        }
        requireRoomFor(listed.size());
        List<DatasetSpec> datasets = new ArrayList<>();
        listed.forEach(node -> datasets.add(SpecJson.dataset(node, files)));
        if (FigureSpec.hasRoomFor(datasets)) {
            return of(SpecJson.read(root, files));
        }
        ObjectNode look = root.deepCopy();
        look.putArray("datasets").addObject();
        return new TableSpec(SpecJson.read(look, files), datasets);
    }

    /** Returns the table with shifts measured from this dataset, or from none if there is no such index. */
    public TableSpec withReference(int dataset) {
        return withDatasets(index -> true, run -> run.with(DatasetOptions.REFERENCE, ""))
                .withDatasets(index -> index == dataset, run -> run.with(DatasetOptions.REFERENCE, "true"));
    }

    /** Changes the datasets at some indices. */
    public TableSpec withDatasets(IntPredicate which, UnaryOperator<DatasetSpec> change) {
        return withDatasets(IntStream.range(0, datasets.size())
                .mapToObj(index -> which.test(index) ? change.apply(datasets.get(index)) : datasets.get(index))
                .toList());
    }

    public TableSpec withLook(FigureSpec newLook) {
        return new TableSpec(newLook, datasets);
    }

    public TableSpec withDatasets(List<DatasetSpec> newDatasets) {
        return new TableSpec(look, newDatasets);
    }

    /** Returns the figure that has these datasets, unless they are too many for one. */
    public Optional<FigureSpec> asFigure() {
        return FigureSpec.hasRoomFor(datasets) ? Optional.of(look.withDatasets(datasets)) : Optional.empty();
    }

    /**
     * Makes the table, with the warnings on whole runs among its own. A run is opened by the function, from its source
     * and settings. Each is opened twice and none is kept, so the function should have a cache of bounded size.
     */
    public LimitTable tabulate(BiFunction<String, Settings, Analysis> runs) {
        return new Tabulation(this, parameters(), runs, () -> {}).table();
    }

    /** Returns the parameters that were chosen; empty for all. */
    public List<String> parameters() {
        return look.options().get(FigureOptions.TABLE_OF_ALL) ? List.of() : look.parameters();
    }
}
