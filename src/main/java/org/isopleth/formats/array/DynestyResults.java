package org.isopleth.formats.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;

/** Reads the arrays of dynesty's results, which users save in NumPy, HDF5 or JSON files under dynesty's own names. */
record DynestyResults(NamedArrays arrays, NdArray samples) {
    static final String SAMPLES = "samples";
    static final String UNIT_CUBE = "samples_u";

    private static final Map<String, ColumnRole> ROLES =
            Map.of("logwt", ColumnRole.LOG_WEIGHT, "logl", ColumnRole.LOG_LIKELIHOOD);

    /** Returns the results, if the arrays are dynesty's. Samples that were resampled no longer fit their weights. */
    static Optional<DynestyResults> among(NamedArrays arrays) {
        NdArray samples = arrays.plain().get(SAMPLES);
        NdArray weights = arrays.plain().get("logwt");
        boolean hasMore = Stream.of("logz", "logvol", UNIT_CUBE).anyMatch(arrays.plain()::containsKey);
        return samples != null
                        && weights != null
                        && hasMore
                        && samples.rank() == 2
                        && weights.rank() == 1
                        && samples.startsWith(weights.shape())
                ? Optional.of(new DynestyResults(arrays, samples))
                : Optional.empty();
    }

    ParsedRun parsed(Format format, InputFile file) {
        SampleAxes axes = SampleAxes.ofRows(samples.shape()[0]);
        List<ParsedColumn> columns = new ArrayList<>(axes.columns(samples, arrays.parameterNames(), file.name()));
        arrays.checkNameCount(file, columns.size());
        for (NdArray other : arrays.plain().values()) {
            if (other.rank() == 1 && axes.fit(other)) {
                columns.add(ParsedColumn.of(
                        other.name(), ROLES.getOrDefault(other.name(), ColumnRole.UNUSED), other.values()));
            }
        }
        Optional<Evidence> evidence = Evidence.ifKnown(last("logz"), last("logzerr"));
        ParsedRun parsed = new ParsedRun(format, List.of(file), columns, axes.chainLengths())
                .sampler(SamplerKind.NESTED)
                .transposed(false)
                .evidence(evidence.or(arrays::evidence))
                .note("These are the results of dynesty.");
        return evidence.isPresent() ? parsed.revised("The evidence in these results of dynesty is now read.") : parsed;
    }

    /** Returns the final value of a running total. */
    private double last(String name) {
        NdArray total = arrays.plain().get(name);
        return total == null ? Double.NaN : total.values()[total.values().length - 1];
    }
}
