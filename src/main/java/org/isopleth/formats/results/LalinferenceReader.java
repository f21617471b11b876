package org.isopleth.formats.results;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;

/** Reads LALInference's table {@code lalinference/RUN/posterior_samples}, or else weighs its nested samples. */
public record LalinferenceReader(Hdf5Rule.OpenFile open, Dataset rows) {
    public static final Format FORMAT = new Format(
            "lalinference",
            "LALInference",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            Hdf5Rule.ofAnalyses(
                    LalinferenceReader::partsOf,
                    (open, part) -> new LalinferenceReader(
                                    open, (Dataset) Hdf5.at(open.root(), part).orElseThrow())
                            .parsed()));

    /** The nested sampler's column for the width of a shell. It stays in the resampled rows, and is never their weight. */
    static final String PRIOR_VOLUME = "logw";

    private static final String NESTED = "nested_samples";
    /** The value of the attribute FIELD_n_VARY for a column that is computed and not sampled. */
    private static final int OUTPUT = 3;

    /** The chains at higher temperatures lie beside the posterior, and are left out. */
    private static List<String> partsOf(Group root) {
        return Hdf5.group(root, "lalinference").map(Hdf5::groupsOf).orElse(List.of()).stream()
                .flatMap(run -> Hdf5.dataset(run, "posterior_samples").or(() -> Hdf5.dataset(run, NESTED)).stream())
                .filter(Dataset::isCompound)
                .map(Hdf5::pathOf)
                .toList();
    }

    private ParsedRun parsed() {
        open.hdf5().expect(List.of(rows));
        ColumnTable table = open.tableOf(rows);
        List<String> fields = Hdf5.fieldsOf(rows);
        table.describe(column ->
                Hdf5.numberAttribute(rows, "FIELD_" + fields.indexOf(column.name()) + "_VARY") == OUTPUT
                        ? column.parameter().asDerived()
                        : column.parameter());
        table.setRole(PRIOR_VOLUME, ColumnRole.UNUSED);
        Group run = rows.getParent();
        double live = Hdf5.numberAttribute(run, "number_live_points");
        if (rows.getName().equals(NESTED)) {
            table.add("log_weight", logWeights(table, live));
            table.setRole("log_weight", ColumnRole.LOG_WEIGHT);
        }
        ParsedRun parsed = table.parsed(FORMAT, open.corrections(), open.warnings())
                .fixed(fixedValues(fields), Map.of())
                .evidence(Evidence.ifKnown(
                        Hdf5.numberAttribute(run, "log_evidence"),
                        Math.sqrt(Hdf5.numberAttribute(run, "information_nats") / live)));
        return run.getName().endsWith("nest") || rows.getName().equals(NESTED)
                ? parsed.sampler(SamplerKind.NESTED)
                : parsed;
    }

    /** Returns the values that never change, which LALInference keeps as attributes of the table. */
    private Map<String, Double> fixedValues(List<String> fields) {
        Map<String, Double> fixed = new TreeMap<>();
        for (String name : rows.getAttributes().keySet()) {
            double value = Hdf5.numberAttribute(rows, name);
            if (Double.isFinite(value) && !name.matches("FIELD_.*|NROWS") && !fields.contains(name)) {
                fixed.put(name, value);
            }
        }
        return fixed;
    }

    /**
     * Returns ln(Lᵢ (Xᵢ₋₁ − Xᵢ₊₁) / 2). In the order of likelihood the prior volume is Xᵢ = Xᵢ₋₁ nᵢ / (nᵢ + 1), where the
     * number nᵢ of live points is constant until the last of them are used up.
     */
    private double[] logWeights(ColumnTable table, double live) {
        double[] logL = table.columns().stream()
                .filter(column -> column.name().equalsIgnoreCase("logl") && live >= 1)
                .findFirst()
                .orElseThrow(() -> new BadInputException(open.file().name() + " has nested samples without their"
                        + " likelihoods or the number of live points, so their weights cannot be computed. Open the"
                        + " file of"
                        + " posterior samples of the finished run."))
                .values();
        int[] order = IntStream.range(0, logL.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> logL[row]))
                .mapToInt(row -> row)
                .toArray();
        double[] weights = new double[logL.length];
        double logVolume = 0;
        for (int rank = 0; rank < order.length; rank++) {
            double now = Math.min(live, order.length - rank);
            double next = Math.min(live, order.length - rank - 1);
            double left = now / (now + 1) * next / (next + 1);
            weights[order[rank]] = logL[order[rank]] + logVolume + Math.log((1 - left) / 2);
            logVolume += Math.log(now / (now + 1));
        }
        return weights;
    }
}
