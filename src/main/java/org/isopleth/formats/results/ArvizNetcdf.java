package org.isopleth.formats.results;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;

/** The groups of a netCDF file in which ArviZ keeps a run. */
public record ArvizNetcdf(Group root, Hdf5 hdf5) implements ArvizGroups {
    public static final Format FORMAT = new Format(
            "arviz",
            "ArviZ netCDF",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            Hdf5Rule.ofOneRun(ArvizNetcdf::recognises, ArvizNetcdf::read));

    /** Other programs also name groups posterior and prior, so the axes must be named or look like chains of draws. */
    private static boolean recognises(Group root) {
        Optional<Group> posterior = Hdf5.group(root, "posterior");
        if (posterior.isEmpty()) {
            return Hdf5.group(root, "warmup_posterior").isPresent()
                    || Hdf5.group(root, "prior")
                            .filter(ArvizNetcdf::hasNamedAxes)
                            .isPresent();
        }
        List<Dataset> matrices = Hdf5.datasetsOf(posterior.get()).stream()
                .filter(array -> array.getDimensions().length > 1)
                .toList();
        return hasNamedAxes(posterior.get())
                || hasNamedAxes(root)
                || Hdf5.group(root, "sample_stats").isPresent()
                || (!matrices.isEmpty()
                        && matrices.stream()
                                .allMatch(array -> !PartNames.isUsual(array.getName())
                                        && array.getDimensions()[0] <= array.getDimensions()[1]));
    }

    private static boolean hasNamedAxes(Group group) {
        return Hdf5.datasetsOf(group).stream().anyMatch(Hdf5::isDimensionScale);
    }

    private static ParsedRun read(Hdf5Rule.OpenFile open) {
        if (Hdf5.group(open.root(), POSTERIOR).isEmpty()) {
            throw new BadInputException(
                    open.file().name() + " has ArviZ's groups, but none named posterior. Save it after sampling.");
        }
        var groups = new ArvizNetcdf(open.root(), open.hdf5());
        return new ArvizReader(
                        open.file(), groups, open.corrections(), open.hdf5().budget(), open.warnings())
                .parsed(FORMAT, columns -> columns);
    }

    @Override
    public List<ArvizVariable> variablesOf(String name) {
        List<Dataset> datasets = Hdf5.group(root, name).map(Hdf5::datasetsOf).orElse(List.of());
        Map<Long, Dataset> scales = new HashMap<>();
        Stream.concat(Hdf5.datasetsOf(root).stream(), datasets.stream())
                .filter(Hdf5::isDimensionScale)
                .forEach(scale -> scales.put(scale.getAddress(), scale));
        return datasets.stream()
                .filter(dataset -> !Hdf5.isDimensionScale(dataset))
                .map(dataset -> new ArvizVariable(
                        dataset.getName(),
                        dataset.getDimensions(),
                        Hdf5.mayHoldNumbers(dataset) && !dataset.isCompound(),
                        Hdf5.attribute(dataset, "DIMENSION_LIST").stream()
                                .map(address -> Optional.ofNullable(scales.get(address))
                                        .map(scale ->
                                                new ArvizVariable.Axis(scale.getName(), () -> coordinatesOf(scale))))
                                .toList(),
                        () -> valuesOf(dataset)))
                .toList();
    }

    private static ArvizCoordinates coordinatesOf(Dataset scale) {
        // netCDF keeps an axis without coordinates as an array that was never filled.
        if (Hdf5.textAttribute(scale, "NAME").contains("not a netCDF variable")) {
            return new ArvizCoordinates(scale.getName(), List.of(), false);
        }
        if (scale.getJavaType() == String.class) {
            return new ArvizCoordinates(scale.getName(), Hdf5.texts(scale), true);
        }
        return ArvizCoordinates.ofNumbers(
                scale.getName(),
                Hdf5.texts(scale).stream().mapToDouble(NumberParser::valueOf).toArray(),
                Hdf5.textAttribute(scale, "units"));
    }

    /** Returns the values as stored, with netCDF's fill value replaced by NaN and its scale and offset applied. */
    private Optional<NdArray> valuesOf(Dataset dataset) {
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

    @Override
    public String attribute(String group, String name) {
        return (group.isEmpty() ? Optional.of(root) : Hdf5.group(root, group))
                .map(holder -> Hdf5.textAttribute(holder, name))
                .orElse("");
    }

    @Override
    public long warmUpDraws() {
        return Hdf5.group(root, "warmup_posterior")
                .flatMap(group -> Hdf5.dataset(group, "draw"))
                .map(Dataset::getSize)
                .orElse(0L);
    }
}
