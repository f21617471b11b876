package org.isopleth.formats.parsed;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DuplicateRows;
import org.isopleth.samples.Hint;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Gives the samples of every format their kind. The user's word comes first, then rows that cannot be a Markov chain, and
 * then what the files say.
 */
record SamplerInference(
        String source,
        List<ParsedColumn> columns,
        ReadingCorrections corrections,
        ReadingRemarks remarks,
        List<String> warnings) {
    private static final Pattern OTHER_FIT = Pattern.compile("(?i)chi2(_.*)?|old_(post|like)");

    /**
     * Samples with their kind.
     *
     * @param hasNoBurnIn whether their rows show that no burn-in may be cut
     */
    record Result(Samples samples, boolean hasNoBurnIn) {}

    Result apply(Samples samples, Optional<SamplerKind> declared) {
        Optional<SamplerKind> given = corrections.sampler();
        if (given.or(() -> declared).orElse(null) == SamplerKind.NESTED || given.orElse(null) == SamplerKind.MCMC) {
            return new Result(samples.withSampler(given.or(() -> declared).orElseThrow()), false);
        }
        List<double[]> parameters = valuesOf(columns.stream().filter(column -> column.role() == ColumnRole.PARAMETER));
        var order = new RowOrder(
                parameters,
                valuesOf(columns.stream().filter(SamplerInference::measuresFit)),
                samples.weights(),
                samples.chainStarts());
        RowPattern pattern = order.pattern(declared.isPresent());
        boolean isChain = pattern.kind() == SamplerKind.MCMC;
        SamplerKind kind = given.orElse(isChain ? declared.orElse(SamplerKind.MCMC) : pattern.kind());
        if (declared.isEmpty()) {
            objectIfNoPosterior(pattern, samples, parameters);
        }
        if (isChain) {
            if (declared.isEmpty() && kind == SamplerKind.MCMC) {
                order.recurringPoints().interleavedWalkers().ifPresent(this::hintAtWalkers);
            }
            return new Result(samples.withSampler(kind), false);
        }
        remarks.notes.add(pattern.note());
        if (given.isEmpty() && (declared.isPresent() || !order.isPlainlyNested())) {
            remarks.revisions.add(pattern.note() + " They are not a Markov chain, so no burn-in is cut.");
        }
        if (pattern == RowPattern.SORTED && given.isEmpty()) {
            warnings.add(source
                    + ": the rows are sorted, so they were taken as independent samples. If a Markov chain made them,"
                    + " only the unsorted chain can show whether it converged."
                    + (samples.minusLogPosterior() == null
                                    && Series.of(samples.weights()).isConstant()
                            ? " If they are the dead points of a nested run, they need their weights."
                            : ""));
        }
        Samples typed = samples.withSampler(kind);
        return new Result(
                pattern == RowPattern.RESAMPLED || (pattern == RowPattern.SORTED && order.isContinuous())
                        ? typed.withWeights(
                                DuplicateRows.merged(parameters, samples.weights()), samples.minusLogPosterior())
                        : typed,
                true);
    }

    private static List<double[]> valuesOf(Stream<ParsedColumn> chosen) {
        return chosen.map(ParsedColumn::values).toList();
    }

    /** A run that is post-processed keeps the order of its old likelihood, which some samplers keep as a column. */
    private static boolean measuresFit(ParsedColumn column) {
        return column.role().isWholePosterior()
                || column.role() == ColumnRole.LOG_LIKELIHOOD
                || OTHER_FIT.matcher(column.name()).matches();
    }

    private void objectIfNoPosterior(RowPattern pattern, Samples samples, List<double[]> parameters) {
        double[] fit = samples.minusLogPosterior();
        boolean isUnweighted = Series.of(samples.weights()).isConstant();
        // Importance weights are a ratio of two posteriors, so the rows must be a sample of the old one.
        Optional<double[]> oldFit = columns.stream()
                .filter(column -> column.name().equals("old_post"))
                .filter(column -> columns.stream()
                                .filter(other -> other.role().isWeight())
                                .count()
                        == 1)
                .map(ParsedColumn::values)
                .findFirst();
        double[] unweightedFit = oldFit.orElse(isUnweighted ? fit : null);
        if (unweightedFit != null
                && FitColumns.areDrawsFromPrior(unweightedFit, parameters)
                && parameters.stream().limit(2).map(Series::of).allMatch(Series::turnsAsIndependent)) {
            remarks.noPosterior(source
                    + " is not a sample of the posterior: its rows are spread evenly, however well they fit, as draws"
                    + " from the prior are. To give such draws their weights, make the log-likelihood the log-weight.");
        } else if (isUnweighted) {
            objectToUnweighted(pattern, fit, parameters);
        }
    }

    private void objectToUnweighted(RowPattern pattern, double @Nullable [] fit, List<double[]> parameters) {
        if (pattern == RowPattern.PATH) {
            remarks.noPosterior(source
                    + " is not a sample of the posterior: its rows converge to one point, as those of an optimiser do,"
                    + " or the dead points of a nested run without their weights.");
        } else if (pattern == RowPattern.SORTED && fit != null && FitColumns.liesFarBelowPeak(fit)) {
            remarks.noPosterior(
                    source + " is not a sample of the posterior: its rows have no weights, yet many lie far below the"
                            + " best fit. The dead points of a nested run need their weights, and the burn-in of a"
                            + " Markov chain must be removed before it is sorted.");
        } else if (ColumnBehaviour.areGrid(parameters)) {
            remarks.noPosterior(source
                    + " is not a sample of the posterior: its rows are the points of a grid, and have no weights."
                    + " If a column holds the probability of each point, make it the weight or the log-weight.");
        }
    }

    private void hintAtWalkers(int walkers) {
        if (corrections.chainCount().isEmpty()) {
            remarks.hints.add(new Hint(
                    "Each row is like the one " + walkers
                            + " rows before it, as when that many walkers take turns. Read as one chain, they get the wrong effective size and convergence tests.",
                    "Read as " + walkers + " walkers",
                    ReadingCorrections.WALKERS,
                    String.valueOf(walkers)));
        }
    }
}
