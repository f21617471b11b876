package org.isopleth.formats.sampler;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.formats.table.CommentLine;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.jspecify.annotations.Nullable;

/** Reads a folder of MontePython chains. All are of one run, whatever their dates and lengths. */
public record MontePythonReader(
        List<InputFile> chains,
        @Nullable InputFile logParam,
        @Nullable InputFile names) implements RunReader {

    public static final Format FORMAT = new Format(
            "montepython",
            "MontePython",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED,
            Format.RowLayout.BARE_CHAIN,
            new RecognitionRule.ByFileNames(MontePythonReader::recognise),
            new RecognitionRule.SharedCompanion(LogParam.FILE::equals),
            new RecognitionRule.SiblingFile("NS", "", LogParam.FILE),
            new RecognitionRule.SiblingFile("PC", "", LogParam.FILE));

    private static final Pattern CHAIN = Pattern.compile("(.*_)_\\d+\\.txt");
    private static final Pattern DATED_CHAIN = Pattern.compile("\\d{4}-\\d\\d-\\d\\d_\\d+__\\d+\\.txt");

    /** The ending of the file into which MontePython converts the output of MultiNest or PolyChord. */
    private static final String NESTED_ENDING = "__accepted.txt";

    private static Optional<RunCandidate> recognise(InputFile file, FileListing listing) {
        InputFile logParam = listing.get(file.folder() + LogParam.FILE);
        Pattern chain = logParam == null ? DATED_CHAIN : CHAIN;
        Predicate<InputFile> isChain =
                other -> chain.matcher(InputFile.lastPart(other.plainName())).matches();
        if (logParam != null && file.plainName().endsWith(NESTED_ENDING)) {
            return Optional.of(RunCandidate.atFile(file.stem(), new MontePythonReader(List.of(file), logParam, null))
                    .withByProducts(List.of(file.plainName().replace(NESTED_ENDING, "__rejected.txt"))));
        }
        if (!isChain.test(file)) {
            return Optional.empty();
        }
        List<InputFile> chains = listing.beside(file, isChain);
        InputFile names = chains.stream()
                .map(other -> listing.get(CHAIN.matcher(other.plainName()).replaceFirst("$1") + ".paramnames"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        String root = CHAIN.matcher(chains.get(0).plainName()).replaceFirst("$1");
        return Optional.of(RunCandidate.atFile(root, new MontePythonReader(chains, logParam, names))
                .named(listing.nameOf(file.folder())));
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<InputFile> companions() {
        return RunReader.present(logParam, names);
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        ChainFiles rows = ChainFiles.read(chains, ChainFiles.REPAIR, budget, warnings);
        InputFile first = rows.files().get(0);
        List<Parameter> parameters = names == null
                ? ParameterRules.unnamed(rows.parameterCount())
                : NamesFile.read(names, rows.parameterCount(), first);
        boolean isNested = first.plainName().endsWith(NESTED_ENDING);
        if (logParam == null) {
            warnings.add("There is no log.param, so the prior bounds and the scale factors are unknown, and limits near"
                    + " a bound may be wrong. Add that file, or set the bounds yourself.");
            return parsed(rows, parameters, isNested);
        }
        LogParam log = LogParam.read(logParam);
        List<LogParam.Entry> entries = isNested ? log.inFileOrder() : log.columns();
        if (entries.size() != rows.parameterCount()) {
            throw ReaderMessages.wrongNameCount(logParam, entries.size(), first, rows.parameterCount());
        }
        List<Parameter> described = IntStream.range(0, entries.size())
                .mapToObj(index -> entries.get(index)
                        .describe(parameters.get(index).label(), rows.columns()[ChainFiles.LEADING_COLUMNS + index]))
                .toList();
        ParsedRun parsed = log.noteScales(parsed(rows, described, isNested).fixed(log.fixed(), Map.of()));
        List<String> moved = IntStream.range(0, entries.size())
                .filter(index -> !entries.get(index).equals(log.columns().get(index)))
                .mapToObj(index -> entries.get(index).name())
                .toList();
        if (!moved.isEmpty()) {
            parsed.revised(
                    "The columns follow log.param, with derived parameters in place. These names were on the wrong columns,"
                            + " so their earlier limits were wrong: " + ReaderMessages.quoteAll(moved) + ".");
        }
        if (isNested && first.folder().matches("(.*/)?mode_\\d+/")) {
            warnings.add(first.name() + " holds one mode of the run. For the whole posterior, open the folder NS.");
        }
        return parsed;
    }

    private ParsedRun parsed(ChainFiles rows, List<Parameter> parameters, boolean isNested) {
        return rows.parsed(format(), ColumnRole.MINUS_LOG_POSTERIOR, parameters)
                .sampler(isNested ? SamplerKind.NESTED : SamplerKind.MCMC)
                .burnIn(burnIn(rows));
    }

    /**
     * Returns the smallest burn-in, as a count or a fraction, that cuts every chain at or after its last change of
     * proposal.
     */
    private static Run.StoredBurnIn burnIn(ChainFiles rows) {
        List<Integer> updates = rows.comments().stream()
                .map(comments -> comments.stream()
                        .filter(comment -> comment.text().contains("update proposal"))
                        .mapToInt(CommentLine::rowsAbove)
                        .max()
                        .orElse(0))
                .toList();
        int[] lengths = rows.lengths();
        int count = Collections.max(updates);
        double fraction = IntStream.range(0, lengths.length)
                .mapToDouble(chain -> Math.ceil(100.0 * updates.get(chain) / lengths[chain]) / 100)
                .max()
                .orElse(0);
        boolean fractionCutsLess = fraction < 1
                && fraction * Arrays.stream(lengths).sum()
                        < Arrays.stream(lengths)
                                .map(length -> Math.min(length, count))
                                .sum();
        return count == 0
                ? Run.StoredBurnIn.NONE
                : Run.StoredBurnIn.advising(new Run.BurnInAdvice(
                        fractionCutsLess ? fraction : count,
                        updates,
                        "The proposal was still being tuned in up to " + Numbers.count(count, "row")
                                + " at the start of a chain. They are not Markovian, and MontePython's own analysis"
                                + " drops them."));
    }
}
