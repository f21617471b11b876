package org.isopleth.formats.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ChainGroup;
import org.isopleth.formats.parsed.FitColumns;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.LeadingColumns;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.parsed.WeightRules;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableReader;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Objection;
import org.isopleth.samples.Parameter;
import org.jspecify.annotations.Nullable;

/** Reads the chains of GetDist and CosmoMC, with their {@code .paramnames}, {@code .ranges} and properties. */
public record GetDistReader(
        String root,
        List<InputFile> chains,
        @Nullable InputFile names,
        @Nullable InputFile ranges,
        @Nullable InputFile properties,
        @Nullable InputFile minimum)
        implements RunReader {
    public static final Format FORMAT = new Format(
            "getdist",
            "GetDist/CosmoMC",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED,
            Format.RowLayout.BARE_CHAIN,
            new RecognitionRule.ByChainGroup(GetDistReader::hasNames, GetDistReader::recognise),
            new RecognitionRule.OnRequest(Set.of(Format.RowLayout.BARE_CHAIN), GetDistReader::reinterpret));

    static boolean hasNames(String root, FileListing listing) {
        return listing.has(root + ".paramnames");
    }

    private static Optional<RunReader> recognise(ChainGroup group, FileListing listing) {
        return hasNames(group.root(), listing) || group.chains().stream().anyMatch(TableLayout::isBareChain)
                ? Optional.of(of(group.root(), group.chains(), listing))
                : Optional.empty();
    }

    private static RunReader reinterpret(RunCandidate run) {
        return of(run.root(), run.reader().chains(), FileListing.of(run.reader().companions()));
    }

    private static GetDistReader of(String root, List<InputFile> chains, FileListing listing) {
        return new GetDistReader(
                root,
                chains,
                listing.get(root + ".paramnames"),
                listing.get(root + ".ranges"),
                listing.get(root + ".properties.ini"),
                MinimumFile.of(root + ".", listing));
    }

    /** Returns true if there is no companion file, since nothing then shows that a sampler wrote these numbers. */
    @Override
    public boolean isPlain() {
        return companions().isEmpty();
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<InputFile> companions() {
        return RunReader.present(names, ranges, properties, minimum);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        RangesFile bounds = ranges == null ? RangesFile.NONE : RangesFile.read(ranges);
        PropertiesFile stored = properties == null ? PropertiesFile.NONE : PropertiesFile.read(properties, warnings);
        String weightAdvice = names == null
                ? "If the first column is a parameter, add a first line that names the columns, or set format=table."
                : ChainFiles.REPAIR;
        boolean isGuess = isPlain() && corrections.formatId().isEmpty() && !namesLeadingColumn(corrections);
        ChainFiles rows = ChainFiles.read(chains, isGuess ? null : weightAdvice, budget, warnings);
        LeadingColumns leading =
                isGuess ? LeadingColumns.of(rows.columns(), rows.files().size()) : LeadingColumns.WEIGHT_AND_FIT;
        if (leading == LeadingColumns.PARAMETERS) {
            return asTable(rows, warnings);
        }
        if (isGuess && !Arrays.stream(rows.columns()[0]).allMatch(WeightRules::isValid)) {
            chains.forEach(chain -> chain.scanPosition().forget());
            ChainFiles.read(chains, weightAdvice, budget, warnings); // This refuses the weight, and names its line.
        }
        if (names == null && corrections.formatId().isEmpty() && leading != LeadingColumns.UNCLEAR) {
            warnings.add(ReaderMessages.describe(rows.files()) + ": there is no " + root
                    + ".paramnames, so the first two"
                    + " columns were taken as the weight and the fit of each sample, and the others named param1,"
                    + " param2, ... If they are all parameters, " + ReaderMessages.howToCorrect("format=table"));
        }
        List<Parameter> parameters = bounds.applyTo(
                names == null
                        ? ParameterRules.unnamed(rows.parameterCount())
                        : NamesFile.read(
                                names, rows.parameterCount(), rows.files().get(0)));
        ParsedRun parsed = withFit(rows, parameters, corrections, warnings)
                .sampler(stored.sampler())
                .fixed(bounds.fixedApartFrom(parameters), Map.of())
                .burnIn(stored.burnIn())
                .evidence(stored.evidence())
                .temperature(stored.temperature())
                .convention(stored.convention())
                .minimum(MinimumFile.read(minimum, warnings));
        return leading == LeadingColumns.UNCLEAR ? parsed.ask(question(rows)) : parsed;
    }

    /** Returns whether the user has corrected the columns as a chain names them, which accepts it as one. */
    private static boolean namesLeadingColumn(ReadingCorrections corrections) {
        return corrections.roleOf(ChainFiles.WEIGHT).isPresent()
                || corrections.roleOf(ChainFiles.FIT).isPresent();
    }

    /** Returns the run, with the sign and the factor of its second column as its names or its values show them. */
    private ParsedRun withFit(
            ChainFiles rows, List<Parameter> parameters, ReadingCorrections corrections, List<String> warnings) {
        double[][] columns = rows.columns();
        if (rows.files().size() == 1 && FitColumns.isTwiceLogLikelihood(columns[0], columns[1])) {
            return rows.parsed(format(), ColumnRole.CHI_SQUARED, parameters)
                    .note("The weights show that the second column is −2 ln L, as PolyChord and MultiNest write it.");
        }
        if (CosmosisColumns.areInCosmomcFormat(parameters)) {
            String fact = "The names are CosmoSIS's, which writes +ln P in the second column.";
            List<ParsedColumn> named =
                    CosmosisColumns.ofCosmomcFormat(rows.described(ColumnRole.LOG_POSTERIOR, parameters));
            return new ParsedRun(format(), rows.files(), named, rows.lengths())
                    .note(fact)
                    .revised(fact);
        }
        if (corrections.roleOf(ChainFiles.FIT).isEmpty()
                && FitColumns.hasWrongSign(
                        columns[1], Arrays.asList(columns).subList(ChainFiles.LEADING_COLUMNS, columns.length))) {
            String fact = ReaderMessages.describe(rows.files())
                    + ": the second column is largest at the centre of the samples, so it was taken as +ln P.";
            warnings.add(fact + " If it is −ln P, "
                    + ReaderMessages.howToCorrect(
                            ReadingCorrections.columnKey(ChainFiles.FIT) + "=" + ColumnRole.MINUS_LOG_POSTERIOR.id()));
            return rows.parsed(format(), ColumnRole.LOG_POSTERIOR, parameters).revised(fact);
        }
        return rows.parsed(format(), ColumnRole.MINUS_LOG_POSTERIOR, parameters);
    }

    private static ParsedRun asTable(ChainFiles rows, List<String> warnings) {
        String fact = ReaderMessages.describe(rows.files())
                + " has no names, and its first two columns do not behave as a weight and a −ln P,"
                + " so it was read as a table, with the columns param1, param2, ...";
        warnings.add(fact + " If it is a GetDist chain, " + ReaderMessages.howToCorrect("format=getdist"));
        List<ParsedColumn> columns = IntStream.range(0, rows.columns().length)
                .mapToObj(index -> ParsedColumn.of(ParameterRules.named("", index), rows.columns()[index]))
                .toList();
        return new ParsedRun(TableReader.FORMAT, rows.files(), columns, rows.lengths())
                .revised(fact + " The column that was param1 is now param3, and so on.");
    }

    private static Objection question(ChainFiles rows) {
        return new Objection(
                ReaderMessages.describe(rows.files())
                        + " has no names, and its values do not show whether the first two columns are parameters.",
                List.of(
                        new Objection.Answer(
                                "If they are the weight and −ln P, as in a GetDist chain",
                                "Column 1 is the weight and column 2 is −ln P, as in a GetDist chain",
                                ReadingCorrections.FORMAT,
                                FORMAT.id()),
                        new Objection.Answer(
                                "If every column is a parameter",
                                "Every column is a parameter",
                                ReadingCorrections.FORMAT,
                                TableReader.FORMAT.id())));
    }
}
