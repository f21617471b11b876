package org.isopleth.density;

import java.util.Arrays;
import java.util.List;

/**
 * Chooses a kernel beside a shaped prior edge, by two-fold least-squares cross-validation. The usual choice takes the
 * step at the edge for structure, and comes out far too narrow. So some kernels from that one up to the best for a
 * Gaussian are each fitted to half of the rows, and scored on the other half by ∫f² − 2⟨f⟩, which is the integrated
 * squared error less a constant.
 *
 * @param columns the cell of each row along x; {@code rows} are those along y
 */
record CrossValidation(GridAxis x, GridAxis y, int[] columns, int[] rows, double[] weights, double effectiveSamples) {
    private static final int STEPS = 3;
    /** The length of a block of rows, in effective samples. Rows in different blocks are then nearly unrelated. */
    private static final double BLOCK = 8;

    private static final double MIN_SAMPLES = 100;

    Bandwidth between(Bandwidth narrow, Bandwidth wide, PriorMask mask, KernelSettings settings) {
        boolean isWider = wide.x() * (y.size() == 1 ? 1 : wide.y() * wide.thinness())
                > narrow.x() * (y.size() == 1 ? 1 : narrow.y() * narrow.thinness());
        if (!isWider || effectiveSamples < MIN_SAMPLES) {
            return narrow;
        }
        List<Histogram> halves = List.of(half(0), half(1));
        Bandwidth best = narrow;
        double minScore = Double.POSITIVE_INFINITY;
        for (int step = 0; step <= STEPS && halves.stream().allMatch(half -> half.coverage() > 0); step++) {
            Bandwidth trial = narrow.towards(wide, (double) step / STEPS);
            GridKernel kernel = new GridKernel(x, y, trial, mask);
            double score = score(kernel, halves.get(0), halves.get(1), settings)
                    + score(kernel, halves.get(1), halves.get(0), settings);
            if (score < minScore) {
                minScore = score;
                best = trial;
            }
        }
        return best;
    }

    private Histogram half(int parity) {
        int block = (int) Math.ceil(BLOCK * weights.length / effectiveSamples);
        double[] kept = new double[weights.length];
        Arrays.setAll(kept, row -> row / block % 2 == parity ? weights[row] : 0);
        return Histogram.of(x, y, columns, rows, kept);
    }

    private double score(GridKernel kernel, Histogram fitted, Histogram tested, KernelSettings settings) {
        double[][] density = KernelEstimate.of(fitted, kernel, settings);
        double score = 0;
        for (int j = 0; j < y.cells(); j++) {
            for (int i = 0; i < x.cells(); i++) {
                double height = density[j][i] * x.step() * y.step();
                score += height * (height * x.allowed(i) * y.allowed(j) - 2 * tested.fractions()[j][i]);
            }
        }
        return score;
    }
}
