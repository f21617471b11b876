package org.isopleth.density.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.numerics.SkylineMatrix;

/**
 * Fits penalised splines (P-splines) to the log of the density, for a decreasing series of penalties. Each fit starts
 * from the one before.
 */
final class LogSplineFitter {
    private static final PenaltyRange IN_A_PLANE = new PenaltyRange(15, 3000, 1e-6);
    /**
     * There are two series, since a strong penalty on close knots would lose the samples' part of the matrix to
     * rounding.
     */
    private static final List<PenaltyRange> ON_A_LINE =
            List.of(new PenaltyRange(20, 3000, 1e-3), new PenaltyRange(60, 1e-3, 1e-10));
    /** On a periodic axis, a spline must be this stiff to be level. */
    private static final double MAX_STIFFNESS_ON_A_CIRCLE = 2e6;

    private static final double STIFFNESS_RATIO = 8;
    /**
     * In 2D each fit is slow, so the series stops when the log-likelihood minus the degrees of freedom is this far
     * below the best.
     */
    private static final double MAX_DROP_FROM_BEST = 2;

    private static final int MAX_STEPS = 30;
    /** A Newton step that predicts a smaller gain in log-likelihood than this is the last. */
    private static final double GAIN_TOLERANCE = 0.5;

    /**
     * A cusp with a smaller power would change only the last sliver before its bound, where the limits look for a tail.
     */
    private static final double MIN_POWER = 0.25;

    private final CountedCells cells;
    private final List<SplineBasis.Cusp> cusps;
    private final StraightenedCoordinates coordinates;
    private final PenaltyRange penalties;
    private final SplineBasis basis;
    private final RoughnessPenalty roughness;

    /**
     * A range of penalties to try.
     *
     * @param splines the number along each axis; below the smallest stiffness, they and not the penalty limit what a
     *     fit can follow
     */
    private record PenaltyRange(int splines, double maxStiffness, double minStiffness) {
        PenaltyRange from(double stiffness) {
            return new PenaltyRange(splines, stiffness, minStiffness);
        }
    }

    private record Spline(double[] coefficients, double[] expected, double logLikelihood) {}

    private record Solution(Spline spline, SkylineMatrix.Factor information) {}

    private LogSplineFitter(
            CountedCells cells,
            StraightenedCoordinates coordinates,
            PenaltyRange penalties,
            List<SplineBasis.Cusp> cusps) {
        this.coordinates = coordinates;
        this.penalties = penalties;
        this.cusps = cusps;
        this.cells = cells;
        basis = new SplineBasis(cells, coordinates, penalties.splines(), cusps);
        roughness = new RoughnessPenalty(basis);
    }

    static List<ModelFit> of(CountedCells cells) {
        List<PenaltyRange> ranges = new ArrayList<>(cells.isPlane() ? List.of(IN_A_PLANE) : ON_A_LINE);
        if (cells.wraps()) {
            ranges.set(0, ranges.get(0).from(MAX_STIFFNESS_ON_A_CIRCLE));
        }
        StraightenedCoordinates coordinates = StraightenedCoordinates.of(cells);
        return ranges.stream()
                .flatMap(penalties -> new LogSplineFitter(
                                cells, coordinates, penalties, SplineBasis.Cusp.possibleIn(cells))
                        .fitAll().stream())
                .toList();
    }

    private List<ModelFit> fitAll() {
        double first = penalties.maxStiffness();
        List<ModelFit> fits = new ArrayList<>();
        List<double[]> scores = cells.noise().stream().map(basis::project).toList();
        Spline spline = throughPilot(first);
        double best = Double.NEGATIVE_INFINITY;
        List<SplineBasis.Cusp> supportedCusps = cusps;
        double restart = first;

        boolean isPast = false;
        for (double stiffness = first; stiffness > penalties.minStiffness() && !isPast; stiffness /= STIFFNESS_RATIO) {
            Solution solution = solve(spline, stiffness);
            spline = solution.spline();
            double[] coefficients = spline.coefficients();
            double parameters = ModelFit.effectiveParameters(cells, solution.information(), scores);
            fits.add(new ModelFit(spline.expected(), parameters, grid -> basis.heights(coefficients, grid)));
            double merit = spline.logLikelihood() - parameters;
            isPast = cells.isPlane() && merit < best - MAX_DROP_FROM_BEST;
            if (merit > best) {
                best = merit;
                restart = Math.min(first, stiffness * STIFFNESS_RATIO);
                supportedCusps = basis.cuspsOfPower(MIN_POWER, coefficients);
            }
        }
        return supportedCusps.size() < cusps.size()
                ? new LogSplineFitter(cells, coordinates, penalties.from(restart), supportedCusps).fitAll()
                : fits;
    }

    private Spline throughPilot(double stiffness) {
        double[] weights =
                Arrays.stream(cells.pilot()).map(count -> count + 1e-3).toArray();
        double[] logs = new double[weights.length];
        // Far past the last knots the fixed decay sets the density, and the spline must not try to undo it.
        Arrays.setAll(weights, cell -> basis.offset(cell) < Math.log(cells.areas()[cell]) - 10 ? 0 : weights[cell]);
        Arrays.setAll(
                logs, cell -> weights[cell] == 0 ? 0 : weights[cell] * (Math.log(weights[cell]) - basis.offset(cell)));
        return splineOf(information(weights, stiffness).solve(basis.project(logs)));
    }

    private Spline splineOf(double[] coefficients) {
        double[] expected = basis.expected(coefficients);
        return new Spline(coefficients, expected, cells.logLikelihood(expected));
    }

    private SkylineMatrix.Factor information(double[] expected, double stiffness) {
        SkylineMatrix matrix = roughness.matrix(stiffness);
        basis.addInformation(expected, matrix);
        return matrix.factorise();
    }

    /**
     * Maximises the penalised likelihood by Newton's method, and reuses the Hessian while it converges fast. The
     * objective has one maximum.
     */
    private Solution solve(Spline start, double stiffness) {
        Spline spline = start;
        SkylineMatrix.Factor information = information(spline.expected(), stiffness);
        double previousGain = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] gradient = basis.project(cells.residuals(spline.expected()));
            double[] penaltyGradient = roughness.gradient(spline.coefficients(), stiffness);
            Arrays.setAll(gradient, i -> gradient[i] - penaltyGradient[i]);
            double[] move = information.solve(gradient);
            double predictedGain = SkylineMatrix.dot(move, gradient) / 2;
            if (predictedGain > GAIN_TOLERANCE && predictedGain > previousGain / 5) {
                information = information(spline.expected(), stiffness);
                move = information.solve(gradient);
                predictedGain = SkylineMatrix.dot(move, gradient) / 2;
            }
            Optional<Spline> better = lineSearch(spline, move, stiffness);
            spline = better.orElse(spline);
            if (better.isEmpty() || predictedGain < GAIN_TOLERANCE) {
                break;
            }
            previousGain = predictedGain;
        }
        return new Solution(spline, information);
    }

    /** Does a backtracking line search along a move. It returns empty if no step is a gain. */
    private Optional<Spline> lineSearch(Spline from, double[] move, double stiffness) {
        double toBeat = objective(from, stiffness);
        for (double part = 1; part > 1e-4; part /= 3) {
            double[] moved = from.coefficients().clone();
            for (int i = 0; i < moved.length; i++) {
                moved[i] += part * move[i];
            }
            Spline next = splineOf(moved);
            if (objective(next, stiffness) > toBeat) {
                return Optional.of(next);
            }
        }
        return Optional.empty();
    }

    private double objective(Spline spline, double stiffness) {
        return spline.logLikelihood()
                - SkylineMatrix.dot(spline.coefficients(), roughness.gradient(spline.coefficients(), stiffness)) / 2;
    }
}
