package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.formats.table.NumberRows;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/** Reads the output of PolyChord or MultiNest, from the best of the files that there are.
 *
 * @param samples the files that give the samples
 * @param dead the files that give the dead points, which may be the same ones
 */
record NestedReader(
        Format format,
        NestedFiles.Columns columnLayout,
        PointFiles samples,
        @Nullable PointFiles dead,
        @Nullable InputFile priorInfo,
        @Nullable InputFile stats,
        @Nullable InputFile names,
        @Nullable InputFile ranges,
        @Nullable InputFile logParam)
        implements RunReader {
    private static final Pattern EVIDENCE =
            Pattern.compile("(?i)(?:log\\(Z\\)\\s*=|Global (?:Log-)?Evidence\\s*:)\\s*(\\S+)\\s*\\+/-\\s*(\\S+)");

    private static final String IMPORTANCE = "Importance Sampling";

    /** The kinds of file that hold the points, from the best to the worst. */
    enum Source {
        /** Weight, −2 ln L, parameters. */
        WEIGHTED,
        /** Parameters, ln L, and ln L at birth. */
        BIRTHS,
        /** MultiNest's parameters, ln L, ln of prior mass, and mode. */
        DEAD_POINTS,
        /** A thinned copy: PolyChord's is like its weighted file, and MultiNest's is parameters and ln L. */
        EQUAL_WEIGHTS
    }

    /** A file of points, and the file of live points that goes with it. */
    record PointFiles(
            Source source, InputFile points, @Nullable InputFile live) {}

    @Override
    public List<InputFile> chains() {
        return List.of(samples.points());
    }

    @Override
    public List<InputFile> companions() {
        return dead == null
                ? RunReader.present(stats, names, ranges, logParam)
                : RunReader.present(
                        dead.equals(samples) ? null : dead.points(),
                        dead.live(),
                        stats,
                        names,
                        ranges,
                        logParam,
                        priorInfo);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        RangesFile bounds = ranges == null ? RangesFile.NONE : RangesFile.read(ranges);
        List<Evidence> evidences = stats == null ? List.of() : evidencesIn(stats);
        Source source = samples.source();
        ChainFiles rows;
        Optional<DeadPointFiles> read = Optional.empty();
        if (source == Source.BIRTHS || source == Source.DEAD_POINTS) {
            DeadPointFiles points = DeadPointFiles.read(samples, columnLayout, budget, warnings);
            DeadPointFiles.Weights run = points.weights(warnings);
            read = Optional.of(points);
            evidences = evidences.isEmpty()
                    ? Evidence.ifKnown(run.logEvidence(), Double.NaN).stream().toList()
                    : evidences;
            rows = asChain(run.weights(), points.logLikelihoods(), points.parameters());
        } else if (source == Source.EQUAL_WEIGHTS && columnLayout == NestedFiles.Columns.MULTINEST) {
            rows = equallyWeighted(NumberRows.columnsOf(samples.points(), 2, budget, warnings));
        } else {
            rows = ChainFiles.read(chains(), ChainFiles.REPAIR, budget, warnings);
        }
        LogParam log = logParam == null ? null : LogParam.read(logParam);
        List<Parameter> listed = parameters(rows.parameterCount());
        List<Parameter> parameters = bounds.applyTo(
                log == null
                        ? listed
                        : log.describe(
                                listed,
                                Arrays.copyOfRange(rows.columns(), ChainFiles.LEADING_COLUMNS, rows.columns().length)));
        ParsedRun parsed = rows.parsed(format, ColumnRole.CHI_SQUARED, parameters)
                .sampler(SamplerKind.NESTED)
                .fixed(log == null ? bounds.fixedApartFrom(parameters) : log.fixed(), Map.of());
        evidences.forEach(evidence -> parsed.evidence(Optional.of(evidence)));
        read.or(() -> deadBeside(parsed, budget))
                .filter(points -> points.parameters().length == parameters.size())
                .ifPresent(points -> parsed.deadPoints(points.named(parameters, priorInfo), 0));
        if (log != null) {
            log.noteScales(parsed).revised("The bounds and scales of MontePython's log.param are used.");
        }
        return switch (source) {
            case WEIGHTED -> parsed;
            case BIRTHS, DEAD_POINTS -> parsed.note("The weights were computed from the dead and live points.");
            case EQUAL_WEIGHTS ->
                parsed.note("These are the equally weighted samples. The sampler's weighted file has more samples.");
        };
    }

    /** Reads the dead points of a run whose samples are in another file. The samples open without them if need be. */
    private Optional<DeadPointFiles> deadBeside(ParsedRun parsed, HeapBudget budget) {
        return budget.ifPossible(
                () -> Optional.ofNullable(dead)
                        .map(files -> DeadPointFiles.read(files, columnLayout, budget, new ArrayList<>())),
                failure -> parsed.note("The dead points were not read. " + failure));
    }

    private ChainFiles equallyWeighted(double[][] columns) {
        if (columns.length == 0) {
            throw ReaderMessages.noRows(chains());
        }
        double[] ones = new double[columns[0].length];
        Arrays.fill(ones, 1);
        return asChain(ones, columns[columns.length - 1], Arrays.copyOf(columns, columns.length - 1));
    }

    private ChainFiles asChain(double[] weights, double[] logLikelihoods, double[][] parameters) {
        double[] chiSquared =
                Arrays.stream(logLikelihoods).map(value -> -2 * value).toArray();
        double[][] columns = Stream.concat(Stream.of(weights, chiSquared), Arrays.stream(parameters))
                .toArray(double[][]::new);
        return new ChainFiles(chains(), columns, new int[] {weights.length}, List.of());
    }

    private List<Parameter> parameters(int count) {
        if (names == null) {
            return ParameterRules.unnamed(count);
        }
        if (!names.extension().equals("json")) {
            return NamesFile.read(names, count, samples.points());
        }
        List<String> listed = JsonFiles.texts(JsonFiles.readCompanion(names));
        if (listed.size() != count) {
            throw ReaderMessages.wrongNameCount(names, listed.size(), samples.points(), count);
        }
        return IntStream.range(0, count)
                .mapToObj(index -> ParameterRules.named(listed.get(index), index))
                .toList();
    }

    /** Returns the evidence of the whole run. MultiNest may give a second estimate of it, by importance nested sampling. */
    private static List<Evidence> evidencesIn(InputFile stats) {
        List<String> lines = LineScanner.ofCompanion(stats);
        Optional<Evidence> usual = firstEvidence(lines.stream().filter(line -> !line.contains(IMPORTANCE)));
        Optional<Evidence> importance = firstEvidence(lines.stream().filter(line -> line.contains(IMPORTANCE)));
        return Stream.concat(
                        usual.map(found -> importance.isPresent() ? found.by("nested sampling") : found).stream(),
                        importance.map(found -> found.by("importance nested sampling")).stream())
                .toList();
    }

    private static Optional<Evidence> firstEvidence(Stream<String> lines) {
        return lines.map(EVIDENCE::matcher)
                .filter(Matcher::find)
                .flatMap(found ->
                        Evidence.ifKnown(NumberParser.valueOf(found.group(1)), NumberParser.valueOf(found.group(2)))
                                .stream())
                .findFirst();
    }
}
