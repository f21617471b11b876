package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.NumberRows;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/**
 * Reads the coldest chain of PTMCMCSampler. The number in a file's name is its temperature, and not its place among chains.
 * A row has the parameters, ln P, ln L, and the rates at which steps and swaps were accepted.
 *
 * @param names the list of parameters that enterprise writes
 * @param priors its list of priors, with lines such as {@code gamma:Uniform(pmin=0, pmax=7)}
 */
public record PtmcmcReader(
        InputFile chain,
        @Nullable InputFile names,
        @Nullable InputFile priors) implements RunReader {
    private static final String NAMES = "pars.txt";
    private static final String PRIORS = "priors.txt";

    public static final Format FORMAT = new Format(
            "ptmcmc",
            "PTMCMCSampler",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED,
            Format.RowLayout.BARE_CHAIN,
            new RecognitionRule.ByFileNames(PtmcmcReader::recognise),
            new RecognitionRule.SharedCompanion(NAMES::equals));

    private static final Pattern CHAIN = Pattern.compile("chain_(\\d+(?:\\.\\d+)?|hot)\\.txt");
    private static final Pattern SIDE_FILE = Pattern.compile("(jumps|.*_jump|priors|runtime_info)\\.txt|cov\\.npy");
    private static final Pattern PRIOR = Pattern.compile("(.+):\\w+\\(.*pmin=([^,)]+).*pmax=([^,)]+).*");

    /** The columns after the parameters. A run that switches between two models has four or five more. */
    private static final int RECORDS = 4;

    private static final List<Integer> RECORDS_WITH_MODELS = List.of(RECORDS, 8, 9);
    private static final int ROWS_SEEN = 6;

    /** The fraction that pulsar timing analyses usually cut. */
    private static final double BURN_IN = 0.25;

    private static Optional<RunCandidate> recognise(InputFile file, FileListing listing) {
        String folder = file.folder();
        if (Double.isNaN(temperatureOf(file)) || listing.has(folder + "chain.paramnames")) {
            return Optional.empty();
        }
        InputFile coldest = listing.beside(file, other -> !Double.isNaN(temperatureOf(other))).stream()
                .min(Comparator.comparingDouble(PtmcmcReader::temperatureOf))
                .orElse(file);
        boolean hasOwnFiles = listing.has(folder + NAMES) || listing.has(folder + "jumps.txt");
        if (!endsInRates(coldest, hasOwnFiles)) {
            return Optional.empty();
        }
        Stream<String> others = listing.in(folder).stream()
                .filter(other -> !Double.isNaN(temperatureOf(other))
                        || SIDE_FILE
                                .matcher(InputFile.lastPart(other.plainName()))
                                .matches())
                .map(InputFile::plainName);
        var reader = new PtmcmcReader(coldest, listing.get(folder + NAMES), listing.get(folder + PRIORS));
        return Optional.of(RunCandidate.atFile(folder + "chain", reader)
                .named(listing.nameOf(folder))
                .withByProducts(others.toList()));
    }

    /** Returns the temperature in the name of a chain, or NaN for any other file. The hottest chain samples the prior. */
    private static double temperatureOf(InputFile file) {
        Matcher name = CHAIN.matcher(InputFile.lastPart(file.plainName()));
        return !name.matches()
                ? Double.NaN
                : name.group(1).equals("hot") ? Double.POSITIVE_INFINITY : Double.parseDouble(name.group(1));
    }

    /**
     * Returns whether the first rows end in two rates. Without the sampler's other files, they must also be equal from row to
     * row, as they are when a block of rows is written at once.
     */
    private static boolean endsInRates(InputFile chain, boolean hasOwnFiles) {
        List<List<Double>> ends = new ArrayList<>();
        try (var lines = new LineScanner(chain)) {
            while (ends.size() < ROWS_SEEN && lines.next() && lines.isTerminated()) {
                String[] cells = lines.text().strip().split(hasOwnFiles ? "\\s+" : "\t");
                if (cells.length <= RECORDS) {
                    return false;
                }
                ends.add(List.of(
                        NumberParser.valueOf(cells[cells.length - 2]), NumberParser.valueOf(cells[cells.length - 1])));
            }
        }
        return !ends.isEmpty()
                && ends.stream().flatMap(List::stream).allMatch(rate -> rate >= 0 && rate <= 1)
                && (hasOwnFiles
                        || (ends.size() == ROWS_SEEN
                                && ends.stream().skip(1).distinct().count() == 1
                                && ends.get(1).get(0) > 0));
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<InputFile> chains() {
        return List.of(chain);
    }

    @Override
    public List<InputFile> companions() {
        return RunReader.present(names, priors);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        double[][] values = NumberRows.columnsOf(chain, RECORDS + 1, budget, warnings);
        if (values.length == 0) {
            throw ReaderMessages.noRows(chains());
        }
        List<Parameter> parameters = parameters(values.length, warnings);
        List<ParsedColumn> columns = new ArrayList<>();
        parameters.forEach(parameter -> columns.add(ParsedColumn.of(parameter, values[columns.size()])));
        // An odd number of records starts with the inverse temperature.
        int fit = parameters.size() + (values.length - parameters.size()) % 2;
        columns.add(ParsedColumn.of(Parameter.named("lnpost"), values[fit]).asBookkeeping(ColumnRole.LOG_POSTERIOR));
        columns.add(
                ParsedColumn.of(Parameter.named("lnlike"), values[fit + 1]).asBookkeeping(ColumnRole.LOG_LIKELIHOOD));
        columns.add(ParsedColumn.of(Parameter.named("chain_accept"), values[values.length - 2])
                .asBookkeeping(ColumnRole.UNUSED));
        columns.add(ParsedColumn.of(Parameter.named("pt_chain_accept"), values[values.length - 1])
                .asBookkeeping(ColumnRole.UNUSED));
        var advice = new Run.BurnInAdvice(
                BURN_IN, List.of(), "The chain begins at its initial point, and the files do not mark the burn-in.");
        ParsedRun parsed = new ParsedRun(FORMAT, chains(), columns, values[0].length)
                .sampler(SamplerKind.MCMC)
                .burnIn(Run.StoredBurnIn.advising(advice))
                .note("Only the coldest chain is read, since hotter ones do not sample the posterior.")
                .revised(
                        "The chain is PTMCMCSampler's, and has no weights. Its first two parameters were taken as a weight and −ln P, so its earlier limits were wrong.");
        return temperatureOf(chain) == 1
                ? parsed
                : parsed.noPosterior(
                        chain.name()
                                + " is one of PTMCMCSampler's hot chains, which do not sample the posterior. Open chain_1.txt or chain_1.0.txt.");
    }

    private List<Parameter> parameters(int columns, List<String> warnings) {
        if (names == null) {
            warnings.add(chain.name()
                    + " was taken as a chain of PTMCMCSampler, whose last four columns are not parameters. There is no "
                    + NAMES + ", so the others are param1, param2, ...");
            return ParameterRules.unnamed(columns - RECORDS);
        }
        List<String> listed = LineScanner.ofCompanion(names).stream()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        if (!RECORDS_WITH_MODELS.contains(columns - listed.size())) {
            throw ReaderMessages.wrongNameCount(names, listed.size(), chain, columns - RECORDS);
        }
        Map<String, Matcher> bounds = new HashMap<>();
        for (String line : priors == null ? List.<String>of() : LineScanner.ofCompanion(priors)) {
            Matcher prior = PRIOR.matcher(line.strip());
            if (prior.matches()) {
                bounds.put(prior.group(1), prior);
            }
        }
        return listed.stream().map(name -> bounded(name, bounds)).toList();
    }

    /** The elements of a vector are named with a number at the end, and share one prior. */
    private static Parameter bounded(String name, Map<String, Matcher> bounds) {
        Matcher prior = bounds.getOrDefault(name, bounds.get(name.replaceFirst("_\\d+$", "")));
        return prior == null
                ? Parameter.named(name)
                : ParameterRules.bounded(
                        Parameter.named(name),
                        NumberParser.valueOf(prior.group(2).strip()),
                        NumberParser.valueOf(prior.group(3).strip()),
                        false);
    }
}
