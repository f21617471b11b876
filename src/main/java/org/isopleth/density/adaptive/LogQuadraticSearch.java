package org.isopleth.density.adaptive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits sums of one, two and more log-quadratic terms, by a greedy search. Each sum comes from the one before, by
 * splitting the term that fits worst or by adding a narrow term.
 */
final class LogQuadraticSearch {
    private static final int MAX_TERMS = 8;
    private static final int MAX_ON_A_CIRCLE = 3;
    /** The search stops after this many terms in a row that gain too little for their parameters. */
    private static final int MAX_TERMS_WITHOUT_GAIN = 2;
    /** The gain in log-likelihood that each added parameter must bring. */
    private static final double MIN_GAIN_PER_PARAMETER = 1.5;

    private static final int TRIAL_STEPS = 2;
    private static final int MAX_STEPS = 10;
    private static final int DIRECTIONS = 6;
    /** A term that holds fewer samples is not split. */
    private static final double MIN_SAMPLES = 4;

    private final CountedCells cells;

    /** How far the samples that belong to a term are from its shape along one direction, as z-scores. */
    private record Misfit(int term, CellMoments moments, CellMoments.Line along, double skewness, double kurtosis) {
        double size() {
            return skewness * skewness + kurtosis * kurtosis;
        }
    }

    private LogQuadraticSearch(CountedCells cells) {
        this.cells = cells;
    }

    /** Returns the fits in order of size. The first has one term. */
    static List<ModelFit> of(CountedCells cells) {
        LogQuadraticSearch sums = new LogQuadraticSearch(cells);
        CellMoments all = CellMoments.of(cells, cells.pilot());
        LogQuadraticTerm start = all.direction(0).squared(-0.5, 0);
        if (cells.isPlane()) {
            start = start.times(all.direction(Math.PI / 2).squared(-0.5, 0));
        }
        LogQuadraticSum single = new LogQuadraticSum(cells, sums.scaledToCount(start, all.total()));
        // There is no fit on a torus, or if samples are too spread round a circle for one term to start from.
        boolean isTorus = cells.isPlane() && cells.axes().stream().allMatch(FitDomainAxis::wraps);
        return isTorus || !Double.isFinite(single.logPosterior) ? List.of() : sums.grow(single.improved(2 * MAX_STEPS));
    }

    private List<ModelFit> grow(LogQuadraticSum single) {
        LogQuadraticSum sum = single;
        List<ModelFit> fits = new ArrayList<>(List.of(sum.asFit()));
        double minGain = MIN_GAIN_PER_PARAMETER * fits.get(0).effectiveParameters();
        for (int withoutGain = 0;
                sum.terms.size() < (cells.wraps() ? MAX_ON_A_CIRCLE : MAX_TERMS)
                        && withoutGain < MAX_TERMS_WITHOUT_GAIN; ) {
            LogQuadraticSum before = sum;
            Optional<LogQuadraticSum> best = Stream.concat(
                            worstMisfit(before).stream().flatMap(misfit -> splits(before, misfit).stream()),
                            Stream.of(withNarrowTerm(before)))
                    .filter(split -> Double.isFinite(split.logPosterior))
                    .map(split -> split.improved(TRIAL_STEPS))
                    .max(Comparator.comparingDouble(split -> split.logPosterior));
            if (best.isEmpty()) {
                break;
            }
            sum = best.get().improved(MAX_STEPS);
            fits.add(sum.asFit());
            withoutGain = cells.logLikelihood(sum.expected) - cells.logLikelihood(before.expected) > minGain
                    ? 0
                    : withoutGain + 1;
        }
        return fits;
    }

    private Optional<Misfit> worstMisfit(LogQuadraticSum sum) {
        List<Misfit> misfits = new ArrayList<>();
        for (int term = 0; term < sum.terms.size(); term++) {
            CellMoments moments = CellMoments.of(cells, sum.parts[term]);
            for (int step = 0; moments.total() > MIN_SAMPLES && step < (cells.isPlane() ? DIRECTIONS : 1); step++) {
                misfits.add(misfit(sum, term, moments, moments.direction(Math.PI * step / DIRECTIONS)));
            }
        }
        return misfits.stream().max(Comparator.comparingDouble(Misfit::size));
    }

    private Misfit misfit(LogQuadraticSum sum, int term, CellMoments moments, CellMoments.Line along) {
        double third = 0;
        double fourth = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            double excess = sum.parts[term][cell] * (cells.counts()[cell] / sum.expected[cell] - 1);
            double u = along.at(cells.x()[cell], cells.y()[cell]);
            third += excess * u * (u * u - 3);
            fourth += excess * (u * u * (u * u - 6) + 3);
        }
        return new Misfit(
                term, moments, along, third / Math.sqrt(6 * moments.total()), fourth / Math.sqrt(24 * moments.total()));
    }

    /** Returns the sums in which the term is split in two: side by side, and as a narrow term within a wide one. */
    private List<LogQuadraticSum> splits(LogQuadraticSum sum, Misfit misfit) {
        LogQuadraticTerm term = sum.terms.get(misfit.term());
        double half = misfit.moments().total() / 2;
        CellMoments.Line along = misfit.along();
        List<List<LogQuadraticTerm>> pairs = new ArrayList<>();
        // Each has half the variance along the line, and is 0.7 sd from the middle.
        pairs.add(List.of(term.times(along.squared(-0.5, 1.4)), term.times(along.squared(-0.5, -1.4))));
        if (misfit.kurtosis() > 0) {
            pairs.add(List.of(term.pow(1.6), term.pow(0.6)));
        }
        return pairs.stream()
                .map(pair -> {
                    List<LogQuadraticTerm> terms = new ArrayList<>(sum.terms);
                    terms.set(misfit.term(), scaledToCount(pair.get(0), half));
                    terms.add(scaledToCount(pair.get(1), half));
                    return sum.with(terms);
                })
                .toList();
    }

    /** Returns the sum with a new term, as wide as the kernel, where the kernel estimate is highest above the sum. */
    private LogQuadraticSum withNarrowTerm(LogQuadraticSum sum) {
        IntToDoubleFunction excess = cell ->
                (Math.sqrt(cells.pilot()[cell]) - Math.sqrt(sum.expected[cell])) / Math.sqrt(cells.areas()[cell]);
        int at = IntStream.range(0, cells.size())
                .boxed()
                .max(Comparator.comparingDouble(excess::applyAsDouble))
                .orElseThrow();
        double xWidth = cells.axes().get(0).kernelWidth();
        LogQuadraticTerm bump = LogQuadraticTerm.square(-0.5 / (xWidth * xWidth), 1, 0, -cells.x()[at]);
        if (cells.isPlane()) {
            double yWidth = cells.axes().get(1).kernelWidth();
            bump = bump.times(LogQuadraticTerm.square(-0.5 / (yWidth * yWidth), 0, 1, -cells.y()[at]));
        }
        double height = (cells.pilot()[at] - sum.expected[at]) / cells.areas()[at];
        return sum.with(Stream.concat(sum.terms.stream(), Stream.of(bump.timesExp(Math.log(height))))
                .toList());
    }

    private LogQuadraticTerm scaledToCount(LogQuadraticTerm term, double count) {
        double total = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            total += cells.areas()[cell] * term.at(cells.x()[cell], cells.y()[cell]);
        }
        return term.timesExp(Math.log(count / total));
    }
}
