package org.isopleth.formats.sampler;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ChainGroup;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RowOrder;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.samples.ColumnRole;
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
                MinimumFile.of(root, listing));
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
                ? "If the first column is a parameter, add a first line that names the columns."
                : ChainFiles.REPAIR;
        ChainFiles rows = ChainFiles.read(chains, weightAdvice, budget, warnings);
        if (names == null && corrections.formatId().isEmpty()) {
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
        boolean halved =
                rows.files().size() == 1 && RowOrder.isTwiceLogLikelihood(rows.columns()[0], rows.columns()[1]);
        ParsedRun parsed =
                rows.parsed(format(), halved ? ColumnRole.CHI_SQUARED : ColumnRole.MINUS_LOG_POSTERIOR, parameters);
        if (halved) {
            parsed.note("The weights show that the second column is −2 ln L, as PolyChord and MultiNest write it.");
        }
        return parsed.sampler(stored.sampler())
                .fixed(bounds.fixedApartFrom(parameters), Map.of())
                .burnIn(stored.burnIn())
                .evidence(stored.evidence())
                .minimum(MinimumFile.read(minimum, warnings));
    }
}
