package org.isopleth.formats.sampler;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.WeightRules;
import org.isopleth.formats.table.NumberRows;

/**
 * The weights of a nested run, by the trapezium rule over its points in the order of their likelihood.
 *
 * <pre>Xᵢ = Xᵢ₋₁ nᵢ/(nᵢ + 1),   wᵢ = Lᵢ (Xᵢ₋₁ − Xᵢ₊₁)/2,   Z = Σ wᵢ</pre>
 *
 * <p>X is the prior volume, from 1 before the first point to 0 after the last, and nᵢ the number of live points when
 * point i died. The weights are scaled to at most 1.
 */
record DeadPoints(double[][] parameters, double[] logLikelihoods, double[] weights, double logEvidence) {
    /**
     * Reads the dead and live points. Each has its parameters, ln L, and ln L at birth, which is −∞ if the file has no
     * births.
     */
    static DeadPoints read(NestedReader files, HeapBudget budget, List<String> warnings) {
        boolean hasBirths = files.source() == NestedReader.Source.BIRTHS;
        double[][] dead = NumberRows.columnsOf(files.points(), hasBirths ? 3 : 4, budget, warnings);
        if (dead.length == 0) {
            throw ReaderMessages.noRows(files.chains());
        }
        // MultiNest adds the prior mass and the number of the mode. If its root ends in _, nothing else identifies it.
        boolean isMultiNest =
                files.columnLayout() == NestedFiles.Columns.MULTINEST || isModeNumber(dead[dead.length - 1]);
        int count = dead.length - (isMultiNest ? 3 : 1) - (hasBirths ? 1 : 0);
        InputFile liveFile = files.live();
        double[][] live = liveFile == null ? new double[0][] : NumberRows.columnsOf(liveFile, 3, budget, warnings);
        if (count < 1 || (live.length > 0 && live.length != dead.length - (isMultiNest ? 1 : 0))) {
            throw new BadInputException(files.points().name() + " has " + dead.length + " columns, which does not fit "
                    + (liveFile == null ? "its format" : "the " + live.length + " of " + liveFile.name())
                    + ". Check that these are the sampler's own files, from one run.");
        }
        List<double[]> points = Stream.of(dead, live)
                .flatMap(columns -> pointsOf(columns, count, hasBirths))
                .filter(point -> point[count] > point[count + 1] && Double.isFinite(point[count]))
                .sorted(Comparator.<double[]>comparingDouble(point -> point[count])
                        .thenComparing(Arrays::compare))
                .toList();
        List<double[]> distinct = IntStream.range(0, points.size())
                .filter(index -> index == 0 || !Arrays.equals(points.get(index), points.get(index - 1)))
                .mapToObj(points::get)
                .toList();
        if (distinct.isEmpty()) {
            throw ReaderMessages.noRows(files.chains());
        }
        double[][] columns = new double[count + 2][];
        Arrays.setAll(
                columns,
                column -> distinct.stream().mapToDouble(point -> point[column]).toArray());
        int[] liveCounts = hasBirths
                ? liveCounts(columns[count], columns[count + 1])
                : IntStream.range(0, distinct.size())
                        .map(index -> Math.min(live.length == 0 ? 0 : live[0].length, distinct.size() - index))
                        .toArray();
        if (Arrays.stream(liveCounts).anyMatch(alive -> alive < 1)) {
            throw new BadInputException(files.points().name() + " cannot be weighed, because its live points are"
                    + " missing. Add the sampler's weighted file, or its file of live points.");
        }
        return withWeights(Arrays.copyOf(columns, count), columns[count], liveCounts)
                .checked(files, live.length > 0, warnings);
    }

    private static boolean isModeNumber(double[] column) {
        return Arrays.stream(column).allMatch(value -> value >= 1 && value == Math.rint(value));
    }

    private static Stream<double[]> pointsOf(double[][] columns, int parameters, boolean hasBirths) {
        return IntStream.range(0, columns.length == 0 ? 0 : columns[0].length).mapToObj(row -> {
            double[] point = new double[parameters + 2];
            Arrays.setAll(
                    point,
                    column -> column > parameters && !hasBirths ? Double.NEGATIVE_INFINITY : columns[column][row]);
            return point;
        });
    }

    /**
     * Returns the number of live points at each death: those born below that likelihood, less those that died before
     * it.
     */
    private static int[] liveCounts(double[] logLikelihoods, double[] births) {
        double[] sorted = births.clone();
        Arrays.sort(sorted);
        int[] counts = new int[sorted.length];
        int born = 0;
        for (int point = 0; point < counts.length; point++) {
            while (born < sorted.length && sorted[born] < logLikelihoods[point]) {
                born++;
            }
            counts[point] = born - point;
        }
        return counts;
    }

    private static DeadPoints withWeights(double[][] parameters, double[] logLikelihoods, int[] liveCounts) {
        int count = liveCounts.length;
        double[] logVolumes = new double[count + 2];
        for (int point = 0; point < count; point++) {
            logVolumes[point + 1] = logVolumes[point] - Math.log1p(1.0 / liveCounts[point]);
        }
        logVolumes[count + 1] = Double.NEGATIVE_INFINITY;
        double[] logs = new double[count];
        Arrays.setAll(
                logs,
                point -> logLikelihoods[point]
                        + logVolumes[point]
                        + Math.log(-Math.expm1(logVolumes[point + 2] - logVolumes[point]) / 2));
        double[] weights = WeightRules.fromLogs(logs);
        double logEvidence = Arrays.stream(logs).max().orElseThrow()
                + Math.log(Arrays.stream(weights).sum());
        return new DeadPoints(parameters, logLikelihoods, weights, logEvidence);
    }

    /** Warns if the weights are still large at the last point, since in a finished run they have fallen away. */
    private DeadPoints checked(NestedReader files, boolean hasLive, List<String> warnings) {
        if (weights[weights.length - 1] > 0.5) {
            warnings.add(files.points().name() + ": the weights have not fallen by the last point, so the run is"
                    + " unfinished" + (hasLive ? "" : " or its live points are missing")
                    + ". Its samples are not yet the posterior.");
        }
        return this;
    }
}
