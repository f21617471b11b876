package org.isopleth.formats.results;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.io.HeapBudget;

/**
 * A variable in one of ArviZ's groups. Its axes go by their names, wherever they stand. Without names, the first two are
 * the chain and the draw.
 *
 * @param axes each is empty if it has no name
 * @param reader reads its values, unless they are not real numbers
 */
record ArvizVariable(
        String name,
        int[] shape,
        boolean mayHoldNumbers,
        List<Optional<Axis>> axes,
        Supplier<Optional<NdArray>> reader) {
    record Axis(String name, Supplier<ArvizCoordinates> coordinates) {}

    int rank() {
        return shape.length;
    }

    HeapBudget.Size size() {
        return new HeapBudget.Size(product(shape.length), product(2));
    }

    private long product(int leadingAxes) {
        return (long) Arrays.stream(shape)
                .limit(leadingAxes)
                .asDoubleStream()
                .reduce(1, (product, length) -> product * length);
    }

    private boolean hasNamedAxes() {
        return axes.size() == rank() && axes.stream().allMatch(Optional::isPresent);
    }

    /** Returns the place of the axis with this name, or −1. */
    int axisNamed(String name) {
        return axes.stream()
                .map(axis -> axis.map(Axis::name).orElse(""))
                .toList()
                .indexOf(name);
    }

    /**
     * Returns the places of the axes: the chain, the draw, and then its own. It is empty if the variable lacks either.
     *
     * @param hasChains false for a run of one chain that has no such axis, whose place is then left out
     */
    int[] order(boolean hasChains) {
        List<Integer> leading = !hasNamedAxes()
                ? List.of(0, 1)
                : hasChains ? List.of(axisNamed("chain"), axisNamed("draw")) : List.of(axisNamed("draw"));
        if (leading.contains(-1) || rank() < leading.size()) {
            return new int[0];
        }
        return IntStream.concat(
                        leading.stream().mapToInt(axis -> axis),
                        IntStream.range(0, rank()).filter(axis -> !leading.contains(axis)))
                .toArray();
    }

    /** Returns the values as chain × draw × its own axes, or nothing unless it has numbers for each draw. */
    Optional<NdArray> draws(boolean hasChains) {
        int[] order = order(hasChains);
        return order.length == 0
                ? Optional.empty()
                : reader.get().filter(array -> array.rank() == order.length).map(array -> {
                    NdArray moved = array.withAxes(order);
                    return hasChains
                            ? moved
                            : new NdArray(
                                    name(),
                                    IntStream.concat(IntStream.of(1), Arrays.stream(moved.shape()))
                                            .toArray(),
                                    moved.values());
                });
    }

    /** Returns the coordinates of its own axes. */
    List<ArvizCoordinates> coordinates(boolean hasChains) {
        return Arrays.stream(order(hasChains))
                .skip(hasChains ? 2 : 1)
                .mapToObj(axis -> axis < axes.size()
                        ? axes.get(axis).map(named -> named.coordinates().get()).orElse(ArvizCoordinates.NONE)
                        : ArvizCoordinates.NONE)
                .toList();
    }
}
