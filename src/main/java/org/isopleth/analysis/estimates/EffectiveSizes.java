package org.isopleth.analysis.estimates;

import java.util.function.Supplier;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.MeanErrors;
import org.isopleth.diagnostics.SplitChains;
import org.isopleth.samples.WeightedValues;

/** The correlation lengths and effective sample sizes of an analysis, and the errors of means that follow from them. */
public final class EffectiveSizes {
    /** With fewer effective samples, a result gets a warning. */
    public static final double FEW_SAMPLES = 50;

    /** Short chains are accepted if together they are worth this many samples. */
    private static final double ENOUGH_SAMPLES = 200;

    private final AnalysisContext context;

    private record CorrelationKey(ColumnKey base) implements DerivedKey<CorrelationLength> {}

    private record ErrorOfMeanKey(ColumnKey base) implements DerivedKey<Double> {}

    private record SplitChainsKey(RowsKey base) implements DerivedKey<SplitChains> {}

    public EffectiveSizes(AnalysisContext context) {
        this.context = context;
    }

    public CorrelationLength correlation(String name) {
        Supplier<CorrelationLength> compute = () -> context.isChain()
                ? CorrelationLength.ofChains(
                        context.column(name), context.samples().chainStarts())
                : CorrelationLength.ofIndependent(context.column(name));
        return context.cached(name, new CorrelationKey(context.columnKey(name)), compute, 0);
    }

    /**
     * Returns the effective samples for a parameter's mean. The correlation length is measured within chains, so its
     * count is replaced by the one that compares the chains, if that is less than half of it.
     */
    public double forMean(String name) {
        double within = correlation(name).effectiveSamples();
        double across = acrossChains(name);
        return across < within / 2 ? across : within;
    }

    /** Returns the effective samples for a parameter's mean, from the autocorrelation of all the chains together. */
    private double acrossChains(String name) {
        return Math.pow(relativeErrorOfMean(name), -2);
    }

    /** Returns the error of a parameter's mean over its sd. */
    double relativeErrorOfMean(String name) {
        WeightedValues column = context.column(name);
        Supplier<Double> compute = () -> meanErrors(column.weights()).inSd(column);
        return context.cached(name, new ErrorOfMeanKey(context.columnKey(name)), compute, 0);
    }

    /** Returns whether the chains are too short to show what they are worth. Many short ones show it by their scatter. */
    boolean areTooShort(String name) {
        return !correlation(name).resolved() && !(acrossChains(name) >= ENOUGH_SAMPLES);
    }

    /** Returns the errors for the mean of any quantity over the rows that have these weights. */
    public MeanErrors meanErrors(double[] weights) {
        return context.isChain() ? MeanErrors.ofChains(splitChains(weights)) : MeanErrors.ofIndependent(weights);
    }

    /** Returns the halves of the chains. All columns that have a value in every row share one cached result. */
    public SplitChains splitChains(double[] weights) {
        Supplier<SplitChains> compute = () -> new SplitChains(
                weights, context.samples().chainStarts(), context.columns().stepWeight());
        return weights == context.samples().weights()
                ? context.cached(
                        context.run().name(), new SplitChainsKey(context.rowsKey()), compute, 3L * weights.length)
                : compute.get();
    }
}
