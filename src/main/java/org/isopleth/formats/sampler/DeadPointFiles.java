package org.isopleth.formats.sampler;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.LiveCounts;
import org.isopleth.formats.parsed.WeightRules;
import org.isopleth.formats.table.NumberRows;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The dead and live points in the files of PolyChord or MultiNest, in the order of their likelihood.
 *
 * @param births ln L at birth, which is −∞ if the files have none
 * @param ruledOut the draws from the prior whose likelihood is zero, each with its parameters first
 */
record DeadPointFiles(
        NestedReader.PointFiles files,
        double[][] parameters,
        double[] logLikelihoods,
        double[] births,
        double[] liveCounts,
        List<double[]> ruledOut,
        boolean hasLive) {

    /** The weights of the points, scaled to at most 1, and the logarithm of their sum before that. */
    record Weights(double[] weights, double logEvidence) {}

    static DeadPointFiles read(
            NestedReader.PointFiles files, NestedFiles.Columns layout, HeapBudget budget, List<String> warnings) {
        boolean hasBirths = files.source() == NestedReader.Source.BIRTHS;
        double[][] dead = NumberRows.columnsOf(files.points(), hasBirths ? 3 : 4, budget, warnings);
        if (dead.length == 0) {
            throw ReaderMessages.noRows(List.of(files.points()));
        }
        // MultiNest adds the prior mass and the number of the mode. If its root ends in _, nothing else identifies it.
        boolean isMultiNest = layout == NestedFiles.Columns.MULTINEST || isModeNumber(dead[dead.length - 1]);
        int count = dead.length - (isMultiNest ? 3 : 1) - (hasBirths ? 1 : 0);
        InputFile liveFile = files.live();
        double[][] live = liveFile == null ? new double[0][] : NumberRows.columnsOf(liveFile, 3, budget, warnings);
        if (count < 1 || (live.length > 0 && live.length != dead.length - (isMultiNest ? 1 : 0))) {
            throw new BadInputException(files.points().name() + " has " + dead.length + " columns, which does not fit "
                    + (liveFile == null ? "its format" : "the " + live.length + " of " + liveFile.name())
                    + ". Check that these are the sampler's own files, from one run.");
        }
        List<double[]> sorted = Stream.of(dead, live)
                .flatMap(columns -> pointsOf(columns, count, hasBirths))
                .sorted(Comparator.<double[]>comparingDouble(point -> point[count])
                        .thenComparing(Arrays::compare))
                .toList();
        List<double[]> distinct = IntStream.range(0, sorted.size())
                .filter(index -> index == 0 || !Arrays.equals(sorted.get(index), sorted.get(index - 1)))
                .mapToObj(sorted::get)
                .toList();
        List<double[]> points = distinct.stream()
                .filter(point -> point[count] > point[count + 1] && Double.isFinite(point[count]))
                .toList();
        if (points.isEmpty()) {
            throw ReaderMessages.noRows(List.of(files.points()));
        }
        double[][] columns = new double[count + 2][];
        Arrays.setAll(
                columns,
                column -> points.stream().mapToDouble(point -> point[column]).toArray());
        double[] liveCounts = hasBirths
                ? DeadPoints.liveCountsOf(columns[count], columns[count + 1])
                : IntStream.range(0, points.size())
                        .mapToDouble(index -> Math.min(live.length == 0 ? 0 : live[0].length, points.size() - index))
                        .toArray();
        if (Arrays.stream(liveCounts).anyMatch(alive -> alive < 1)) {
            throw new BadInputException(
                    files.points().name()
                            + " has no weights, and they cannot be computed because its live points are missing. Add the sampler's weighted file, or its file of live points.");
        }
        List<double[]> ruledOut = distinct.stream()
                .filter(point -> point[count] <= point[count + 1] && point[count + 1] <= DeadPoints.LOG_ZERO)
                .toList();
        return new DeadPointFiles(
                files,
                Arrays.copyOf(columns, count),
                columns[count],
                columns[count + 1],
                liveCounts,
                ruledOut,
                live.length > 0);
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
     * Weighs the points by the trapezium rule, as samples. It warns if the weights are still large at the last point,
     * since in a finished run they have fallen away.
     *
     * <pre>Xᵢ = Xᵢ₋₁ nᵢ/(nᵢ + 1),   wᵢ = Lᵢ (Xᵢ₋₁ − Xᵢ₊₁)/2,   Z = Σ wᵢ</pre>
     *
     * <p>X is the prior volume, from 1 before the first point to 0 after the last, and nᵢ the number of live points when
     * point i died.
     */
    Weights weights(List<String> warnings) {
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
        if (weights[count - 1] > 0.5) {
            warnings.add(files.points().name() + ": the weights have not fallen by the last point, so the run is"
                    + " unfinished" + (hasLive ? "" : " or its live points are missing")
                    + ". Its samples are not yet the posterior.");
        }
        return new Weights(
                weights,
                Arrays.stream(logs).max().orElseThrow()
                        + Math.log(Arrays.stream(weights).sum()));
    }

    /** Returns the points with these parameters, which are in the order of the columns. */
    DeadPoints named(List<Parameter> described, @Nullable InputFile priorInfo) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int index = 0; index < parameters.length; index++) {
            int column = index;
            double[] first =
                    ruledOut.stream().mapToDouble(point -> point[column]).toArray();
            columns.put(described.get(index).name(), LiveCounts.joined(first, parameters[index]));
        }
        DeadPoints points = files.source() == NestedReader.Source.BIRTHS
                ? LiveCounts.ofBirths(logLikelihoods, births, ruledOut.size())
                : LiveCounts.ofStated(logLikelihoods, liveCounts, ruledOut.size());
        return points.withColumns(columns)
                .withOrigin(priorInfo == null ? points.origin() : withDiscarded(points.origin(), priorInfo));
    }

    /** PolyChord draws its first points again until they have a likelihood. It records all its tries as "ndiscarded". */
    private static DeadPoints.Origin withDiscarded(DeadPoints.Origin origin, InputFile priorInfo) {
        Map<String, Double> values = new HashMap<>();
        for (String line : LineScanner.ofCompanion(priorInfo)) {
            String[] sides = line.split("=", 2);
            values.putIfAbsent(sides[0].strip(), NumberParser.valueOf(sides[sides.length - 1].strip()));
        }
        double share = values.getOrDefault("nprior", Double.NaN) / values.getOrDefault("ndiscarded", Double.NaN);
        if (!(share > 0 && share < 1)) {
            return origin;
        }
        String fact = "PolyChord discarded the " + Numbers.percent(1 - share, 2)
                + " of its draws from the prior that had no likelihood";
        return origin.partOfPrior(0, fact)
                .withWarning(fact + ". As in PolyChord, ln Z is for the rest of the prior. For the whole prior it is "
                        + Numbers.brief(-Math.log(share), 2) + " lower.");
    }
}
