package org.isopleth.formats.results;

import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Reader;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.EnsembleSamplers;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/**
 * Reads the group {@code samples} of a PyCBC Inference file. It has an array for each parameter, whose last axis counts
 * the samples. Chains add an axis before that, and temperatures another.
 */
public record PycbcReader(Hdf5Rule.OpenFile open, Group samples) {
    public static final Format FORMAT = new Format(
            "pycbc",
            "PyCBC",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            Hdf5Rule.ofOneRun(
                    PycbcReader::recognises,
                    open -> new PycbcReader(
                                    open, Hdf5.group(open.root(), "samples").orElseThrow())
                            .parsed()));

    private static final String LOG_WEIGHT = "logwt";

    private static boolean recognises(Group root) {
        return Hdf5.textAttribute(root, "filetype").endsWith("_file")
                && Hdf5.group(root, "samples").isPresent();
    }

    private ParsedRun parsed() {
        open.hdf5().expect(samples);
        List<NdArray> arrays = Hdf5.datasetsOf(samples).stream()
                .flatMap(array -> open.hdf5().numbers(array).stream())
                .toList();
        if (arrays.isEmpty()) {
            throw ReaderMessages.noRows(List.of(open.file()));
        }
        int[] shape = arrays.get(0).shape();
        int steps = shape[shape.length - 1];
        int chains = shape.length == 1 ? 1 : shape[shape.length - 2];
        int burnIn = shape.length == 1 ? 0 : burnIn(steps);
        var table = new ColumnTable(open.file());
        for (NdArray array : arrays) {
            if (Arrays.equals(array.shape(), shape)) {
                table.add(array.name(), coldChains(array, chains, steps, burnIn));
            } else {
                table.skip(array.name());
            }
        }
        table.setChainLengths(
                IntStream.range(0, chains).map(chain -> steps - burnIn).toArray());
        ParsedRun parsed = described(table).warmUp((long) burnIn * chains);
        if (shape.length == 1) {
            return parsed;
        }
        if (Hdf5.textAttribute(open.root(), "filetype").contains("emcee")) {
            open.warnings().add(EnsembleSamplers.DEPENDENT_WALKERS);
        }
        return parsed.sampler(SamplerKind.MCMC)
                .burnIn(burnIn > 0 ? Run.StoredBurnIn.REMOVED : EnsembleSamplers.BURN_IN);
    }

    /** Returns the chains at the first temperature, which is 1, without their burn-in. */
    private static double[] coldChains(NdArray array, int chains, int steps, int burnIn) {
        int kept = steps - burnIn;
        double[] values = new double[chains * kept];
        for (int chain = 0; chain < chains; chain++) {
            System.arraycopy(array.values(), chain * steps + burnIn, values, chain * kept, kept);
        }
        return values;
    }

    /** Returns the steps after which PyCBC's own tests found every chain burned in, or 0 if they did not. */
    private int burnIn(int steps) {
        List<Object> passed = samplerValues("is_burned_in");
        double thinning = Math.max(1, orZero(Hdf5.numberAttribute(open.root(), "thinned_by")));
        double last = samplerValues("burn_in_iteration").stream()
                .mapToDouble(iteration -> NumberParser.valueOf(iteration.toString()))
                .max()
                .orElse(0);
        int rows = (int) (last / thinning);
        if (rows >= steps || passed.stream().anyMatch(flag -> !flag.toString().matches("(?i)true|1"))) {
            open.warnings().add(open.file().name() + ": PyCBC's tests found that the chains have not all burned in.");
            return 0;
        }
        return Math.max(0, rows);
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    /** Older files keep these values as attributes, and newer ones as arrays. */
    private List<Object> samplerValues(String name) {
        return Hdf5.group(open.root(), "sampler_info")
                .map(info -> Hdf5.dataset(info, name).map(Hdf5::items).orElseGet(() -> Hdf5.attribute(info, name)))
                .orElse(List.of());
    }

    private ParsedRun described(ColumnTable table) {
        Group root = open.root();
        boolean isPosterior = Hdf5.textAttribute(root, "filetype").equals("posterior_file");
        boolean hasLogWeights = table.names().contains(LOG_WEIGHT);
        // A posterior file has been resampled by these weights, and still carries them.
        table.setRole(LOG_WEIGHT, isPosterior ? ColumnRole.UNUSED : ColumnRole.LOG_WEIGHT);
        List<Object> sampled = Hdf5.attribute(root, "variable_params");
        table.describe(column -> sampled.isEmpty() || sampled.contains(column.name())
                ? column.parameter()
                : column.parameter().asDerived());
        Map<String, Double> fixed = new TreeMap<>();
        Hdf5.attribute(root, "static_params").stream()
                .map(Object::toString)
                .filter(name -> Double.isFinite(Hdf5.numberAttribute(root, name))
                        && !table.names().contains(name))
                .forEach(name -> fixed.put(name, Hdf5.numberAttribute(root, name)));
        boolean isPlain = Hdf5Rule.isWholeFile(root, samples);
        Optional<Evidence> evidence = Evidence.ifKnown(
                Hdf5.numberAttribute(root, "log_evidence"), Hdf5.numberAttribute(root, "dlog_evidence"));
        ParsedRun parsed = table.parsed(isPlain ? Hdf5Reader.FORMAT : FORMAT, open.corrections(), open.warnings())
                .fixed(fixed, Map.of())
                .evidence(evidence)
                .sampler(hasLogWeights ? SamplerKind.NESTED : null);
        if (isPlain && isPosterior && hasLogWeights) {
            parsed.revised(
                    "The column logwt is no longer used as a weight, because PyCBC has already resampled by it.");
        }
        if (isPlain && (evidence.isPresent() || !sampled.isEmpty())) {
            parsed.revised("What the file says of its evidence and its fixed and derived parameters is now read.");
        }
        return isPosterior ? parsed.burnIn(Run.StoredBurnIn.REMOVED) : parsed;
    }
}
