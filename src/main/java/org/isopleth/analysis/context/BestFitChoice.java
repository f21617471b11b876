package org.isopleth.analysis.context;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the best fit of a run: its stored minimum if that agrees with the samples, and else the most probable sample.
 *
 * @param samples the rows that count, with −ln P already cooled
 */
public record BestFitChoice(Samples samples, Map<String, WeightedValues> varying, Map<String, Double> fixed) {
    /** The tolerance in ln P. Minimisers stop within a few tenths of the maximum. */
    private static final double MINIMISER_SLACK = 1;

    /** Files round their values to five figures or more. */
    private static final double ROUNDING = 1e-4;

    /** Returns −ln P for each row, or null if it is unknown or the same in all rows. */
    public static double @Nullable [] usableMinusLogPosterior(Samples samples) {
        double[] minusLogPosterior = samples.minusLogPosterior();
        if (minusLogPosterior == null) {
            return null;
        }
        double first = Arrays.stream(minusLogPosterior)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(0);
        return Arrays.stream(minusLogPosterior).anyMatch(value -> Double.isFinite(value) && value != first)
                ? minusLogPosterior
                : null;
    }

    Optional<BestFit> choose(Run run, double cool, List<String> warnings) {
        Optional<BestFit> bestSample = bestSample();
        if (run.minimum().isEmpty()) {
            return bestSample;
        }
        Run.StoredMinimum stored = run.minimum().orElseThrow();
        Map<String, Double> values = new HashMap<>(stored.point().values());
        values.keySet().removeIf(name -> !varying.containsKey(name) && !fixed.containsKey(name));
        // Cooling leaves the maximum where it is.
        double storedValue = cool * stored.point().minusLogPosterior();
        Optional<String> misfit = misplaced(values)
                .or(() -> bestSample.flatMap(best ->
                        wrongLogPosterior(storedValue - best.minusLogPosterior(), cool, stored.ignoresPrior())));
        if (misfit.isPresent()) {
            warnings.add(stored.file() + " is not used as the best fit: " + misfit.orElseThrow() + ".");
            return bestSample;
        }
        if (stored.ignoresPrior()) {
            warnings.add(
                    "The best fit is from " + stored.file() + ", so it maximises the likelihood, not the posterior.");
        }
        return Optional.of(new BestFit(values, storedValue, BestFit.Origin.MINIMISER));
    }

    private Optional<BestFit> bestSample() {
        double[] minusLogPosterior = usableMinusLogPosterior(samples);
        if (minusLogPosterior == null) {
            return Optional.empty();
        }
        int best = -1;
        for (int row = 0; row < minusLogPosterior.length; row++) {
            if (Double.isFinite(minusLogPosterior[row])
                    && (best < 0 || minusLogPosterior[row] < minusLogPosterior[best])) {
                best = row;
            }
        }
        Map<String, Double> values = new HashMap<>(fixed);
        for (Map.Entry<String, WeightedValues> column : varying.entrySet()) {
            if (column.getValue().weights()[best] > 0) {
                values.put(column.getKey(), column.getValue().column().at(best));
            }
        }
        return Optional.of(new BestFit(values, minusLogPosterior[best], BestFit.Origin.BEST_SAMPLE));
    }

    private Optional<String> misplaced(Map<String, Double> values) {
        if (varying.keySet().stream().noneMatch(values::containsKey)) {
            return Optional.of("it has none of the run's parameters");
        }
        for (Parameter parameter : samples.parameters()) {
            WeightedValues column = varying.get(parameter.name());
            Double value = values.get(parameter.name());
            // A derived χ² is rightly lower at the best fit than in any sample.
            if (column != null
                    && value != null
                    && !parameter.derived()
                    && !parameter.periodic()
                    && (value < column.min() - column.sd() || value > column.max() + column.sd())) {
                return Optional.of(
                        "its " + parameter.name() + " of " + Numbers.brief(value, 6) + " lies far outside the samples");
            }
        }
        for (Map.Entry<String, Double> ofRun : fixed.entrySet()) {
            double value = values.getOrDefault(ofRun.getKey(), ofRun.getValue());
            if (Math.abs(value - ofRun.getValue()) > ROUNDING * Math.abs(ofRun.getValue())) {
                return Optional.of("its " + ofRun.getKey() + " is " + Numbers.brief(value, 6)
                        + ", which the run fixes at " + Numbers.brief(ofRun.getValue(), 6));
            }
        }
        return Optional.empty();
    }

    /** In d Gaussian dimensions, the samples' −ln P lies d/2 above the minimum and has a variance of d/2. */
    private Optional<String> wrongLogPosterior(double aboveBestSample, double cool, boolean ignoresPrior) {
        double spread = Optional.ofNullable(samples.minusLogPosterior())
                .flatMap(minusLogPosterior -> WeightedValues.ofFinite(minusLogPosterior, samples.weights()))
                .map(WeightedValues::sd)
                .orElse(0.0);
        String gap = Numbers.brief(Math.abs(aboveBestSample), 3);
        if (aboveBestSample > cool * MINIMISER_SLACK && !ignoresPrior) {
            return Optional.of("a sample is more probable, by " + gap + " in ln P");
        }
        return -aboveBestSample > (10 + 2 * spread * spread) * Math.max(1, cool)
                ? Optional.of("its ln P is " + gap + " above that of any sample, as if from other data")
                : Optional.empty();
    }
}
