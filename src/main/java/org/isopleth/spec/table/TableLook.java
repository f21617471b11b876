package org.isopleth.spec.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableStyle;
import org.isopleth.report.table.TableStyle.Part;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.OptionValues;

/** Reads what a spec says about its table. */
public final class TableLook {
    private static final Map<Part, Option<Boolean>> PARTS = Map.of(
            Part.MOMENTS, FigureOptions.TABLE_MOMENTS,
            Part.DIAGNOSTICS, FigureOptions.TABLE_DIAGNOSTICS,
            Part.EVIDENCE, FigureOptions.TABLE_EVIDENCE,
            Part.CHI_SQUARED, FigureOptions.TABLE_CHI_SQUARED,
            Part.CONVERGENCE, FigureOptions.TABLE_CONVERGENCE,
            Part.DERIVED_APART, FigureOptions.TABLE_DERIVED_APART,
            Part.BOOKTABS, FigureOptions.TABLE_BOOKTABS,
            Part.LONGTABLE, FigureOptions.TABLE_LONGTABLE);

    private TableLook() {}

    /** Returns the table of a figure, whose datasets are all open. */
    public static LimitTable tableOf(OpenedSpec open, List<String> names) {
        return tableOf(open, names, styleOf(open.spec()));
    }

    public static LimitTable tableOf(OpenedSpec open, List<String> names, TableStyle style) {
        FigureSpec spec = open.spec();
        return LimitTable.of(
                open.results().stream().map(open::titled).toList(),
                names,
                labelsOf(spec),
                spec.levels(),
                extrasOf(spec, open.results().stream().map(spec.datasets()::get).toList(), style));
    }

    public static TableStyle styleOf(FigureSpec spec) {
        OptionValues options = spec.options();
        Set<Part> parts = PARTS.entrySet().stream()
                .filter(part -> options.get(part.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        Map<String, TableStyle.ParameterStyle> parameters = new HashMap<>();
        spec.axes()
                .forEach((name, axis) -> parameters.put(
                        name,
                        new TableStyle.ParameterStyle(
                                axis.find(AxisOptions.TABLE_LEVEL)
                                        .map(OptionalDouble::of)
                                        .orElse(OptionalDouble.empty()),
                                (int) Math.round(Math.log10(
                                        axis.find(AxisOptions.TABLE_SCALE).orElse(1.0))),
                                axis.get(AxisOptions.TABLE_UNIT),
                                axis.get(AxisOptions.TABLE_SECTION))));
        parameters.values().removeIf(TableStyle.ParameterStyle.PLAIN::equals);
        return new TableStyle(
                options.get(FigureOptions.TABLE_LAYOUT), options.get(FigureOptions.TABLE_LEVELS), parts, parameters);
    }

    static Map<String, String> labelsOf(FigureSpec spec) {
        Map<String, String> labels = new HashMap<>();
        spec.axes().forEach((name, axis) -> axis.find(AxisOptions.LABEL).ifPresent(label -> labels.put(name, label)));
        return labels;
    }

    /** The datasets are those that the table shows. */
    static LimitTable.Extras extrasOf(FigureSpec spec, List<DatasetSpec> shown, TableStyle style) {
        OptionalInt reference = IntStream.range(0, shown.size())
                .filter(index -> shown.size() > 1 && shown.get(index).options().get(DatasetOptions.REFERENCE))
                .findFirst();
        return new LimitTable.Extras(
                spec.options().get(FigureOptions.TABLE_BEST_FIT),
                reference,
                spec.options().get(FigureOptions.TABLE_NOISE),
                style);
    }
}
