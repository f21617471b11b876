package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Marginal;

/** Counts binned samples in the few cells that models are fitted to, and measures the noise in those counts. */
final class CellCounter {
    private static final int CELLS_ON_A_LINE = 300;
    private static final int CELLS_IN_A_PLANE = 900;
    private static final int NOISE_VECTORS = 16;
    /** A rise in the pilot estimate that is no more than this many samples would make is probably noise. */
    private static final double NOISE_PEAK_SAMPLES = 4;
    /** The largest factor by which the pilot estimate may correct the area of a cell. */
    private static final double MAX_CORRECTION = 1.2;

    private final BinnedSamples binned;
    private final Bandwidth kernel;
    private final FitAxis x;
    private final FitAxis y;
    private final double[] areas;
    private final int[] cellOf;
    private final int size;

    CellCounter(BinnedSamples binned, List<Marginal> marginals, Bandwidth kernel) {
        this.kernel = kernel;
        this.binned = binned;
        areas = binned.areas();
        double[] masses = new double[areas.length];
        Arrays.setAll(masses, point -> areas[point] * binned.pilot()[point]);
        double[][] margins = binned.margins(masses);
        x = FitAxis.of(binned.x(), marginals.get(0), margins[0]);
        y = binned.isPlane() ? FitAxis.of(binned.y(), marginals.get(1), margins[1]) : FitAxis.SINGLE;
        cellOf = CellTree.cellOfEachPoint(
                x,
                y,
                binned.pilot(),
                NOISE_PEAK_SAMPLES * peakOfOneSample(),
                areas,
                binned.isPlane() ? CELLS_IN_A_PLANE : CELLS_ON_A_LINE);
        size = Arrays.stream(cellOf).max().orElseThrow() + 1;
    }

    /** Returns the height of the peak that one sample makes in the pilot estimate. */
    private double peakOfOneSample() {
        double across = Math.sqrt(2 * Math.PI) * kernel.x() / binned.x().step();
        double up = binned.isPlane()
                ? Math.sqrt(2 * Math.PI)
                        * kernel.y()
                        * kernel.thinness()
                        / binned.y().step()
                : 1;
        return 1 / (binned.samples() * across * up);
    }

    OutputGrid outputGrid() {
        double unit = x.sd() * y.sd();
        return new OutputGrid(
                x.coordinates(),
                y.coordinates(),
                Arrays.stream(areas).map(area -> area / unit).toArray(),
                cellOf);
    }

    CountedCells cells(boolean isChain) {
        double[] xMiddles = x.middles();
        double[] yMiddles = y.middles();
        double[] area = new double[size];
        double[] atX = new double[size];
        double[] atY = new double[size];
        double[] pilot = new double[size];
        for (int j = 0, point = 0; j < yMiddles.length; j++) {
            for (int i = 0; i < xMiddles.length; i++, point++) {
                int cell = cellOf[point];
                if (cell >= 0) {
                    area[cell] += areas[point];
                    atX[cell] += areas[point] * xMiddles[i];
                    atY[cell] += areas[point] * yMiddles[j];
                    pilot[cell] += areas[point] * binned.pilot()[point] * binned.samples();
                }
            }
        }
        for (int cell = 0; cell < size; cell++) {
            atX[cell] /= area[cell];
            atY[cell] /= area[cell];
            area[cell] *= meanOverMiddle(pilot[cell], area[cell], atX[cell], atY[cell]) / (x.sd() * y.sd());
        }
        double[] counts = BinnedSamples.sumByGroup(binned.counts(), cellOf, size);
        return new CountedCells(
                domainAxes(), atX, atY, area, counts, pilot, isChain ? batchNoise(counts) : randomSignNoise());
    }

    /** Returns the mean density over a cell divided by the density at its middle, according to the pilot estimate. */
    private double meanOverMiddle(double pilotCount, double area, double atX, double atY) {
        int width = binned.x().cells();
        double height = x.interpolate(atX, i -> y.interpolate(atY, j -> binned.pilot()[j * width + i]));
        double ratio = height > 0 ? pilotCount / (binned.samples() * area * height) : 1;
        // Where there are only a sample or two, the pilot estimate is mostly noise.
        double trust = pilotCount / (pilotCount + 2);
        return 1 + trust * (Math.max(1 / MAX_CORRECTION, Math.min(MAX_CORRECTION, ratio)) - 1);
    }

    private List<FitDomainAxis> domainAxes() {
        double[][] margins = binned.margins(binned.counts());
        FitDomainAxis first = x.domainAxis(kernel.x() * kernel.thinness(), margins[0]);
        return binned.isPlane()
                ? List.of(first, y.domainAxis(kernel.y() * kernel.thinness(), margins[1]))
                : List.of(first);
    }

    /**
     * Returns noise vectors for chains: how each batch of consecutive rows differs from the whole. They include the
     * correlation, at whatever scale.
     */
    private List<double[]> batchNoise(double[] counts) {
        double[][] batches = new double[NOISE_VECTORS][size];
        int[] points = binned.pointOfRow();
        double before = 0;
        for (int row = 0; row < points.length; row++) {
            if (points[row] >= 0) {
                int batch = Math.min(NOISE_VECTORS - 1, (int) (NOISE_VECTORS * before / binned.samples()));
                batches[batch][cellOf[points[row]]] += binned.weights()[row];
                before += binned.weights()[row];
            }
        }
        double unbiased = Math.sqrt(NOISE_VECTORS / (NOISE_VECTORS - 1.0));
        for (double[] batch : batches) {
            double share = Arrays.stream(batch).sum() / binned.samples();
            Arrays.setAll(batch, cell -> unbiased * (batch[cell] - share * counts[cell]));
        }
        return List.of(batches);
    }

    /**
     * Returns noise vectors for independent rows: each cell's sd, with random signs from a fixed seed. The order of the
     * rows then makes no difference.
     */
    private List<double[]> randomSignNoise() {
        double[] variances = BinnedSamples.sumByGroup(binned.squares(), cellOf, size);
        SplittableRandom signs = new SplittableRandom(0);
        double[][] vectors = new double[NOISE_VECTORS][size];
        for (double[] vector : vectors) {
            Arrays.setAll(vector, cell -> (signs.nextBoolean() ? 1 : -1) * Math.sqrt(variances[cell] / NOISE_VECTORS));
        }
        return List.of(vectors);
    }
}
