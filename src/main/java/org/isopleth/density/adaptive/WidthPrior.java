package org.isopleth.density.adaptive;

import org.isopleth.numerics.SkylineMatrix;

/**
 * A prior that keeps a term from collapsing to a spike, and from curving upwards. With Λ the term's precision matrix,
 * its log is ½ ν log det(Λ + F) − ½ tr(SΛ): a Wishart density. It counts as much as a few samples.
 */
final class WidthPrior {
    /** ν in the formula. */
    private static final double STRENGTH = 1;
    /** S, in squared kernel widths. */
    private static final double SCATTER = 3;
    /** F, over the squared span. It lets a term between bounds be level, or sag a little. */
    private static final double SLACK = 4;

    /**
     * F on a periodic axis. It keeps the sd below a third of a period, so that copies more than one period away add
     * nothing.
     */
    private static final double SLACK_ON_A_CIRCLE = -9;

    private final boolean plane;
    private final double[] scatter = new double[2];
    private final double[] slack = {1, 1};

    WidthPrior(CountedCells cells) {
        plane = cells.isPlane();
        for (int axis = 0; axis < cells.axes().size(); axis++) {
            FitDomainAxis domain = cells.axes().get(axis);
            scatter[axis] = SCATTER * domain.kernelWidth() * domain.kernelWidth();
            slack[axis] = (domain.wraps() ? SLACK_ON_A_CIRCLE : SLACK) / (domain.span() * domain.span());
        }
    }

    double log(LogQuadraticTerm term) {
        double a = slack[0] - 2 * term.xx();
        double determinant = a * (slack[1] - 2 * term.yy()) - term.xy() * term.xy();
        return a > 0 && determinant > 0
                ? STRENGTH / 2 * Math.log(determinant) + scatter[0] * term.xx() + scatter[1] * term.yy()
                : Double.NEGATIVE_INFINITY;
    }

    /**
     * Adds the gradient and the negated Hessian of the log-prior in the quadratic coefficients, which start at the
     * given index.
     */
    void addTo(LogQuadraticTerm term, int index, double[] gradient, SkylineMatrix information) {
        double a = slack[0] - 2 * term.xx();
        double c = slack[1] - 2 * term.yy();
        double determinant = a * c - term.xy() * term.xy();
        double xx = c / determinant;
        double xy = term.xy() / determinant;
        double yy = a / determinant;
        gradient[index] += scatter[0] - STRENGTH * xx;
        information.add(index, index, 2 * STRENGTH * xx * xx);
        if (plane) {
            gradient[index + 1] -= STRENGTH * xy;
            gradient[index + 2] += scatter[1] - STRENGTH * yy;
            information.add(index + 1, index, 2 * STRENGTH * xx * xy);
            information.add(index + 1, index + 1, STRENGTH * (xx * yy + xy * xy));
            information.add(index + 2, index, 2 * STRENGTH * xy * xy);
            information.add(index + 2, index + 1, 2 * STRENGTH * xy * yy);
            information.add(index + 2, index + 2, 2 * STRENGTH * yy * yy);
        }
    }
}
