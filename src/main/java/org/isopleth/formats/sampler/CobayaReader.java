package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.jspecify.annotations.Nullable;

/** Reads the chains of Cobaya. Their header gives the columns, and the YAML file all else.
 *
 * @param prefix what the names of its files start with: a root and a dot, or a folder
 * @param input the user's own YAML file, if there is a more complete one. Only it may have the settings of post-processing
 */
public record CobayaReader(
        String prefix,
        List<InputFile> chains,
        @Nullable InputFile yaml,
        @Nullable InputFile input,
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
                    (root, listing) -> yamlOf(root + ".", listing) != null, CobayaReader::recognise),
            new RecognitionRule.ByFileNames(CobayaReader::recogniseInFolder),
            new RecognitionRule.SharedCompanion(name -> name.matches("(updated|input)\\.ya?ml")));

    private static final int ROWS_FOR_TEMPERATURE = 100;

    /** How well the ratios of rounded columns must agree to show a temperature. */
    private static final double TOLERANCE = 1e-3;

    private static final List<String> LEADING_NAMES = List.of("weight", "minuslogpost");
    private static final List<String> YAML_ENDINGS =
            List.of("updated.yaml", "updated.yml", "full.yaml", "input.yaml", "input.yml");

    /**
     * Recognises chains by their names and header. Those that have a {@code .paramnames} and no YAML file are
     * GetDist's, whatever their header.
     */
    private static Optional<RunReader> recognise(ChainGroup group, FileListing listing) {
        String root = group.root();
        InputFile yaml = yamlOf(root + ".", listing);
        boolean hasNames = GetDistReader.hasNames(root, listing);
        if (yaml == null && hasNames) {
            return Optional.empty();
        }
        boolean isNamedAsCobaya = yaml != null && !hasNames && group.separator().equals(".");
        return isNamedAsCobaya
                        || group.chains().stream()
                                .anyMatch(chain -> !header(chain).isEmpty())
                ? Optional.of(of(root + ".", group.chains(), listing))
                : Optional.empty();
    }

    /** Recognises the run of an output that is only a folder. Its chains are {@code 1.txt}, {@code 2.txt} and so on. */
    private static Optional<RunCandidate> recogniseInFolder(InputFile file, FileListing listing) {
        Predicate<InputFile> isChain =
                other -> InputFile.lastPart(other.plainName()).matches("\\d+\\.txt");
        if (!isChain.test(file)
                || (yamlOf(file.folder(), listing) == null && header(file).isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(RunCandidate.atFile(file.stem(), of(file.folder(), listing.beside(file, isChain), listing))
                .named(listing.nameOf(file.folder())));
    }

    private static CobayaReader of(String prefix, List<InputFile> chains, FileListing listing) {
        InputFile yaml = yamlOf(prefix, listing);
        InputFile input = listing.first(prefix + "input.yaml", prefix + "input.yml");
        boolean isPostProcessed = ("." + InputFile.lastPart(prefix)).contains(".post.");
        return new CobayaReader(
                prefix,
                chains,
                yaml,
                isPostProcessed && !Objects.equals(input, yaml) ? input : null,
                MinimumFile.of(prefix, listing),
                listing.first(prefix + "logz"));
    }

    /** Returns the most complete YAML file of a root. */
    private static @Nullable InputFile yamlOf(String prefix, FileListing listing) {
        return listing.first(
                YAML_ENDINGS.stream().map(ending -> prefix + ending).toArray(String[]::new));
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
        return RunReader.present(yaml, input, minimum, logZ);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        CobayaSettings settings = yaml == null ? null : new CobayaSettings(yaml, input, warnings);
        ChainFiles rows = ChainFiles.read(chains, ChainFiles.REPAIR, budget, warnings);
        List<Parameter> parameters = new ArrayList<>();
        for (String column : sharedHeader(rows)) {
            parameters.add(settings == null ? byName(column) : settings.describe(byName(column), warnings));
        }
        ParsedRun parsed = rows.parsed(format(), ColumnRole.MINUS_LOG_POSTERIOR, parameters)
                .minimum(MinimumFile.read(minimum, warnings))
                .evidence(evidence())
                .temperature(temperature(rows, parameters, settings));
        if (!prefix.endsWith(".")) {
            parsed.revised(
                    "The numbered files of the folder are the chains of one run, with the bounds of its updated.yaml.");
        }
        if (settings == null) {
            warnings.add(
                    "There is no " + prefix + "updated.yaml, so the prior bounds are unknown, and limits near a bound"
                            + " may be wrong. Add that file, or set the bounds yourself.");
            return parsed;
        }
        settings.whyNoPosterior().ifPresent(parsed::noPosterior);
        if (input != null && settings.burnIn().removed()) {
            parsed.revised("Post-processing has cut the burn-in, so it is not cut again.");
        }
        Map<String, Double> fixed = settings.fixedApartFrom(parameters);
        return parsed.sampler(settings.sampler())
                .priors(settings.priors())
                .fixed(fixed, settings.renamesOf(fixed.keySet()))
                .burnIn(settings.burnIn());
    }

    /**
     * Returns the temperature of the rows. Cobaya divides −ln P by it, but not the prior and χ² that add up to −ln P, so
     * their ratio shows it. The setting alone does not, since post-processing cools a run and keeps the setting.
     */
    private static double temperature(ChainFiles rows, List<Parameter> parameters, @Nullable CobayaSettings settings) {
        double setting = settings == null ? 1 : settings.temperature();
        List<String> names = parameters.stream().map(Parameter::name).toList();
        if ((settings != null && setting == 1) || !names.contains("minuslogprior") || !names.contains("chi2")) {
            return setting;
        }
        double[] tempered = rows.columns()[1];
        double[] prior = rows.columns()[ChainFiles.LEADING_COLUMNS + names.indexOf("minuslogprior")];
        double[] chiSquared = rows.columns()[ChainFiles.LEADING_COLUMNS + names.indexOf("chi2")];
        double[] ratios = IntStream.range(0, Math.min(tempered.length, ROWS_FOR_TEMPERATURE))
                .mapToDouble(row -> (prior[row] + chiSquared[row] / 2) / tempered[row])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (ratios.length < 2
                || !(ratios[ratios.length / 4] > 0)
                || ratios[3 * ratios.length / 4] / ratios[ratios.length / 4] > 1 + TOLERANCE) {
            return setting;
        }
        double ratio = ratios[ratios.length / 2];
        return DoubleStream.of(1, setting)
                .filter(round -> Math.abs(ratio / round - 1) < TOLERANCE)
                .findFirst()
                .orElse(Double.parseDouble(String.format(Locale.ROOT, "%.4g", ratio)));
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
