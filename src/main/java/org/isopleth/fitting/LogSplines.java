package org.isopleth.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Penalised splines for the log of the density, from stiff to supple. Each starts from the one before. */
final class LogSplines {
    private static final double STIFFEST = 3000;
    private static final double RATIO = 6;
    private static final int MOST_FITS = 13;
    /** In a plane, where each is dear, the fits stop after this many that are no better than an earlier one. */
    private static final int PATIENCE = 2;

    private static final int MOST_STEPS = 30;
    /** A Newton step that promises less log-likelihood than this is the last. */
    private static final double ENOUGH = 0.5;

    private final Cells cells;
    private final SplineBasis basis;
    private final Roughness roughness;

    private record Spline(double[] coefficients, double[] expected, double logLikelihood) {}

    private record Solution(Spline spline, Envelope.Factor information) {}

    private LogSplines(Cells cells) {
        this.cells = cells;
        basis = new SplineBasis(cells);
        roughness = new Roughness(basis);
    }

    static List<Fit> of(Cells cells) {
        return new LogSplines(cells).fitAll();
    }

    private List<Fit> fitAll() {
        List<Fit> fits = new ArrayList<>();
        Spline spline = throughRoughEstimate();
        double best = Double.NEGATIVE_INFINITY;
        int idle = 0;
        for (double stiffness = STIFFEST; fits.size() < MOST_FITS && idle < PATIENCE; stiffness /= RATIO) {
            Solution solution = solve(spline, stiffness);
            spline = solution.spline();
            double[] coefficients = spline.coefficients();
            double freedom = Fit.freedom(cells, solution.information(), basis::project);
            fits.add(new Fit(spline.expected(), freedom, mesh -> basis.heights(coefficients, mesh)));
            double merit = spline.logLikelihood() - freedom;
            idle = cells.isPlane() && merit < best - 1 ? idle + 1 : 0;
            best = Math.max(best, merit);
        }
        return fits;
    }

    private Spline throughRoughEstimate() {
        double[] weights =
                Arrays.stream(cells.rough()).map(count -> count + 1e-3).toArray();
        double[] logs = new double[weights.length];
        // Beyond a wall the spline has no say, and must not try to undo it.
        Arrays.setAll(weights, cell -> basis.offset(cell) < Math.log(cells.areas()[cell]) - 10 ? 0 : weights[cell]);
        Arrays.setAll(
                logs, cell -> weights[cell] == 0 ? 0 : weights[cell] * (Math.log(weights[cell]) - basis.offset(cell)));
        return splineOf(information(weights, STIFFEST).solve(basis.project(logs)));
    }

    private Spline splineOf(double[] coefficients) {
        double[] expected = basis.expected(coefficients);
        return new Spline(coefficients, expected, cells.logLikelihood(expected));
    }

    private Envelope.Factor information(double[] expected, double stiffness) {
        Envelope matrix = roughness.matrix(stiffness);
        basis.addInformation(expected, matrix);
        return matrix.factorise();
    }

    /** By Newton's method. The objective is concave, so it has one maximum. */
    private Solution solve(Spline start, double stiffness) {
        Spline spline = start;
        for (int step = 1; ; step++) {
            Envelope.Factor information = information(spline.expected(), stiffness);
            double[] gradient = basis.project(cells.residuals(spline.expected()));
            double[] pull = roughness.pull(spline.coefficients(), stiffness);
            Arrays.setAll(gradient, i -> gradient[i] - pull[i]);
            double[] move = information.solve(gradient);
            Optional<Spline> better = uphill(spline, move, stiffness);
            spline = better.orElse(spline);
            if (better.isEmpty() || step == MOST_STEPS || Envelope.dot(move, gradient) / 2 < ENOUGH) {
                return new Solution(spline, information);
            }
        }
    }

    /** As much of a move as is a gain. */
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
                - Envelope.dot(spline.coefficients(), roughness.pull(spline.coefficients(), stiffness)) / 2;
    }
}
