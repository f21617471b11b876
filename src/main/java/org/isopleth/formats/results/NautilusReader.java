package org.isopleth.formats.results;

import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.WeightRules;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.ParameterNames;
import org.isopleth.samples.SamplerKind;

/**
 * Reads a checkpoint of nautilus. Its points lie in shells, and are uniform within each. So a point's weight is
 * L × V / n, for a shell with the prior volume V and n points, and the evidence is the sum of the weights.
 */
public record NautilusReader(Hdf5Rule.OpenFile open, Group sampler) {
    public static final Format FORMAT = new Format(
            "nautilus",
            "nautilus checkpoint",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            Hdf5Rule.ofOneRun(
                    root -> samplerOf(root).isPresent(),
                    open -> new NautilusReader(open, samplerOf(open.root()).orElseThrow()).parsed()));

    private static Optional<Group> samplerOf(Group root) {
        return Hdf5.group(root, "sampler").filter(group -> group.getAttribute("shell_log_v") != null);
    }

    private ParsedRun parsed() {
        double[] counts = numbers("shell_n");
        double[] logVolumes = numbers("shell_log_v");
        open.hdf5().expect(sampler);
        List<ColumnTable> shells = new ArrayList<>();
        long discarded = 0;
        for (int shell = 0; shell < counts.length; shell++) {
            discarded += Hdf5.dataset(sampler, "log_l_" + shell).orElseThrow().getSize() - (long) counts[shell];
            if (counts[shell] > 0) {
                shells.add(shell(shell, (int) counts[shell], logVolumes[shell]));
            }
        }
        if (shells.isEmpty()) {
            throw ReaderMessages.noRows(List.of(open.file()));
        }
        ColumnTable table = ColumnTable.ofChains(shells);
        List<ParsedColumn> columns =
                table.columns().stream().map(NautilusReader::described).toList();
        open.warnings()
                .add(
                        open.file().name() + " has the points in nautilus's unit cube, and not the transform to your"
                                + " parameters. Each value is a quantile of its prior. For the parameters, save sampler.posterior().");
        if (!Hdf5.textAttribute(sampler, "explored").matches("(?i)true|1")) {
            open.warnings()
                    .add(open.file().name() + ": nautilus has not finished exploring, so the weights and the"
                            + " evidence may be far from their final values.");
        }
        ParsedRun parsed = new ParsedRun(FORMAT, List.of(open.file()), columns, table.rows())
                .sampler(SamplerKind.NESTED)
                .evidence(Evidence.ifKnown(logSum(columns.get(0).values()), Double.NaN));
        return discarded == 0
                ? parsed
                : parsed.note("The run discards its exploration, so " + Numbers.count(discarded, "point")
                        + " of that phase were left out.");
    }

    private double[] numbers(String attribute) {
        return Hdf5.attribute(sampler, attribute).stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
    }

    /** Returns the points of a shell that count. Any that the run discards come first. */
    private ColumnTable shell(int number, int count, double logVolume) {
        var table = new ColumnTable(open.file());
        double[] logL = lastRows("log_l_" + number, count).get(0).values();
        table.add(
                "log_w",
                Arrays.stream(logL)
                        .map(value -> value + logVolume - Math.log(count))
                        .toArray());
        table.add("log_l", logL);
        SampleAxes.ofRows(count)
                .columns(
                        lastRows("points_" + number, count).get(0),
                        List.of(),
                        open.file().name())
                .forEach(column -> table.add(column.name(), column.values()));
        lastRows("blobs_" + number, count).stream()
                .map(blob -> new NdArray(blob.name().replace("blobs_" + number, "blobs"), blob.shape(), blob.values()))
                .forEach(table::add);
        return table;
    }

    private List<NdArray> lastRows(String name, int count) {
        return Hdf5.dataset(sampler, name).stream()
                .flatMap(array -> open.hdf5().numbers(array).stream())
                .map(array -> {
                    int[] shape = array.shape().clone();
                    int size = array.values().length;
                    int start = size - size / shape[0] * count;
                    shape[0] = count;
                    return new NdArray(array.name(), shape, Arrays.copyOfRange(array.values(), start, size));
                })
                .toList();
    }

    private static ParsedColumn described(ParsedColumn column) {
        return switch (column.name()) {
            case "log_w" -> column.as(ColumnRole.LOG_WEIGHT);
            case "log_l" -> column.as(ColumnRole.LOG_LIKELIHOOD);
            default ->
                column.described(parameter -> ParameterNames.isNumbered(parameter.name())
                        ? ParameterRules.bounded(parameter, 0, 1, false)
                        : parameter.asDerived());
        };
    }

    /** Returns ln Σ exp(x). */
    static double logSum(double[] logs) {
        double largest = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        return largest + Math.log(Arrays.stream(WeightRules.fromLogs(logs)).sum());
    }
}
