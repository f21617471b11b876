package org.isopleth.edits;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formula.Formula;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** Applies importance reweighting: each weight is multiplied by a factor, and the log-posterior is changed to match. */
final class Reweighting {
    /** The smallest weight that is kept, relative to the largest. The square of a smaller one would underflow. */
    private static final double MIN_WEIGHT = 1e-100;

    private Reweighting() {}

    static void apply(Edit edit, EditedRows rows, EditedParameters parameters, Consumer<String> warn) {
        double[] logFactors = logFactors(edit, rows, parameters);
        long undefined = Arrays.stream(logFactors)
                .filter(log -> !(log < Double.POSITIVE_INFINITY))
                .count();
        if (undefined > 0) {
            throw new BadInputException(
                    "its factor is negative, infinite or undefined in " + Numbers.count(undefined, "row")
                            + ". If those rows should not count, remove them with a cut first");
        }
        if (Arrays.stream(logFactors).noneMatch(Double::isFinite)) {
            throw new BadInputException("it leaves no sample");
        }
        double[] minusLogPosterior = rows.samples().minusLogPosterior();
        if (parameters.hasLogPosterior()) {
            double[] before = parameters.minusLogPosterior();
            minusLogPosterior = IntStream.range(0, before.length)
                    .mapToDouble(row -> before[row] - logFactors[row])
                    .toArray();
        }
        if (edit.kind() == Edit.Kind.COOL
                && edit.number(Edit.POWER) < 1
                && rows.samples().sampler() != SamplerKind.NESTED) {
            warn.accept("A power below 1 widens the posterior into places that were seldom sampled, so its outer"
                    + " limits tend to come out too narrow.");
        }
        rows.multiply(edit.isSmoothed() ? rows.smoothed(logFactors) : logFactors, minusLogPosterior, MIN_WEIGHT);
    }

    private static double[] logFactors(Edit edit, EditedRows rows, EditedParameters parameters) {
        if (edit.kind() == Edit.Kind.COOL) {
            double power = edit.number(Edit.POWER);
            return Arrays.stream(parameters.minusLogPosterior())
                    .map(value -> (1 - power) * value)
                    .toArray();
        }
        Formula formula = parameters.formula(edit.get(Edit.FORMULA));
        DoubleStream values = Arrays.stream(parameters.valuesOf(formula));
        if (edit.kind() == Edit.Kind.PRIOR) {
            double mean = edit.number(Edit.MEAN);
            double sd = edit.number(Edit.SD);
            double period = periodOf(formula, rows.samples());
            return values.map(value -> Math.IEEEremainder(value - mean, period) / sd)
                    .map(distance -> -distance * distance / 2)
                    .toArray();
        }
        return switch (edit.get(Edit.AS).toLowerCase(Locale.ROOT)) {
            case "chi2" -> values.map(chiSquared -> -chiSquared / 2).toArray();
            case "weight" -> values.map(Math::log).toArray();
            default -> values.toArray();
        };
    }

    /**
     * Returns the period if the formula is just a periodic parameter, so that a prior measures the shorter way round.
     * Otherwise it returns infinity.
     */
    private static double periodOf(Formula formula, Samples samples) {
        return samples.parameters().stream()
                .filter(parameter -> parameter.periodic() && formula.isOnly(parameter.name()))
                .mapToDouble(parameter -> parameter.bounds().width())
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
