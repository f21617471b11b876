package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.samples.WeightedQuantiles;
import org.isopleth.samples.WeightedValues;

/** Sorts chains into groups that lie apart in one parameter, as chains in separate modes do. */
public final class ChainGroups {
    /** Chains are apart if their medians differ by this many of their sd. Two equal Gaussians then have a clear dip. */
    private static final double APART = 3;

    /**
     * Chains that lie together.
     *
     * @param chains their positions among all the chains, from 0 and in increasing order
     * @param centre the median of their medians
     * @param width the sd of the chain that has that median
     */
    public record Group(List<Integer> chains, double centre, double width) {}

    private ChainGroups() {}

    /** Returns the groups in increasing order of the parameter. There is one if no chains lie apart. */
    public static List<Group> of(WeightedValues column, int[] starts) {
        double[][] middles = IntStream.range(0, starts.length - 1)
                .mapToObj(chain -> middleOf(column, starts[chain], starts[chain + 1]))
                .toArray(double[][]::new);
        List<Integer> order = IntStream.range(0, middles.length)
                .boxed()
                .sorted(Comparator.comparingDouble(chain -> middles[chain][1]))
                .toList();
        List<Group> groups = new ArrayList<>();
        for (int first = 0, next = 1; next <= order.size(); next++) {
            if (next == order.size() || areApart(middles[order.get(next - 1)], middles[order.get(next)])) {
                double[] middle = middles[order.get((first + next) / 2)];
                groups.add(new Group(
                        order.subList(first, next).stream().sorted().toList(),
                        middle[1],
                        middle[2] / 2 - middle[0] / 2));
                first = next;
            }
        }
        return groups;
    }

    private static boolean areApart(double[] lower, double[] upper) {
        return upper[1] - lower[1] > APART * ((lower[2] - lower[1]) + (upper[1] - upper[0])) / 2;
    }

    /** Returns the 16%, 50% and 84% quantiles of some rows. */
    static double[] middleOf(WeightedValues column, int from, int to) {
        return WeightedQuantiles.of(
                Arrays.copyOfRange(column.values(), from, to),
                Arrays.copyOfRange(column.weights(), from, to),
                0.16,
                0.5,
                0.84);
    }
}
