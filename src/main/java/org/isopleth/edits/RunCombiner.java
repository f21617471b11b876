package org.isopleth.edits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;

/**
 * Applies a combine step, which pools the samples of two runs of the same posterior. It does not multiply posteriors.
 */
record RunCombiner(EditedRows rows, EditedParameters editedParameters, EditedRun other, Consumer<String> warn) {
    /** A larger shift of a mean, in sd, gets a warning. Runs of one posterior, even short ones, have closer means. */
    private static final double SUSPECT_SHIFT = 0.5;

    private static final int ROWS_COMPARED = 20;

    void apply() {
        Samples own = rows.samples();
        Samples added = other.selected().samples();
        if ((own.sampler() == SamplerKind.NESTED) != (added.sampler() == SamplerKind.NESTED)) {
            throw new BadInputException("nested samples can be combined only with nested samples");
        }
        List<Parameter> shared = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        List<String> lost = new ArrayList<>();
        List<String> unlike = new ArrayList<>(unlikeFixedValues());
        for (Parameter parameter : own.parameters()) {
            int index = indexIn(added, parameter, own);
            if (index < 0) {
                lost.add(parameter.name());
                continue;
            }
            double[] values = own.column(own.indexOf(parameter.name()));
            if (!parameter.bounds().equals(added.parameters().get(index).bounds())
                    || areApart(values, own.weights(), added.column(index), added.weights())) {
                unlike.add(parameter.name());
            }
            shared.add(parameter);
            columns.add(joined(values, added.column(index)));
        }
        if (shared.isEmpty()) {
            throw new BadInputException(other.run().name() + " has none of this run's parameters");
        }
        report(lost, unlike, sharesAChain(columns));
        pool(shared, columns);
    }

    /**
     * Compares the last rows of the chains, which no burn-in changes. The columns have the other run's rows after this
     * one's.
     */
    private boolean sharesAChain(List<double[]> columns) {
        int[] starts = rows.samples().chainStarts();
        return Arrays.stream(other.selected().samples().chainStarts())
                .filter(end -> end >= ROWS_COMPARED)
                .map(end -> rows.samples().rows() + end)
                .anyMatch(otherEnd -> Arrays.stream(starts)
                        .filter(end -> end >= ROWS_COMPARED)
                        .anyMatch(end -> columns.stream()
                                .allMatch(column -> Arrays.equals(
                                        column,
                                        end - ROWS_COMPARED,
                                        end,
                                        column,
                                        otherEnd - ROWS_COMPARED,
                                        otherEnd))));
    }

    private void report(List<String> lost, List<String> unlike, boolean identical) {
        String name = other.run().name();
        if (identical) {
            throw new BadInputException(name + " has samples that are here already, and would count twice");
        }
        if (!lost.isEmpty()) {
            warn.accept(name + " lacks " + EditText.brief(String.join(", ", lost)) + ", so the combined run does too.");
        }
        if (!unlike.isEmpty()) {
            warn.accept(name + " differs from this run in the values or bounds of "
                    + EditText.brief(String.join(", ", unlike)) + ". Combining pools the samples of one posterior;"
                    + " it does not join two sets of data.");
        }
        Stream.concat(other.run().warnings().stream(), other.selected().warnings().stream())
                .forEach(warning -> warn.accept(name + ": " + warning));
    }

    private static int indexIn(Samples added, Parameter parameter, Samples own) {
        return Stream.of(
                        Stream.of(parameter.name()),
                        parameter.renames().stream().filter(name -> own.indexOf(name) < 0),
                        added.parameters().stream()
                                .filter(each ->
                                        each.renames().contains(parameter.name()) && own.indexOf(each.name()) < 0)
                                .map(Parameter::name))
                .flatMap(Function.identity())
                .mapToInt(added::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    private List<String> unlikeFixedValues() {
        Samples added = other.selected().samples();
        return editedParameters.fixed().entrySet().stream()
                .filter(fixed -> !other.run()
                        .fixed()
                        .getOrDefault(fixed.getKey(), added.indexOf(fixed.getKey()) < 0 ? fixed.getValue() : Double.NaN)
                        .equals(fixed.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean areApart(double[] values, double[] weights, double[] otherValues, double[] otherWeights) {
        return WeightedValues.ofFinite(values, weights)
                .flatMap(first -> WeightedValues.ofFinite(otherValues, otherWeights)
                        .map(second -> !(first.isConstant() && first.min() == second.max() && second.isConstant())
                                && (Math.abs(first.mean() - second.mean())
                                                > SUSPECT_SHIFT * Math.min(first.sd(), second.sd())
                                        || Math.max(first.sd(), second.sd())
                                                > 1.5 * Math.min(first.sd(), second.sd()))))
                .orElse(false);
    }

    /**
     * Pools the rows. Weights that count repeats are pooled step for step. Other weights have no common unit, so each
     * run counts by its effective size.
     */
    private void pool(List<Parameter> parameters, List<double[]> columns) {
        Samples own = rows.samples();
        Samples added = other.selected().samples();
        StepWeight ownStepWeight = rows.stepWeight();
        StepWeight addedStepWeight =
                StepWeight.of(added.weights(), other.selected().weightUnit());
        boolean steps = ownStepWeight.whole() && addedStepWeight.whole();
        double[] weights = steps
                ? joined(inSteps(own, ownStepWeight), inSteps(added, addedStepWeight))
                : joined(byEffectiveSize(own), byEffectiveSize(added));
        double[] addedMinusLogPosterior = added.minusLogPosterior();
        boolean bothHavePosterior = editedParameters.hasLogPosterior()
                && addedMinusLogPosterior != null
                && Arrays.stream(addedMinusLogPosterior).anyMatch(value -> value != addedMinusLogPosterior[0]);
        Samples both = new Samples(
                parameters,
                columns.toArray(double[][]::new),
                weights,
                bothHavePosterior && addedMinusLogPosterior != null
                        ? joined(editedParameters.minusLogPosterior(), addedMinusLogPosterior)
                        : null,
                IntStream.concat(Arrays.stream(own.chainLengths()), Arrays.stream(added.chainLengths()))
                        .toArray(),
                own.sampler() == added.sampler() ? own.sampler() : SamplerKind.MCMC);
        rows.extend(both, other.selected().chains(), 1);
    }

    private static double[] inSteps(Samples samples, StepWeight stepWeight) {
        return Arrays.stream(samples.weights()).map(stepWeight::stepsIn).toArray();
    }

    private static double[] byEffectiveSize(Samples samples) {
        double factor = EffectiveSamples.ofIndependent(samples.weights())
                / Arrays.stream(samples.weights()).sum();
        return Arrays.stream(samples.weights()).map(weight -> weight * factor).toArray();
    }

    private static double[] joined(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
