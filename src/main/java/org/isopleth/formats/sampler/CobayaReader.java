package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ChainGroup;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.jspecify.annotations.Nullable;

/** Reads the chains of Cobaya. Their header gives the columns, and the YAML file all else. */
public record CobayaReader(
        String root,
        List<InputFile> chains,
        @Nullable InputFile yaml,
        @Nullable InputFile minimum,
        @Nullable InputFile logZ)
        implements RunReader {
    public static final Format FORMAT = new Format(
            "cobaya",
            "Cobaya",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED,
            Format.RowLayout.TABLE,
            new RecognitionRule.ByChainGroup(
                    (root, listing) -> yamlOf(root, listing) != null, CobayaReader::recognise));

    private static final List<String> LEADING_NAMES = List.of("weight", "minuslogpost");
    private static final List<String> YAML_ENDINGS =
            List.of(".updated.yaml", ".updated.yml", ".full.yaml", ".input.yaml", ".input.yml");

    /**
     * Recognises chains by their names and header. Those that have a {@code .paramnames} and no YAML file are
     * GetDist's, whatever their header.
     */
    private static Optional<RunReader> recognise(ChainGroup group, FileListing listing) {
        String root = group.root();
        InputFile yaml = yamlOf(root, listing);
        boolean hasNames = GetDistReader.hasNames(root, listing);
        if (yaml == null && hasNames) {
            return Optional.empty();
        }
        boolean isNamedAsCobaya = yaml != null && !hasNames && group.separator().equals(".");
        return isNamedAsCobaya
                        || group.chains().stream()
                                .anyMatch(chain -> !header(chain).isEmpty())
                ? Optional.of(new CobayaReader(
                        root, group.chains(), yaml, MinimumFile.of(root, listing), listing.first(root + ".logz")))
                : Optional.empty();
    }

    /** Returns the most complete YAML file of a root. */
    private static @Nullable InputFile yamlOf(String root, FileListing listing) {
        for (String ending : YAML_ENDINGS) {
            if (listing.has(root + ending)) {
                return listing.get(root + ending);
            }
        }
        return null;
    }

    /** Returns the names of the parameter columns, or nothing if the file lacks Cobaya's header. */
    static List<String> header(InputFile chain) {
        try (var lines = new LineScanner(chain)) {
            while (lines.next() && (lines.isComment() || lines.text().isBlank())) {
                List<String> names =
                        List.of(lines.text().replaceFirst("#", "").strip().split("\\s+"));
                if (Collections.indexOfSubList(names, LEADING_NAMES) == 0) {
                    return names.subList(LEADING_NAMES.size(), names.size());
                }
            }
        }
        return List.of();
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<InputFile> companions() {
        return RunReader.present(yaml, minimum, logZ);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        CobayaSettings settings = yaml == null ? null : new CobayaSettings(yaml, warnings);
        ChainFiles rows = ChainFiles.read(chains, ChainFiles.REPAIR, budget, warnings);
        List<Parameter> parameters = new ArrayList<>();
        for (String column : sharedHeader(rows)) {
            parameters.add(settings == null ? byName(column) : settings.describe(byName(column), warnings));
        }
        ParsedRun parsed = rows.parsed(format(), ColumnRole.MINUS_LOG_POSTERIOR, parameters)
                .minimum(MinimumFile.read(minimum, warnings))
                .evidence(evidence());
        if (settings == null) {
            warnings.add(
                    "There is no " + root + ".updated.yaml, so the prior bounds are unknown, and limits near a bound"
                            + " may be wrong. Add that file, or set the bounds yourself.");
            return parsed;
        }
        Map<String, Double> fixed = settings.fixedApartFrom(parameters);
        return parsed.sampler(settings.sampler())
                .fixed(fixed, settings.renamesOf(fixed.keySet()))
                .burnIn(settings.burnIn());
    }

    /**
     * Reads the evidence. The first values in the file are those of the whole run, and those of its clusters follow.
     */
    private Optional<Evidence> evidence() {
        Map<String, Double> values = new HashMap<>();
        for (String line : logZ == null ? List.<String>of() : LineScanner.ofCompanion(logZ)) {
            String[] sides = NamesFile.withoutComment(line).split(":", 2);
            if (sides.length == 2) {
                values.putIfAbsent(sides[0], NumberParser.valueOf(sides[1].strip()));
            }
        }
        return Evidence.ifKnown(values.getOrDefault("logZ", Double.NaN), values.getOrDefault("logZstd", Double.NaN));
    }

    private static List<String> sharedHeader(ChainFiles rows) {
        InputFile first = rows.files().get(0);
        List<String> shared = header(first);
        for (InputFile chain : rows.files()) {
            List<String> names = header(chain);
            if (names.isEmpty()) {
                throw BadInputException.at(
                        chain.name(),
                        1,
                        "the header is missing. Restore the line that starts with \"# weight minuslogpost\".");
            }
            if (names.size() != rows.parameterCount()) {
                throw BadInputException.at(
                        chain.name(),
                        1,
                        "the header names " + Numbers.count(names.size(), "parameter") + ", but the rows have "
                                + rows.parameterCount() + ". Give it one name for each column.");
            }
            if (!names.equals(shared)) {
                throw BadInputException.at(
                        chain.name(),
                        1,
                        "the columns differ from those of " + first.name() + ". " + ReaderMessages.SAME_COLUMNS);
            }
        }
        return shared;
    }

    /**
     * Returns the parameter for a column. Cobaya's own χ² and prior columns are derived, and have no label in the YAML.
     */
    private static Parameter byName(String name) {
        String[] parts = name.split("__", 2);
        String symbol = switch (parts[0]) {
            case "chi2" -> "\\chi^2";
            case "minuslogprior" -> "-\\log\\pi";
            default -> "";
        };
        if (symbol.isEmpty()) {
            return Parameter.named(name);
        }
        String subscript =
                parts.length == 1 ? "" : "_\\mathrm{" + parts[1].replaceAll("[^A-Za-z0-9.+-]", "\\\\_") + "}";
        return Parameter.named(name).withLabel(symbol + subscript).asDerived();
    }
}
