package org.isopleth.density.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isopleth.density.Density2D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.density.EstimateMethod.Repair;
import org.isopleth.density.Marginal;
import org.isopleth.diagnostics.EffectiveSamples;

/**
 * Repairs a 2D density. The samples are divided into simple parts, and each part is estimated on a grid that follows
 * it. If the sum of those predicts the samples no better than the standard estimate does, that estimate is kept. Either
 * way the samples set the heights of the contours.
 */
public final class SurfaceRepair {
    /** More rows than this add little to a contour. */
    private static final int MAX_ROWS = 30_000;

    private static final int DRAWS_FOR_SHAPE = 1600;
    private static final double SHAPE_PER_SAMPLE = 3;
    /** With fewer effective samples, no curve and no second part can be told from noise. */
    private static final int MIN_SAMPLES_FOR_SHAPE = 30;

    /** With more parts, each is too simple to gain from the adaptive estimator, and all would take too long. */
    private static final int MAX_ADAPTIVE_PARTS = 3;

    private static final int MAX_BINS = 160;
    private static final int BINS_OF_MANY_PARTS = 96;

    /** The loss in mean log-density that is put down to noise. */
    private static final double MAX_LOSS = 0.01;

    /** The loss that is accepted to be rid of a ragged contour, which new heights alone would not mend. */
    private static final double MAX_LOSS_IF_RAGGED = 0.25;

    /** More parts than this can leave spikes where they meet, so they must predict the samples clearly better. */
    private static final int MAX_PLAIN_PARTS = 4;

    private static final double MIN_GAIN_OF_MANY_PARTS = 0.15;

    private static final double OUTER_LEVEL = 0.95;

    /** The parameters of a typical fitted model. Each flatters its log-density at the samples by 1/N. */
    private static final double MODEL_PARAMETERS = 12;

    private static final double FLOOR_LEVEL = 0.98;

    private final RepairRequest request;
    private final PlaneAxis x;
    private final PlaneAxis y;
    private final Points points;
    private final double samples;
    private final double samplesForShape;

    private SurfaceRepair(RepairRequest request, PlaneAxis x, PlaneAxis y, Points all) {
        this.request = request;
        this.x = x;
        this.y = y;
        points = all.atMost(MAX_ROWS);
        samples = request.samplesForKernel(points.weights());
        // A chain that is slow along a ridge crosses it often, so it shows the shape with more rows than it is worth.
        samplesForShape = Math.min(SHAPE_PER_SAMPLE * samples, EffectiveSamples.ofIndependent(points.weights()));
    }

    /** Returns the repaired density, or empty if a parameter is discrete without being a whole number. */
    public static Optional<PatchedDensity> of(RepairRequest request, Density2D standard, PlaneAxis x, PlaneAxis y) {
        return prepare(request, x, y).map(repair -> repair.repair(standard));
    }

    /** Returns a repaired density on one rectangular grid, with the contour heights that suit that grid. */
    public static PatchedDensity onOneGrid(PatchedDensity density, RepairRequest request, PlaneAxis x, PlaneAxis y) {
        if (density.patches().size() == 1 && density.patches().get(0).map().isIdentity()) {
            return density;
        }
        SurfaceRepair repair = prepare(request, x, y).orElseThrow();
        List<Patch> one = List.of(PatchRaster.of(density, repair.points, x, y));
        return repair.calibrated(one, density.method());
    }

    private static Optional<SurfaceRepair> prepare(RepairRequest request, PlaneAxis x, PlaneAxis y) {
        List<Marginal> marginals = List.of(x.marginal(), y.marginal());
        double[] plain = x.marginal().samples().weightsSharedWith(y.marginal().samples());
        return x.positions(request.samples())
                .flatMap(across -> y.positions(request.samples())
                        .map(up ->
                                Points.withWeight(across, up, request.weights(plain, marginals, List.of(across, up)))))
                .filter(points -> points.size() > 1)
                .map(points -> new SurfaceRepair(request, x, y, points));
    }

    private PatchedDensity repair(Density2D standard) {
        PatchedDensity kept = calibrated(
                List.of(new Patch(standard, Straightening.NONE, standard.coverage())),
                EstimateMethod.repaired(List.of(Repair.CALIBRATED), request.misfit()));
        try {
            List<Patch> patches = patches();
            PatchedDensity repaired = calibrated(patches, EstimateMethod.repaired(repairs(patches), request.misfit()));
            double floor = repaired.heights().holding(FLOOR_LEVEL);
            double allowedLoss = patches.size() > MAX_PLAIN_PARTS
                    ? -MIN_GAIN_OF_MANY_PARTS
                    : MisfitCheck.isRagged(standard, kept.heights().holding(OUTER_LEVEL))
                            ? MAX_LOSS_IF_RAGGED
                            : MAX_LOSS;
            double cost = MODEL_PARAMETERS
                    * patches.stream().filter(patch -> patch.grid().adaptive()).count()
                    / samples;
            boolean isBetter =
                    repaired.heights().meanLog(floor) - cost > kept.heights().meanLog(floor) - allowedLoss;
            return isBetter && floor > 0 && Double.isFinite(repaired.heights().holding(0)) ? repaired : kept;
        } catch (ArithmeticException beyondDoubles) {
            return kept;
        }
    }

    private List<Patch> patches() {
        int draws = (int) Math.min(DRAWS_FOR_SHAPE, samplesForShape);
        Partition partition = x.isInteger() || y.isInteger() || draws < MIN_SAMPLES_FOR_SHAPE
                ? new Partition.Whole(StraighteningSearch.Choice.NONE)
                : Partition.of(points.drawn(draws));
        List<Partition.Part> parts = StrayPoints.separated(partition.divide(points), samples);
        boolean few = parts.size() <= MAX_ADAPTIVE_PARTS;
        int bins = few ? Math.min(MAX_BINS, request.kernel().fineBins()) : BINS_OF_MANY_PARTS;
        PatchEstimator estimator = new PatchEstimator(request, x, y, samples, samplesForShape, points.total());
        record Ranked(Patch patch, double peak) {}
        return parts.stream()
                .map(part -> estimator.of(part, bins, few))
                .map(patch -> new Ranked(patch, PatchedDensity.peakOf(patch)))
                .sorted(Comparator.comparingDouble(Ranked::peak))
                .map(Ranked::patch)
                .toList();
    }

    private PatchedDensity calibrated(List<Patch> patches, EstimateMethod method) {
        return new PatchedDensity(
                patches, SampleHeights.of(patches, points, samples), samples, x.bounds(), y.bounds(), method);
    }

    private static List<Repair> repairs(List<Patch> patches) {
        List<Repair> repairs = new ArrayList<>();
        if (patches.size() > 1) {
            repairs.add(Repair.SPLIT);
        }
        for (Patch patch : patches) {
            if (!patch.map().isIdentity()) {
                repairs.add(Repair.STRAIGHTENED);
            }
            if (!patch.grid().x().isEven() || !patch.grid().y().isEven()) {
                repairs.add(Repair.WARPED);
            }
            if (patch.grid().adaptive()) {
                repairs.add(Repair.ADAPTIVE);
            }
        }
        return repairs.isEmpty() ? List.of(Repair.NEW_KERNEL) : repairs;
    }
}
