package org.isopleth.formats.sampler;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.SamplerKind;

/** Reads the groups of a netCDF file in which ArviZ keeps a run. Each variable is chain × draw × its own axes. */
public record ArvizReader(InputFile file, Hdf5 hdf5, List<String> warnings) {
    public static final Format FORMAT = new Format(
            "arviz",
            "ArviZ netCDF",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new Hdf5Rule(ArvizReader::read));

    private static Optional<ParsedRun> read(Hdf5Rule.OpenFile open) {
        Group root = open.root();
        Optional<Group> posterior = Hdf5.group(root, "posterior");
        if (posterior.isPresent()) {
            open.hdf5().expectPosterior(posterior.get(), statisticsOf(root));
            return Optional.of(
                    new ArvizReader(open.file(), open.hdf5(), open.warnings()).parsed(root, posterior.get()));
        }
        if (Hdf5.group(root, "prior").isPresent()
                || Hdf5.group(root, "warmup_posterior").isPresent()) {
            throw new BadInputException(
                    open.file().name() + " has ArviZ's groups, but none named posterior. Save it after sampling.");
        }
        return Optional.empty();
    }

    private ParsedRun parsed(Group root, Group posterior) {
        Map<Long, Dataset> scales = new HashMap<>();
        Stream.of(root, posterior)
                .flatMap(group -> Hdf5.datasetsOf(group).stream())
                .filter(Hdf5::isDimensionScale)
                .forEach(scale -> scales.put(scale.getAddress(), scale));
        List<ParsedColumn> columns = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        SampleAxes axes = null;
        for (Dataset variable : Hdf5.datasetsOf(posterior)) {
            if (Hdf5.isDimensionScale(variable) || variable.getDimensions().length < 2) {
                continue;
            }
            List<Optional<Dataset>> along = Hdf5.attribute(variable, "DIMENSION_LIST").stream()
                    .map(address -> Optional.ofNullable(scales.get(address)))
                    .toList();
            List<String> leading = along.stream()
                    .limit(2)
                    .flatMap(Optional::stream)
                    .map(Dataset::getName)
                    .toList();
            boolean drawsFirst = leading.equals(List.of("draw", "chain"));
            Optional<NdArray> array = valuesOf(variable)
                    .filter(values -> drawsFirst || leading.size() < 2 || leading.equals(List.of("chain", "draw")));
            Optional<SampleAxes> own = array.map(values -> SampleAxes.of(values, drawsFirst));
            axes = axes == null ? own.orElse(null) : axes;
            if (axes != null
                    && own.isPresent()
                    && own.get().chains() == axes.chains()
                    && own.get().steps() == axes.steps()) {
                columns.addAll(described(array.orElseThrow(), own.get(), along));
                InputSizeLimits.checkColumns(file.name(), columns.size());
            } else {
                skipped.add(variable.getName());
            }
        }
        if (axes == null) {
            throw new BadInputException(
                    file.name()
                            + ": the group posterior has no variable of numbers with the axes chain and draw. Unstack the samples, and save them again.");
        }
        if (!skipped.isEmpty()) {
            warnings.add(
                    file.name() + ": these variables were skipped, as they are not numbers for each chain and draw: "
                            + ReaderMessages.quoteAll(skipped) + ".");
        }
        addStatistics(root, axes, columns);
        long warmUp = Hdf5.group(root, "warmup_posterior")
                .flatMap(group -> Hdf5.dataset(group, "draw"))
                .map(Dataset::getSize)
                .orElse(0L);
        return new ParsedRun(FORMAT, List.of(file), columns, axes.chainLengths())
                .sampler(SamplerKind.MCMC)
                .warmUp(warmUp * axes.chains());
    }

    /** Returns a variable's values, with netCDF's fill value replaced by NaN and its scale and offset applied. */
    private Optional<NdArray> valuesOf(Dataset variable) {
        double missing = Hdf5.numberAttribute(variable, "_FillValue");
        double factor = Hdf5.numberAttribute(variable, "scale_factor");
        double offset = Hdf5.numberAttribute(variable, "add_offset");
        Optional<NdArray> array = variable.isCompound()
                ? Optional.empty()
                : hdf5.numbers(variable).stream().findFirst();
        array.map(NdArray::values)
                .ifPresent(values -> Arrays.setAll(
                        values,
                        index -> values[index] == missing
                                ? Double.NaN
                                : values[index] * (Double.isNaN(factor) ? 1 : factor)
                                        + (Double.isNaN(offset) ? 0 : offset)));
        return array;
    }

    /** Returns the columns of a variable. Coordinates that are words give an element its label and a second name. */
    private List<ParsedColumn> described(NdArray array, SampleAxes axes, List<Optional<Dataset>> along) {
        List<List<Object>> coordinates = along.stream()
                .skip(2)
                .map(scale -> scale.filter(found -> found.getJavaType() == String.class)
                        .map(Hdf5::items)
                        .orElse(List.of()))
                .toList();
        boolean hasWords =
                coordinates.size() == array.rank() - 2 && coordinates.stream().anyMatch(words -> !words.isEmpty());
        List<ParsedColumn> columns = new ArrayList<>(axes.columns(array, file.name()));
        for (int index = 0; hasWords && index < columns.size(); index++) {
            int[] at = axes.indicesOf(array, index);
            List<String> words = IntStream.range(0, at.length)
                    .mapToObj(axis -> String.valueOf(
                            at[axis] < coordinates.get(axis).size()
                                    ? coordinates.get(axis).get(at[axis])
                                    : at[axis] + 1))
                    .toList();
            String label = DefaultLabels.of(array.name()).orElse(DefaultLabels.upright(array.name())) + "["
                    + words.stream().map(DefaultLabels::upright).collect(Collectors.joining(",")) + "]";
            columns.set(
                    index,
                    columns.get(index)
                            .described(parameter -> parameter
                                    .withLabel(label)
                                    .withRenames(List.of(array.name() + "[" + String.join(",", words) + "]"))));
        }
        return array.name().endsWith("__")
                ? columns.stream()
                        .map(column -> column.as(ColumnNames.roleOf(array.name())))
                        .toList()
                : columns;
    }

    /** Returns those of the sampler's statistics that are read. */
    static List<Dataset> statisticsOf(Group root) {
        return Hdf5.group(root, "sample_stats").map(Hdf5::datasetsOf).orElse(List.of()).stream()
                .filter(statistic -> roleOf(statistic) != ColumnRole.UNUSED)
                .toList();
    }

    private static ColumnRole roleOf(Dataset statistic) {
        return switch (statistic.getName()) {
            case "lp" -> ColumnRole.LOG_POSTERIOR;
            case "diverging" -> ColumnRole.DIVERGENT;
            default -> ColumnRole.UNUSED;
        };
    }

    private void addStatistics(Group root, SampleAxes axes, List<ParsedColumn> columns) {
        for (Dataset statistic : statisticsOf(root)) {
            valuesOf(statistic)
                    .filter(array -> axes.fit(array) && array.rank() == 2)
                    .ifPresent(array ->
                            columns.add(axes.columns(array, file.name()).get(0).as(roleOf(statistic))));
        }
    }
}
