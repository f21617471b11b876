package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/**
 * Gives the samples of a nested run their dead points: those that its reader found, or else its own rows. Dead points are
 * kept only if they give the same posterior as the rows do.
 */
public final class DeadPointFinder {
    /** The least share of the births that must be at the death of another point. A thinned run has fewer. */
    private static final double MIN_LINKED = 0.9;

    private final List<ParsedColumn> columns;
    private final Samples samples;
    private final Optional<Evidence> stated;
    private final boolean startsAtPrior;
    private final ReadingRemarks remarks;

    DeadPointFinder(
            List<ParsedColumn> columns,
            Samples samples,
            Optional<Evidence> stated,
            boolean startsAtPrior,
            ReadingRemarks remarks) {
        this.startsAtPrior = startsAtPrior;
        this.columns = columns;
        this.samples = samples;
        this.stated = stated;
        this.remarks = remarks;
    }

    /** Returns the dead points in a table of their own, in any order, or nothing if its weights are not those of a nested run. */
    public static Optional<DeadPoints> fromWeights(
            double[] logLikelihoods, double[] weights, Map<String, double[]> columns) {
        int[] order = order(logLikelihoods, row -> true);
        Map<String, double[]> sorted = new LinkedHashMap<>();
        columns.forEach((name, values) -> sorted.put(name, pick(values, order)));
        return LiveCounts.ofWeights(pick(logLikelihoods, order), pick(weights, order))
                .filter(points -> !sorted.isEmpty())
                .map(points -> points.withColumns(sorted));
    }

    /** Returns the samples with their dead points, or as they are if they have none. */
    Samples attach(Optional<DeadPoints> given, double offset) {
        if (samples.sampler() != SamplerKind.NESTED || samples.chains() > 1) {
            return samples;
        }
        Optional<double[]> found = logLikelihoods();
        if (found.isEmpty()) {
            return samples;
        }
        double[] logLikelihoods = found.get();
        Optional<Samples.Nesting> apart = given.map(points -> byLikelihood(points, logLikelihoods, offset))
                .filter(nesting -> fits(nesting, logLikelihoods, offset));
        if (given.isPresent() && apart.isEmpty()) {
            remarks.notes.add(
                    "The file's dead points do not give the posterior of these samples, so they are not used.");
        }
        return apart.or(() -> amongRows(logLikelihoods).filter(nesting -> fits(nesting, logLikelihoods, 0)))
                .map(nesting -> new Samples.Nesting(completed(nesting.points()), nesting.pointOfRow()))
                .map(samples::withNesting)
                .orElse(samples);
    }

    /** Finds the dead point of each row by its likelihood. The rows on a plateau take its points in turn. */
    private static Samples.Nesting byLikelihood(DeadPoints points, double[] logLikelihoods, double offset) {
        double[] values = points.logLikelihoods();
        int[] firstOfTie = new int[values.length];
        int[] tied = new int[values.length];
        for (int point = 0; point < values.length; point++) {
            firstOfTie[point] = point > 0 && values[point] == values[point - 1] ? firstOfTie[point - 1] : point;
            tied[firstOfTie[point]]++;
        }
        int[] taken = new int[values.length];
        int[] pointOfRow = new int[logLikelihoods.length];
        for (int row = 0; row < pointOfRow.length; row++) {
            int first = firstOfTie[points.nearest(logLikelihoods[row] + offset)];
            pointOfRow[row] = Double.isNaN(logLikelihoods[row]) ? -1 : first + taken[first]++ % tied[first];
        }
        return new Samples.Nesting(points, pointOfRow);
    }

    private Optional<double[]> logLikelihoods() {
        Stream<double[]> plain = columns.stream()
                .filter(column -> column.role() == ColumnRole.LOG_LIKELIHOOD)
                .map(ParsedColumn::values);
        Stream<double[]> halved = Stream.concat(
                        columns.stream().filter(column -> column.role() == ColumnRole.CHI_SQUARED),
                        columns.stream().filter(column -> column.name().equals("chi2")))
                .map(column ->
                        Arrays.stream(column.values()).map(value -> -value / 2).toArray());
        // A nested run in GetDist's format has −ln L in the place of −ln P.
        return Stream.concat(plain, halved)
                .findFirst()
                .or(() -> Optional.ofNullable(samples.minusLogPosterior())
                        .map(values ->
                                Arrays.stream(values).map(value -> -value).toArray()));
    }

    private Optional<double[]> column(String name) {
        return columns.stream()
                .filter(column -> column.name().equalsIgnoreCase(name))
                .map(ParsedColumn::values)
                .findFirst();
    }

    private Optional<Samples.Nesting> amongRows(double[] logLikelihoods) {
        Optional<double[]> births = column("logL_birth");
        if (births.isPresent()) {
            int[] order = order(logLikelihoods, row -> logLikelihoods[row] > births.get()[row]);
            int[] ruledOut = order(
                    logLikelihoods,
                    row -> logLikelihoods[row] <= births.get()[row] && births.get()[row] <= DeadPoints.LOG_ZERO);
            return ofBirths(pick(logLikelihoods, order), pick(births.get(), order), ruledOut.length)
                    .map(points -> withRows(
                            points,
                            IntStream.concat(Arrays.stream(ruledOut), Arrays.stream(order))
                                    .toArray()));
        }
        int[] order = order(logLikelihoods, row -> true);
        double[] sorted = pick(logLikelihoods, order);
        return column("logvol")
                .flatMap(logVolumes -> ofVolumes(sorted, pick(logVolumes, order)))
                .map(points -> withThreads(points, order))
                .or(() -> LiveCounts.ofWeights(sorted, pick(samples.weights(), order)))
                .map(points -> withRows(points, order));
    }

    private Samples.Nesting withRows(DeadPoints points, int[] rowOfPoint) {
        int[] pointOfRow = new int[samples.rows()];
        Arrays.fill(pointOfRow, -1);
        for (int point = 0; point < rowOfPoint.length; point++) {
            pointOfRow[rowOfPoint[point]] = point;
        }
        return new Samples.Nesting(points, pointOfRow);
    }

    private static Optional<DeadPoints> ofBirths(double[] logLikelihoods, double[] births, int ruledOut) {
        double[] later = Arrays.stream(births)
                .filter(birth -> birth > DeadPoints.LOG_ZERO)
                .toArray();
        long linked = Arrays.stream(later)
                .filter(birth -> Arrays.binarySearch(logLikelihoods, birth) >= 0)
                .count();
        return later.length < births.length && linked >= MIN_LINKED * later.length
                ? Optional.of(LiveCounts.ofBirths(logLikelihoods, births, ruledOut))
                : Optional.empty();
    }

    /** Returns the points of dynesty, whose volume shrinks by n/(n + 1) at each death. */
    private static Optional<DeadPoints> ofVolumes(double[] logLikelihoods, double[] logVolumes) {
        if (logVolumes.length < 3) {
            return Optional.empty();
        }
        double[] counts = new double[logVolumes.length];
        for (int point = 1; point < counts.length; point++) {
            double count = 1 / Math.expm1(logVolumes[point - 1] - logVolumes[point]);
            counts[point] = Math.abs(count - Math.rint(count)) < 1e-3 ? Math.rint(count) : count;
            if (!(counts[point] >= 1 && Double.isFinite(count))) {
                return Optional.empty();
            }
        }
        counts[0] = counts[1] + (logLikelihoods[0] == logLikelihoods[1] ? 1 : 0);
        DeadPoints points = LiveCounts.ofStated(logLikelihoods, counts, 0);
        double start = logVolumes[0] + Math.log1p(1 / counts[0]);
        return Optional.of(
                start > -1 / counts[0]
                        ? points
                        : points.withOrigin(
                                points.origin().partOfPrior(start, "the first of them lie well inside the prior")));
    }

    /**
     * Adds births to dynesty's points. Each point took the place, and the number, of the one at whose death it was born. The
     * first points of a later batch are born where the count of live points rises.
     */
    private DeadPoints withThreads(DeadPoints points, int[] order) {
        Optional<double[]> threads = column("samples_id");
        if (threads.isEmpty()) {
            return points;
        }
        double[] batches = column("samples_batch").orElseGet(() -> new double[samples.rows()]);
        double[] logLikelihoods = points.logLikelihoods();
        Map<List<Double>, Double> lastOfThread = new HashMap<>();
        Map<Double, Double> startOfBatch = new HashMap<>();
        double[] births = new double[order.length];
        double lastRise = Double.NEGATIVE_INFINITY;
        for (int point = 0; point < order.length; point++) {
            if (point > 0 && points.liveCounts()[point] > points.liveCounts()[point - 1]) {
                lastRise = logLikelihoods[point - 1];
            }
            double batch = batches[order[point]];
            startOfBatch.putIfAbsent(batch, lastRise);
            Double before = lastOfThread.put(List.of(batch, threads.get()[order[point]]), logLikelihoods[point]);
            births[point] = before == null ? startOfBatch.getOrDefault(batch, lastRise) : before;
        }
        double[] counts = DeadPoints.liveCountsOf(logLikelihoods, births);
        long unlike = IntStream.range(0, counts.length)
                .filter(point -> counts[point] != points.liveCounts()[point])
                .count();
        return unlike > (1 - MIN_LINKED) * counts.length
                ? points
                : new DeadPoints(logLikelihoods, births, points.liveCounts(), Map.of(), points.origin());
    }

    /** Compares the mean ln L of the rows with that of the dead points, which a reweighting or another run would move. */
    private boolean fits(Samples.Nesting nesting, double[] logLikelihoods, double offset) {
        double[] values = nesting.points().logLikelihoods();
        double[] masses = nesting.points().posteriorWeights();
        double best = values[values.length - 1];
        double mean = 0;
        double squares = 0;
        for (int point = 0; point < values.length; point++) {
            if (masses[point] > 0) {
                mean += masses[point] * (values[point] - best);
                squares += masses[point] * (values[point] - best) * (values[point] - best);
            }
        }
        double[] weights = samples.weights();
        double total = Arrays.stream(weights).sum();
        double meanOfRows = 0;
        double concentration = 0;
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] > 0) {
                meanOfRows += weights[row] / total * (logLikelihoods[row] + offset - best);
                concentration += Math.pow(weights[row] / total, 2);
            }
        }
        double sd = Math.sqrt(Math.max(0, squares - mean * mean));
        return Math.abs(meanOfRows - mean) <= sd * (0.1 + 4 * Math.sqrt(concentration)) + 1e-6;
    }

    private DeadPoints completed(DeadPoints points) {
        return switch (points.origin().basis()) {
            case BIRTHS -> points;
            case STATED_COUNTS -> LiveCounts.fallingOnPlateaus(points);
            case WEIGHTS -> LiveCounts.fallingOnPlateaus(points.withOrigin(startByEvidence(points)));
        };
    }

    /**
     * Finds where points start that have only weights. Files of weights often leave out the first points, and only the
     * sampler's own ln Z shows whether they do.
     */
    private DeadPoints.Origin startByEvidence(DeadPoints points) {
        double gap = stated.map(Evidence::logZ).orElse(Double.NaN) - points.logEvidence();
        double[] weights = points.posteriorWeights();
        double[] logVolumes = points.logVolumes();
        double depth = -IntStream.range(0, weights.length)
                .mapToDouble(point -> weights[point] * logVolumes[point])
                .sum();
        // Samplers differ in their rules of shrinkage and quadrature by about one live point.
        double tolerance = 0.02 + (depth + 3) / points.liveCounts()[0];
        if (startsAtPrior || Math.abs(gap) <= tolerance) {
            return points.origin();
        }
        return gap < 0
                ? points.origin().partOfPrior(gap, "the files leave out the first of them, which have almost no weight")
                : points.origin()
                        .partOfPrior(Double.NaN, "the files do not show whether the first of them are left out");
    }

    /** Returns the rows that pass the test and have a likelihood, in its order. */
    private static int[] order(double[] logLikelihoods, IntPredicate passes) {
        return IntStream.range(0, logLikelihoods.length)
                .filter(row -> logLikelihoods[row] < Double.POSITIVE_INFINITY && passes.test(row))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> logLikelihoods[row]))
                .mapToInt(row -> row)
                .toArray();
    }

    private static double[] pick(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }
}
