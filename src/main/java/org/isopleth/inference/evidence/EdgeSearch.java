package org.isopleth.inference.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;
import org.isopleth.numerics.VectorOps;

/**
 * Finds the planes beyond which a learned density has draws but the posterior has no samples, such as w + wₐ < 0 makes.
 * Files seldom record such edges. A curved one is approached by several planes.
 */
final class EdgeSearch {
    private static final int MAX_EDGES = 24;
    private static final int MAX_ROWS = 6000;
    private static final int ANGLES = 6;
    private static final double MIN_VARIANCE = 1e-4;
    /** An edge must cut off this share of q, and so many times the share that one sample stands for. */
    private static final double MIN_SHARE = 0.002;

    private static final double MIN_SAMPLES = 4;

    private static final double[] SHARPNESSES = {3, 5, 8, 12, 18, 27, 40};
    private static final int STEPS = 3;

    private final WeightedRows rows;
    private final double[][] draws;
    private final AffineMap whitening;
    private final double[][] white;
    /** The weights of the draws, and of the rows times q/P, which are 0 beyond the edges that were found. */
    private final double[] drawWeights;

    private final double[] rowWeights;
    private final List<Support.Edge> edges = new ArrayList<>();

    private record Candidate(Support.Edge edge, double share) {}

    private EdgeSearch(WeightedRows rows, double[] ratios, double[][] draws) {
        this.rows = rows;
        this.draws = draws;
        whitening = AffineMap.whitening(rows);
        white = whitening.forward(rows.columns());
        drawWeights = Columns.filled(draws[0].length, 1.0 / draws[0].length);
        rowWeights = Columns.product(rows.weights(), ratios);
    }

    /** Returns the region that holds the rows, with the edges that matter for this density. */
    static Support of(WeightedRows known, LearnedDensity density, SplittableRandom random) {
        Support box = Support.boxOf(known);
        int stride = 1 + known.rows() / MAX_ROWS;
        WeightedRows rows = known.where(row -> row % stride == 0);
        double[][] all = density.draw(MAX_ROWS / 2, random);
        double[] inside = box.indicator(all);
        double[][] draws = WeightedRows.pick(
                all,
                IntStream.range(0, inside.length).filter(row -> inside[row] > 0).toArray());
        double[] ratios = DensityDesign.ratios(
                density.at(density.map(rows.columns()), false).logDensity(), rows);
        var search = new EdgeSearch(rows, ratios, draws);
        search.pairs().forEach(pair -> search.tryFrom(pair.edge.normal()));
        // Rows that are weighted by q/P follow q, except where P is 0. So their mean lies away from an edge.
        boolean found = true;
        while (found) {
            found = search.tryFrom(search.awayFromMean());
        }
        return box.with(List.copyOf(search.edges));
    }

    /** Returns the most promising edges that involve only two axes. */
    private List<Candidate> pairs() {
        List<Candidate> found = new ArrayList<>();
        double[][] columns = rows.columns();
        for (int i = 0; i < columns.length; i++) {
            ParallelTasks.stopIfCancelled();
            double[] weighted = Columns.product(rows.weights(), columns[i]);
            for (int j = 0; j < i; j++) {
                // The angles are even after the pair's correlation is taken out.
                double correlation = Columns.dot(weighted, columns[j]);
                for (int step = 0; step < ANGLES; step++) {
                    double sum = Math.cos(Math.PI * step / ANGLES) * Math.sqrt(Math.max(MIN_VARIANCE, 1 - correlation));
                    double difference =
                            Math.sin(Math.PI * step / ANGLES) * Math.sqrt(Math.max(MIN_VARIANCE, 1 + correlation));
                    addPair(i, j, sum + difference, sum - difference, found);
                }
            }
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(each -> -each.share))
                .limit(MAX_EDGES)
                .toList();
    }

    private void addPair(int i, int j, double a, double b, List<Candidate> found) {
        double[] first = rows.columns()[i];
        double[] second = rows.columns()[j];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < first.length; row++) {
            double along = a * first[row] + b * second[row];
            least = along < least ? along : least;
            most = along > most ? along : most;
        }
        int[] beyond = new int[2];
        for (int row = 0; row < drawWeights.length; row++) {
            double along = a * draws[i][row] + b * draws[j][row];
            beyond[0] += along > most ? 1 : 0;
            beyond[1] += along < least ? 1 : 0;
        }
        for (int side = 0; side < 2; side++) {
            double share = (double) beyond[side] / drawWeights.length;
            if (share > MIN_SHARE / 4 && share * rows.rows() > MIN_SAMPLES) {
                double[] normal = new double[draws.length];
                normal[i] = side == 0 ? a : -a;
                normal[j] = side == 0 ? b : -b;
                found.add(new Candidate(new Support.Edge(normal, side == 0 ? most : -least), share));
            }
        }
    }

    private double[] awayFromMean() {
        double[] gap = new double[draws.length];
        Arrays.setAll(
                gap,
                axis -> Columns.dot(drawWeights, draws[axis]) / VectorOps.sum(drawWeights)
                        - Columns.dot(rowWeights, rows.columns()[axis]) / VectorOps.sum(rowWeights));
        return times(times(gap, -1), -1);
    }

    /** Multiplies a vector by the square root of the covariance, or by its inverse if the power is −1. */
    private double[] times(double[] vector, int power) {
        return IntStream.range(0, vector.length)
                .mapToDouble(axis -> Columns.dot(whitening.matrixRow(axis, power), vector))
                .toArray();
    }

    /** Adds the edge with this normal, or a better one near it, and returns whether either cuts off enough of q. */
    private boolean tryFrom(double[] normal) {
        if (edges.size() == MAX_EDGES) {
            return false;
        }
        Candidate given = along(normal);
        Candidate turned = along(times(nearestFace(times(normal, 1)), -1));
        // A plane that is turned freely can slip between about as many more samples as there are axes.
        double gain = turned.share - 2.0 * draws.length / rows.rows();
        Candidate best = gain > given.share ? turned : given;
        if (!(Math.max(gain, given.share) > Math.max(MIN_SHARE, MIN_SAMPLES / rows.rows()))) {
            return false;
        }
        double[] direction = best.edge.normal();
        Support.keepBetween(
                drawWeights, Columns.combination(direction, draws), Double.NEGATIVE_INFINITY, best.edge.offset());
        Support.keepBetween(
                rowWeights,
                Columns.combination(direction, rows.columns()),
                Double.NEGATIVE_INFINITY,
                best.edge.offset());
        edges.add(best.edge);
        return true;
    }

    /** Returns an edge a little within the farthest row, since its direction is not exact, and the share of q beyond that row. */
    private Candidate along(double[] normal) {
        double[] values = Columns.combination(normal, rows.columns());
        Arrays.sort(values);
        double[] ofDraws = Columns.combination(normal, draws);
        return new Candidate(
                new Support.Edge(normal, values[values.length - 1 - Math.min(values.length / 50, draws.length)]),
                IntStream.range(0, ofDraws.length)
                        .filter(row -> ofDraws[row] > values[values.length - 1])
                        .mapToDouble(row -> drawWeights[row])
                        .sum());
    }

    /** Turns a direction until the rows reach least far along it. The reach is a soft maximum that is made ever sharper. */
    private double[] nearestFace(double[] direction) {
        for (double sharpness : SHARPNESSES) {
            for (int step = 0; step < STEPS; step++) {
                VectorOps.divide(direction, Math.sqrt(Columns.dot(direction, direction)));
                double[] pull = Columns.combination(direction, white);
                double farthest = Arrays.stream(pull).max().orElseThrow();
                Arrays.setAll(pull, row -> Math.exp(sharpness * (pull[row] - farthest)));
                VectorOps.divide(pull, VectorOps.sum(pull));
                double[] mean = Arrays.stream(white)
                        .mapToDouble(column -> Columns.dot(pull, column))
                        .toArray();
                Columns.addMultiple(mean, -Columns.dot(mean, direction), direction);
                Columns.addMultiple(direction, -0.7 / sharpness, mean);
            }
        }
        return direction;
    }
}
