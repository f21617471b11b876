package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.GridAxis;
import org.isopleth.density.GridKernel;
import org.isopleth.density.PriorMask;
import org.isopleth.numerics.Fourier;
import org.isopleth.numerics.VectorOps;

/**
 * Blends the kernel estimate into a fit wherever the samples clearly disagree with the fit. A shape that no model can
 * follow then comes out about as in the standard estimate.
 *
 * <p>The samples and the fit are smoothed with the same kernel, so that its bias cancels. Their difference is squared,
 * in units of its noise, and averaged over the neighbourhood and over the whole grid. If either mean, χ², is above a
 * threshold t, the kernel estimate gets a share of about 1 − t/χ², which fades where the kernel holds few samples.
 */
final class MisfitCorrection {
    /** Where a fit is right χ² is about a half, since the fit has taken up some of the noise. */
    private static final Tuning ON_A_LINE = new Tuning(1.8, 0.6, 2 * Math.sqrt(2) - 1);
    /** The thresholds are higher, since a plane has more places at which noise can pass them, and a contour shows it more. */
    private static final Tuning IN_A_PLANE = new Tuning(3.5, 0.8, 3);

    private static final double MAX_SCORE = 3.5;
    /** Above this mean χ², the fit is rejected. */
    private static final double MAX_MEAN_CHI_SQUARED = 2.2;
    /**
     * Where a kernel holds only this many samples, its estimate is mostly noise, and its share from the local test is
     * halved.
     */
    private static final double FEW_NEARBY = 10;
    /** The number of samples at which the share from the test of the whole grid is halved. */
    private static final double FEW_EVERYWHERE = 40;

    /** The test needs no finer a grid than this many points for each narrowest width of the kernel. */
    private static final double POINTS_PER_WIDTH = 1.5;

    private static final int MIN_POINTS = 32;
    private static final int MAX_POINTS = 160;

    private final BinnedSamples binned;
    private final GridAxis x;
    private final GridAxis y;
    private final int[] coarseOf;
    private final GridKernel kernel;
    /** The effective number of cells of the coarse grid that the kernel covers. */
    private final double kernelCells;

    private final Tuning tuning;

    /**
     * The minimum thresholds, and the effective parameters of a bias-corrected kernel estimate for each kernel's area.
     */
    private record Tuning(double nearby, double everywhere, double parametersPerReach) {}

    private MisfitCorrection(BinnedSamples binned, Bandwidth bandwidth) {
        this.binned = binned;
        tuning = binned.isPlane() ? IN_A_PLANE : ON_A_LINE;

        x = coarsened(binned.x(), bandwidth.x() * bandwidth.thinness(), binned.isPlane());
        y = binned.isPlane() ? coarsened(binned.y(), bandwidth.y() * bandwidth.thinness(), true) : GridAxis.SINGLE;
        int[] columns = x.cellsOf(binned.x().points());
        int[] rows = y.cellsOf(binned.y().points());
        coarseOf = new int[binned.pilot().length];
        for (int j = 0, point = 0; j < binned.y().cells(); j++) {
            for (int i = 0; i < binned.x().cells(); i++) {
                coarseOf[point++] = rows[j] * x.cells() + columns[i];
            }
        }
        Bandwidth resolved = new Bandwidth(
                Math.max(bandwidth.x(), x.step()),
                binned.isPlane() ? Math.max(bandwidth.y(), y.step()) : 0,
                bandwidth.correlation());
        kernel = new GridKernel(x, y, resolved, PriorMask.EVERYWHERE);
        kernelCells = kernel.effectiveCells();
    }

    private static GridAxis coarsened(GridAxis axis, double width, boolean isPlane) {
        double wanted = Math.max(MIN_POINTS, POINTS_PER_WIDTH * axis.span() / width);
        int cells =
                isPlane ? Math.min(axis.cells(), Fourier.fastSize((int) Math.min(MAX_POINTS, wanted))) : axis.cells();
        return new GridAxis(axis.start(), axis.end(), cells + axis.size() - axis.cells(), axis.kind(), false, false);
    }

    /** Returns the corrected fit, or empty if it is wrong nearly everywhere. The fit may have any scale. */
    static Optional<double[]> corrected(ModelBlend fit, BinnedSamples binned, Bandwidth bandwidth) {
        return new MisfitCorrection(binned, bandwidth).correct(fit.heights(), fit.parameters());
    }

    private Optional<double[]> correct(double[] fit, double parameters) {
        double[] areas = binned.areas();
        double[] expected = new double[x.cells() * y.cells()];
        for (int point = 0; point < fit.length; point++) {
            expected[coarseOf[point]] += areas[point] * fit[point];
        }
        double total = Arrays.stream(expected).sum();
        Arrays.setAll(expected, cell -> expected[cell] / total * binned.samples());
        return sharesOfKernel(expected, parameters).map(shares -> mixed(fit, total, shares));
    }

    private double[] mixed(double[] fit, double total, double[] shares) {
        double[] across = binned.x().points();
        double[][] rows = new double[y.size()][binned.x().cells()];
        for (int j = 0; j < rows.length; j++) {
            int first = j % y.cells() * x.cells();
            IntToDoubleFunction inRow = i -> shares[first + i % x.cells()];
            Arrays.setAll(rows[j], i -> x.interpolate(across[i], inRow));
        }
        double[] corrected = new double[fit.length];
        for (int j = 0, point = 0; j < binned.y().cells(); j++) {
            double position = (binned.y().point(j) - y.start()) / y.step();
            int below = Math.max(0, Math.min(y.size() - 2, (int) position));
            double[] lower = rows[below];
            double[] upper = rows[Math.min(y.size() - 1, below + 1)];
            for (int i = 0; i < lower.length; i++, point++) {
                double share = lower[i] + (position - below) * (upper[i] - lower[i]);
                corrected[point] = Math.max(0, (1 - share) * fit[point] / total + share * binned.pilot()[point]);
            }
        }
        return corrected;
    }

    private Optional<double[]> sharesOfKernel(double[] expected, double parameters) {
        double[] fitted = smoothed(expected);
        double[] seen = smoothed(BinnedSamples.sumByGroup(binned.counts(), coarseOf, expected.length));
        double[] squares = BinnedSamples.sumByGroup(binned.squares(), coarseOf, expected.length);
        // Repeats in a chain are noisier than their weights say, by as much as its effective samples are fewer.
        double inflation = binned.samples() / Arrays.stream(squares).sum();
        double[] noise = smoothed(squares);
        double[] scores = new double[expected.length];
        double[] held = new double[expected.length];
        double sum = 0;
        double count = 0;
        double occupied = 0;
        for (int cell = 0; cell < scores.length; cell++) {
            // The weight of a typical sample here. Where there are hardly any, it is that of the whole run.
            double weight = (inflation * noise[cell] + 0.5 / kernelCells) / (seen[cell] + 0.5 / kernelCells);
            double offset = 0.375 * weight / kernelCells;
            double gap = 2 * (Math.sqrt(seen[cell] + offset) - Math.sqrt(fitted[cell] + offset));
            scores[cell] = gap * gap * kernelCells / weight;
            held[cell] = Math.max(seen[cell], fitted[cell]) * kernelCells / weight;
            // Capped, so that one bad place is left to the local test.
            sum += seen[cell] * Math.min(MAX_SCORE, scores[cell]);
            count += seen[cell];
            occupied += weight * Math.min(1, held[cell]) / kernelCells;
        }
        if (!(sum < MAX_MEAN_CHI_SQUARED * count)) {
            return Optional.empty();
        }
        double relative = parameters / (tuning.parametersPerReach() * occupied);
        // A fit with far fewer parameters than the kernel takes up none of the noise, and leaves χ² near 1.
        double threshold = Math.max(tuning.everywhere(), 1.25 - 1.5 * relative);
        double everywhere = Math.max(binned.isPlane() ? 0 : minShare(relative), 1 - threshold * count / sum);

        double[] shares = smoothed(scores);
        // The more places there are, the higher noise reaches in one of them.
        double nearby = Math.max(tuning.nearby(), Math.log(occupied)) * Math.max(1, sum / count);
        Arrays.setAll(shares, cell -> smoothstep(Math.max(0, 1 - nearby / shares[cell])));

        Arrays.setAll(
                shares,
                cell -> 1
                        - (1 - everywhere * fade(held[cell] / FEW_EVERYWHERE))
                                * (1 - shares[cell] * fade(held[cell] / FEW_NEARBY)));
        return Optional.of(shares);
    }

    /** Applies the smoothstep function, so that the estimate has no kink where a share sets in. */
    private static double smoothstep(double share) {
        return share * share * (3 - 2 * share);
    }

    private static double fade(double relativeSamples) {
        double fourth = relativeSamples * relativeSamples * relativeSamples * relativeSamples;
        return 1 - 1 / (1 + fourth);
    }

    /** A fit with about as many parameters as the kernel estimate is just as noisy, and then their mean is best. */
    private static double minShare(double relativeParameters) {
        return Math.max(0, Math.min(0.6, relativeParameters - 0.4));
    }

    private double[] smoothed(double[] cells) {
        double[] smoothed = VectorOps.flattened(
                kernel.smooth(kernel.spectrumOf(VectorOps.toRows(cells, x.cells())), GridKernel.Power.ONE));
        Arrays.setAll(smoothed, cell -> Math.max(0, smoothed[cell]));
        return smoothed;
    }
}
