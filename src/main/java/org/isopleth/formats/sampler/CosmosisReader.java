package org.isopleth.formats.sampler;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.EnsembleSamplers;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.parsed.ScanContext;
import org.isopleth.formats.table.CommentLine;
import org.isopleth.formats.table.TableFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableScanner;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/** Reads the text output of CosmoSIS. */
public record CosmosisReader(List<InputFile> chains) implements RunReader {
    public static final Format FORMAT = new Format(
            "cosmosis",
            "CosmoSIS",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED,
            Format.RowLayout.TABLE,
            new RecognitionRule.ByContent(CosmosisReader::hasSignature, CosmosisReader::recognise));

    private static final Pattern COLUMN_NAMES = Pattern.compile("\\s*\\w+--\\w\\S*(\t.*)?", Pattern.DOTALL);
    private static final Set<String> NO_POSTERIOR =
            Set.of("test", "grid", "star", "snake", "gridmax", "maxlike", "minuit", "fisher", "list", "apriori");

    /** These write no posterior sample either, but the first release read them, so a server may have stored one. */
    private static final Set<String> DOUBTED =
            Set.of("latinhypercube", "latin_hypercube", "pmaxlike", "cosmopower", "cosmopowertrain");

    private static final Set<String> NESTED = Set.of("multinest", "polychord", "dynesty", "nautilus", "ultranest");
    private static final Set<String> POPULATION = Set.of("pmc", "pocomc", "poco", "abc");
    private static final Set<String> ENSEMBLE = Set.of("emcee", "zeus", "kombine");
    private static final Pattern NUMBERED = Pattern.compile("(.*)[_.]\\d+");

    private static boolean hasSignature(FileStart file) {
        Preamble start = file.preamble();
        Map<String, String> settings = start.settings();
        String firstComment = start.comments().isEmpty() ? "" : start.comments().get(0);
        return settings.containsKey("n_varied")
                || COLUMN_NAMES.matcher(firstComment).matches()
                || (firstComment.contains("--")
                        && settings.containsKey("sampler")
                        && !start.firstLine().matches(".*[a-df-z]{4}.*"));
    }

    private static RunCandidate recognise(InputFile file, ScanContext scan) {
        Preamble start = Preamble.of(file);
        String sampler = samplerOf(start);
        if (NO_POSTERIOR.contains(sampler)) {
            throw new BadInputException(whyNoPosterior(file, sampler));
        }
        // Only these write a file for each chain. The numbered files of the others are separate runs.
        Matcher numbered = NUMBERED.matcher(file.stem());
        if (!numbered.matches() || !Set.of("metropolis", "pymc").contains(sampler)) {
            return RunCandidate.atFile(file.stem(), new CosmosisReader(List.of(file)));
        }
        String root = numbered.group(1);
        List<InputFile> chains = scan.listing()
                .beside(
                        file,
                        other -> other.stem().matches(Pattern.quote(root) + "[_.]\\d+")
                                && scan.hasSignatureOf(FORMAT, other)
                                && samplerOf(Preamble.of(other)).equals(sampler));
        return RunCandidate.atFile(root, new CosmosisReader(chains));
    }

    private static String whyNoPosterior(InputFile file, String sampler) {
        return file.name() + " is from CosmoSIS's " + sampler
                + " sampler, whose rows are not a sample of the posterior."
                + " Open the output of a sampler such as metropolis, emcee or polychord.";
    }

    private static String samplerOf(Preamble start) {
        return start.settings().getOrDefault("sampler", "").toLowerCase(Locale.ROOT);
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        Preamble start = Preamble.of(chains.get(0));
        String sampler = samplerOf(start);
        TableFiles all = TableFiles.read(chains, CosmosisReader::scanner, budget, warnings);
        Map<String, CommentLine> trailer = trailerOf(all.tables().get(0));
        TableFiles tables = all.keeping(table -> finalRows(table, sampler, warnings));
        var header = new CosmosisHeader(start);
        List<ParsedColumn> columns = header.describe(
                CosmosisColumns.withLogWeights(tables.columns(warnings), ReaderMessages.describe(chains), warnings));
        int[] lengths = tables.lengths();
        double walkers = ENSEMBLE.contains(sampler) ? header.number("walkers") : Double.NaN;
        if (walkers >= 1) {
            double[] walkerOfRow = new double[lengths[0]];
            Arrays.setAll(walkerOfRow, row -> row % (int) walkers);
            columns.add(ParsedColumn.of("walker", ColumnRole.CHAIN, walkerOfRow));
            warnings.add(EnsembleSamplers.DEPENDENT_WALKERS);
        }
        ParsedRun parsed = new ParsedRun(format(), tables.files(), columns, lengths)
                .sampler(
                        NESTED.contains(sampler)
                                ? SamplerKind.NESTED
                                : POPULATION.contains(sampler) ? SamplerKind.UNCORRELATED : null)
                .hasAllDeadPoints(sampler.equals("multinest"))
                .fixed(header.fixedApartFrom(columns), Map.of())
                .priors(header.priorsOf(columns))
                .burnIn(
                        walkers >= 1
                                ? EnsembleSamplers.BURN_IN
                                : POPULATION.contains(sampler)
                                        ? Run.StoredBurnIn.REMOVED
                                        : header.tuning(lengths.length))
                .evidence(Evidence.ifKnown(valueOf(trailer.get("log_z")), valueOf(trailer.get("log_z_error"))));
        List<String> names = columns.stream().map(ParsedColumn::name).toList();
        // None of CosmoSIS's Markov chains has weights, so old weights show that another kind of run was reweighted.
        boolean reweightsWeightedRun = sampler.equals("importance")
                && columns.stream()
                        .anyMatch(column -> column.name().matches("old_(log_)?weight")
                                && Arrays.stream(column.values()).anyMatch(value -> value != Math.rint(value)));
        if (reweightsWeightedRun) {
            parsed.sampler(
                            names.contains("component") || names.contains("distance")
                                    ? SamplerKind.UNCORRELATED
                                    : SamplerKind.NESTED)
                    .burnIn(Run.StoredBurnIn.REMOVED)
                    .revised("The run that was reweighted was not a Markov chain, so no burn-in is cut.");
        }
        if (header.hasRangesOfTwoNumbers()) {
            parsed.revised("Ranges of two numbers in the values file are read as prior bounds.");
        }
        if (sampler.equals("abc")
                && Arrays.stream(lengths).sum() < all.tables().get(0).rows()) {
            parsed.revised("Only the last population of the ABC run counts.");
        }
        return DOUBTED.contains(sampler) ? parsed.noPosterior(whyNoPosterior(chains.get(0), sampler)) : parsed;
    }

    private static TableScanner scanner(InputFile file) {
        Preamble start = Preamble.of(file);
        List<String> names = start.comments().isEmpty()
                ? List.of()
                : List.of(start.comments().get(0).strip().split("\\s+"));
        var layout =
                new TableLayout(CellSplitter.WHITE_SPACE, TableLayout.Header.COMPLETE, names, start.firstLineNumber());
        return new TableScanner(file, layout, CosmosisColumns::roleOf, true);
    }

    /** Returns the last comment for each key below the first row. */
    private static Map<String, CommentLine> trailerOf(TableScanner.Scanned table) {
        Map<String, CommentLine> byKey = new HashMap<>();
        table.comments()
                .forEach(comment -> byKey.put(comment.text().split("=", 2)[0].strip(), comment));
        return byKey;
    }

    private static double valueOf(@Nullable CommentLine setting) {
        return setting == null
                ? Double.NaN
                : NumberParser.valueOf(setting.text()
                        .substring(setting.text().indexOf('=') + 1)
                        .strip());
    }

    /**
     * Returns the rows of the last dump. Some samplers write all their points again at each update, and say at the end
     * how many the last dump has.
     */
    private static TableFiles.Span finalRows(TableScanner.Scanned table, String sampler, List<String> warnings) {
        String file = table.file().name();
        CommentLine stated = trailerOf(table).get("nsample");
        double count = valueOf(stated);
        if (stated != null && count >= 1 && stated.rowsAbove() > 0) {
            if (count > stated.rowsAbove()) {
                warnings.add(file + " says that it has " + Numbers.count((long) count, "sample") + ", but has only "
                        + stated.rowsAbove() + ". If rows were lost, the results are wrong.");
            }
            if (stated.rowsAbove() < table.rows()) {
                warnings.add(
                        file + ": the rows below the last #nsample line are of an unfinished run, and were skipped.");
            }
            return new TableFiles.Span((int) Math.max(0, stated.rowsAbove() - count), stated.rowsAbove());
        }
        // ABC writes one population after another, and only the last is the posterior.
        if (sampler.equals("abc")) {
            double particles = new CosmosisHeader(Preamble.of(table.file())).number("npart");
            if (particles >= 1) {
                return new TableFiles.Span((int) Math.max(0, table.rows() - particles), table.rows());
            }
        }
        if (sampler.equals("pmc")) {
            warnings.add(
                    file
                            + " does not end with #nsample, so the run has not finished. Its rows come from several proposals.");
        }
        if (!sampler.equals("multinest") && !sampler.equals("polychord")) {
            return new TableFiles.Span(0, table.rows());
        }
        warnings.add(file + " does not end with #nsample, so the run has not finished or the file is cut short. Its"
                + " samples are not yet the posterior.");
        // Each dump starts again from the first dead point.
        int last = IntStream.range(0, table.rows())
                .filter(row -> table.columns().stream()
                        .filter(column -> column.role() == ColumnRole.PARAMETER)
                        .allMatch(column -> Double.compare(column.values()[row], column.values()[0]) == 0))
                .max()
                .orElse(0);
        return new TableFiles.Span(last, table.rows());
    }
}
