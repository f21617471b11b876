package org.isopleth.formats.results;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.NdArray;

/**
 * A variable in one of ArviZ's groups. Its axes go by their names, wherever they stand. Without names, the first two are
 * the chain and the draw.
 *
 * @param scales the array of coordinates that each axis refers to
 */
record ArvizVariable(Dataset dataset, List<Optional<Dataset>> scales) {
    /** Returns the variables of a group, in the order of the file. */
    static List<ArvizVariable> allIn(Group root, Group group) {
        Map<Long, Dataset> scales = new HashMap<>();
        Stream.of(root, group)
                .flatMap(holder -> Hdf5.datasetsOf(holder).stream())
                .filter(Hdf5::isDimensionScale)
                .forEach(scale -> scales.put(scale.getAddress(), scale));
        return Hdf5.datasetsOf(group).stream()
                .filter(variable -> !Hdf5.isDimensionScale(variable))
                .map(variable -> new ArvizVariable(
                        variable,
                        Hdf5.attribute(variable, "DIMENSION_LIST").stream()
                                .map(address -> Optional.ofNullable(scales.get(address)))
                                .toList()))
                .toList();
    }

    String name() {
        return dataset.getName();
    }

    int rank() {
        return dataset.getDimensions().length;
    }

    private boolean hasNamedAxes() {
        return scales.size() == rank() && scales.stream().allMatch(Optional::isPresent);
    }

    /** Returns the place of the axis with this name, or −1. */
    int axisNamed(String name) {
        return scales.stream()
                .map(scale -> scale.map(Dataset::getName).orElse(""))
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
    Optional<NdArray> draws(Hdf5 hdf5, boolean hasChains) {
        int[] order = order(hasChains);
        return order.length == 0
                ? Optional.empty()
                : values(hdf5).filter(array -> array.rank() == order.length).map(array -> {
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
                .mapToObj(axis -> axis < scales.size()
                        ? scales.get(axis).map(ArvizCoordinates::of).orElse(ArvizCoordinates.NONE)
                        : ArvizCoordinates.NONE)
                .toList();
    }

    /** Returns the values as stored, with netCDF's fill value replaced by NaN and its scale and offset applied. */
    Optional<NdArray> values(Hdf5 hdf5) {
        double missing = Hdf5.numberAttribute(dataset, "_FillValue");
        double factor = Hdf5.numberAttribute(dataset, "scale_factor");
        double offset = Hdf5.numberAttribute(dataset, "add_offset");
        Optional<NdArray> array = dataset.isCompound()
                ? Optional.empty()
                : hdf5.numbers(dataset).stream().findFirst();
        array.map(NdArray::values)
                .ifPresent(values -> Arrays.setAll(
                        values,
                        index -> values[index] == missing
                                ? Double.NaN
                                : values[index] * (Double.isNaN(factor) ? 1 : factor)
                                        + (Double.isNaN(offset) ? 0 : offset)));
        return array;
    }
}
