package org.isopleth.inference.tension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;

/** Tests, at some rows of a joint run, that its ln L is the sum of those of two other runs. */
public final class ProductCheck {
    public static final int MAX_PARAMETERS = 16;

    private static final int ROWS = 120;
    private static final int MIN_ROWS = 20;
    private static final double MAX_MISMATCH = 0.2;
    /** A row whose tolerance is above this can show a gross fault, but cannot confirm the sum. */
    private static final double MAX_TOLERANCE = 1;

    /** The joint run's ln L less the other two, and how far from 0 that may be. */
    private record Mismatch(double value, double tolerance) {}

    private ProductCheck() {}

    /**
     * Takes runs that each have their parameters and then ln L.
     *
     * @param places for each of the two runs, the columns of the joint run that hold its parameters
     * @return whether the test could be made
     * @throws BadInputException if it fails
     */
    public static boolean confirms(List<BlockedSamples> parts, BlockedSamples joint, List<int[]> places) {
        if (joint.rows() < MIN_ROWS
                || parts.stream().anyMatch(part -> part.dimensions() < 2 || part.rows() < MIN_ROWS)) {
            return false;
        }
        List<LikelihoodSurface> surfaces =
                parts.stream().map(LikelihoodSurface::new).toList();
        List<Mismatch> all = new ArrayList<>();
        Arrays.stream(joint.draw(ROWS, new SplittableRandom(0)))
                .distinct()
                .forEach(row -> mismatch(surfaces, joint, places, row).ifPresent(all::add));
        List<Mismatch> sharp =
                all.stream().filter(each -> each.tolerance < MAX_TOLERANCE).toList();
        for (List<Mismatch> rows : List.of(sharp, all)) {
            if (rows.size() >= MIN_ROWS) {
                requireZero(rows);
            }
        }
        return sharp.size() >= MIN_ROWS;
    }

    private static Optional<Mismatch> mismatch(
            List<LikelihoodSurface> surfaces, BlockedSamples joint, List<int[]> places, int row) {
        ParallelTasks.stopIfCancelled();
        double rest = joint.columns()[joint.dimensions() - 1][row];
        double tolerance = MAX_MISMATCH;
        for (int k = 0; k < surfaces.size(); k++) {
            Optional<LikelihoodSurface.Value> found = surfaces.get(k)
                    .at(Arrays.stream(places.get(k))
                            .mapToDouble(place -> joint.columns()[place][row])
                            .toArray());
            if (found.isEmpty()) {
                return Optional.empty();
            }
            rest -= found.get().logLikelihood();
            tolerance += found.get().tolerance();
        }
        return Optional.of(new Mismatch(rest, tolerance));
    }

    private static void requireZero(List<Mismatch> rows) {
        if (!manyMiss(rows, 0)) {
            return;
        }
        double median = rows.stream().mapToDouble(Mismatch::value).sorted().toArray()[rows.size() / 2];
        throw new BadInputException(
                manyMiss(rows, median)
                        ? "The joint run's likelihood is not the product of the other two. Give a run with just these two data sets."
                        : "The joint run's ln L differs by " + Numbers.brief(median, 3)
                                + " from the sum of the other two."
                                + " It must have just these two data sets, and all three must keep or drop the same constants.");
    }

    /** A few rows may miss because a fit is poor there, but not a third of them. */
    private static boolean manyMiss(List<Mismatch> rows, double constant) {
        long misses = rows.stream()
                .filter(each -> Math.abs(each.value - constant) > each.tolerance)
                .count();
        return 3 * misses > rows.size();
    }
}
