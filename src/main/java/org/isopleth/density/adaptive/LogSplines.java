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
final class LogSplines {
    private static final Ladder IN_A_PLANE = new Ladder(15, 3000, 1e-6);
    /**
     * There are two series, since a strong penalty on close knots would lose the samples' part of the matrix to
     * rounding.
     */
    private static final List<Ladder> ON_A_LINE = List.of(new Ladder(20, 3000, 1e-3), new Ladder(60, 1e-3, 1e-10));
    /** On a periodic axis, a spline must be this stiff to be level. */
    private static final double STIFFEST_ON_A_CIRCLE = 2e6;

    private static final double RATIO = 8;
    /**
     * In 2D each fit is slow, so the series stops when the log-likelihood minus the degrees of freedom is this far
     * below the best.
     */
    private static final double PAST_THE_BEST = 2;

    private static final int MAX_STEPS = 30;
    /** A Newton step that predicts a smaller gain in log-likelihood than this is the last. */
    private static final double ENOUGH = 0.5;

    /**
     * A cusp with a smaller power would change only the last sliver before its bound, where the limits look for a tail.
     */
    private static final double MIN_POWER = 0.25;

    private final CountedCells cells;
    private final List<SplineBasis.Cusp> cusps;
    private final StraightenedCoordinates frame;
    private final Ladder ladder;
    private final SplineBasis basis;
    private final RoughnessPenalty roughness;

    /**
     * A range of penalties to try.
     *
     * @param splines the number along each axis; below the smallest stiffness, they and not the penalty limit what a
     *     fit can follow
     */
    private record Ladder(int splines, double stiffest, double supplest) {
        Ladder from(double stiffness) {
            return new Ladder(splines, stiffness, supplest);
        }
    }

    private record Spline(double[] coefficients, double[] expected, double logLikelihood) {}

    private record Solution(Spline spline, SkylineMatrix.Factor information) {}

    private LogSplines(CountedCells cells, StraightenedCoordinates frame, Ladder ladder, List<SplineBasis.Cusp> cusps) {
        this.frame = frame;
        this.ladder = ladder;
        this.cusps = cusps;
        this.cells = cells;
        basis = new SplineBasis(cells, frame, ladder.splines(), cusps);
        roughness = new RoughnessPenalty(basis);
    }

    static List<ModelFit> of(CountedCells cells) {
        List<Ladder> ladders = new ArrayList<>(cells.isPlane() ? List.of(IN_A_PLANE) : ON_A_LINE);
        if (cells.wraps()) {
            ladders.set(0, ladders.get(0).from(STIFFEST_ON_A_CIRCLE));
        }
        StraightenedCoordinates frame = StraightenedCoordinates.of(cells);
        return ladders.stream()
                .flatMap(ladder ->
                        new LogSplines(cells, frame, ladder, SplineBasis.Cusp.possibleIn(cells)).fitAll().stream())
                .toList();
    }

    private List<ModelFit> fitAll() {
        double first = ladder.stiffest();
        List<ModelFit> fits = new ArrayList<>();
        List<double[]> scores = cells.noise().stream().map(basis::project).toList();
        Spline spline = throughRoughEstimate(first);
        double best = Double.NEGATIVE_INFINITY;
        List<SplineBasis.Cusp> borneOut = cusps;
        double restart = first;

        boolean isPast = false;
        for (double stiffness = first; stiffness > ladder.supplest() && !isPast; stiffness /= RATIO) {
            Solution solution = solve(spline, stiffness);
            spline = solution.spline();
            double[] coefficients = spline.coefficients();
            double freedom = ModelFit.freedom(cells, solution.information(), scores);
            fits.add(new ModelFit(spline.expected(), freedom, mesh -> basis.heights(coefficients, mesh)));
            double merit = spline.logLikelihood() - freedom;
            isPast = cells.isPlane() && merit < best - PAST_THE_BEST;
            if (merit > best) {
                best = merit;
                restart = Math.min(first, stiffness * RATIO);
                borneOut = basis.cuspsOfPower(MIN_POWER, coefficients);
            }
        }
        return borneOut.size() < cusps.size()
                ? new LogSplines(cells, frame, ladder.from(restart), borneOut).fitAll()
                : fits;
    }

    private Spline throughRoughEstimate(double stiffness) {
        double[] weights =
                Arrays.stream(cells.rough()).map(count -> count + 1e-3).toArray();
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
        double promisedBefore = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS; step++) {
            double[] gradient = basis.project(cells.residuals(spline.expected()));
            double[] pull = roughness.pull(spline.coefficients(), stiffness);
            Arrays.setAll(gradient, i -> gradient[i] - pull[i]);
            double[] move = information.solve(gradient);
            double promised = SkylineMatrix.dot(move, gradient) / 2;
            if (promised > ENOUGH && promised > promisedBefore / 5) {
                information = information(spline.expected(), stiffness);
                move = information.solve(gradient);
                promised = SkylineMatrix.dot(move, gradient) / 2;
            }
            Optional<Spline> better = uphill(spline, move, stiffness);
            spline = better.orElse(spline);
            if (better.isEmpty() || promised < ENOUGH) {
                break;
            }
            promisedBefore = promised;
        }
        return new Solution(spline, information);
    }

    /** Does a backtracking line search along a move. It returns empty if no step is a gain. */
    private Optional<Spline> uphill(Spline from, double[] move, double stiffness) {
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
                - SkylineMatrix.dot(spline.coefficients(), roughness.pull(spline.coefficients(), stiffness)) / 2;
    }
}
