package org.isopleth.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    /** Every name must vary in the run. */
    public static BoxSelection of(Analysis analysis, Map<String, Bounds> box) {
        List<Object> key = List.of(
                analysis.results().columnKeys(List.copyOf(box.keySet())),
                List.copyOf(box.values()),
                box.keySet().stream().map(analysis::parameter).toList());
        return analysis.results()
                .get(
                        analysis.name(),
                        key,
                        BoxSelection.class,
                        () -> find(analysis, box),
                        analysis.samples().rows());
    }

    private static BoxSelection find(Analysis analysis, Map<String, Bounds> box) {
        double[] all = analysis.samples().weights();
        double[] weights = all.clone();
        box.forEach((name, range) -> {
            WeightedValues column = analysis.column(name);
            Parameter parameter = analysis.parameter(name);
            for (int row = 0; row < weights.length; row++) {
                double value = parameter.wrapped(column.values()[row]);
                boolean inside = column.weights()[row] > 0 && value >= range.lower() && value <= range.upper();
                weights[row] = inside ? weights[row] : 0;
            }
        });
        double[] flags = Arrays.stream(weights).map(Math::signum).toArray();
        return new BoxSelection(
                weights,
                (int) Arrays.stream(flags).sum(),
                Arrays.stream(weights).sum() / Arrays.stream(all).sum(),
                new SamplingNoise(analysis).ofMeans(all).of(flags));
    }

    /** As in "12.3% ± 0.4%". */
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
