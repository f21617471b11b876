package org.isopleth.analysis.estimates;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/**
 * The samples of a run within a box.
 *
 * @param weights those of the run, and 0 outside the box
 * @param error the sampling error of the probability
 */
public record BoxSelection(double[] weights, int rows, double probability, double error) {
    private record Key(RowsKey base, List<ColumnKey> columns, List<Bounds> ranges, List<Parameter> parameters)
            implements DerivedKey<BoxSelection> {}

    /** Selects the rows within a range of each parameter. Every one of them must vary in the run. */
    public static BoxSelection of(AnalysisContext context, EffectiveSizes sizes, Map<String, Bounds> box) {
        var key = new Key(
                context.rowsKey(),
                context.columnKeys(List.copyOf(box.keySet())),
                List.copyOf(box.values()),
                box.keySet().stream().map(context::parameter).toList());
        return context.cached(
                context.run().name(),
                key,
                () -> find(context, sizes, box),
                context.samples().rows());
    }

    private static BoxSelection find(AnalysisContext context, EffectiveSizes sizes, Map<String, Bounds> box) {
        double[] all = context.samples().weights();
        double[] weights = all.clone();
        box.forEach((name, range) -> {
            WeightedValues column = context.column(name);
            Parameter parameter = context.parameter(name);
            Bounds turn = parameter.periodic() ? parameter.turnHolding(range) : Bounds.NONE;
            double[] values = column.values();
            for (int row = 0; row < weights.length; row++) {
                double value = parameter.periodic() ? turn.wrapped(values[row]) : values[row];
                boolean inside = column.weights()[row] > 0 && value >= range.lower() && value <= range.upper();
                weights[row] = inside ? weights[row] : 0;
            }
        });
        double[] flags = Arrays.stream(weights).map(Math::signum).toArray();
        return new BoxSelection(
                weights,
                (int) Arrays.stream(flags).sum(),
                Arrays.stream(weights).sum() / Arrays.stream(all).sum(),
                sizes.meanErrors(all).of(flags));
    }

    /** Returns a phrase such as "12.3% ± 0.4%". */
    public String probabilityInWords() {
        int decimals = error > 0 ? (int) Math.max(0, Math.min(6, Math.ceil(-Math.log10(100 * error) + 0.3))) : 0;
        String number = "%." + decimals + "f%%";
        return rows == 0
                ? "no samples"
                : String.format(
                        Locale.ROOT, error > 0 ? number + " ± " + number : number, 100 * probability, 100 * error);
    }

    public String inWords() {
        return probabilityInWords() + (rows == 0 ? "" : " of the probability, in " + Numbers.count(rows, "row"));
    }
}
