package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.TextSizeEstimator;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.table.ChainFiles;
import org.isopleth.formats.table.NumberRows;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;

/**
 * Reads the CODA files of JAGS and BUGS, in which the variables lie one below another.
 *
 * @param indexes one for each chain; they are often the same file
 */
public record CodaReader(List<InputFile> chains, List<InputFile> indexes) implements RunReader {
    public static final Format FORMAT = new Format(
            "coda",
            "CODA",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByFileNames(CodaReader::recognise),
            new RecognitionRule.SharedCompanion(name -> name.matches("(?i).*index\\.txt")));

    private static final Pattern CHAIN = Pattern.compile("(?i)(.*?)(?:(?:chain)?\\d+\\.txt|\\d*\\.out)");
    private static final Pattern BLOCK = Pattern.compile("(\\S.*?)\\s+(\\d{1,9})\\s+(\\d{1,9})");

    /** The lines of one variable. {@code first} is counted from 0, and {@code end} is one past the last. */
    private record Block(String name, int first, int end) {}

    private static Optional<RunCandidate> recognise(InputFile file, FileListing listing) {
        Matcher chain = CHAIN.matcher(file.plainName());
        if (!chain.matches()) {
            return Optional.empty();
        }
        String root = chain.group(1);
        Function<InputFile, Optional<InputFile>> indexOf = other -> Optional.ofNullable(
                listing.first(other.stem() + ".ind", root + "index.txt", root + "Index.txt", root + ".ind"));
        if (indexOf.apply(file).filter(CodaReader::isIndex).isEmpty()) {
            if (InputFile.lastPart(file.plainName()).startsWith("CODAchain")) {
                throw new BadInputException(file.name() + " is a CODA chain, which cannot be read without the names in "
                        + root + "index.txt. Add that file.");
            }
            return Optional.empty();
        }
        List<InputFile> chains = listing.beside(file, other -> {
            Matcher sibling = CHAIN.matcher(other.plainName());
            return sibling.matches()
                    && sibling.group(1).equals(root)
                    && other.extension().equals(file.extension())
                    && indexOf.apply(other).isPresent();
        });
        var reader = new CodaReader(
                chains,
                chains.stream().flatMap(other -> indexOf.apply(other).stream()).toList());
        String name = InputFile.lastPart(root).replaceFirst("(?i)(coda)?[-_.]*$", "");
        return Optional.of(
                RunCandidate.atFile(root, reader).named(name.isEmpty() ? listing.nameOf(file.folder()) : name));
    }

    private static boolean isIndex(InputFile file) {
        return BLOCK.matcher(Preamble.of(file).firstLine()).matches()
                || file.extension().equals("ind")
                || file.stem().contains("CODA");
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<InputFile> companions() {
        return indexes.stream().distinct().toList();
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        budget.estimateBy(this::size, 3); // Each is read with its iteration, and then copied.
        List<String> names = blocksOf(indexes.get(0)).stream().map(Block::name).toList();
        List<InputFile> filled = new ArrayList<>();
        List<double[][]> tables = new ArrayList<>();
        for (int chain = 0; chain < chains.size(); chain++) {
            List<Block> blocks = blocksOf(indexes.get(chain));
            if (!blocks.stream().map(Block::name).toList().equals(names)) {
                throw new BadInputException(indexes.get(chain).name() + " has other variables than "
                        + indexes.get(0).name() + ". " + ReaderMessages.SAME_COLUMNS);
            }
            double[][] lines = linesOf(chains.get(chain), budget);
            if (lines.length == 0) {
                warnings.add(ReaderMessages.stillEmpty(chains.get(chain)));
            } else {
                filled.add(chains.get(chain));
                tables.add(byIteration(lines, blocks, chain, budget));
            }
        }
        if (tables.isEmpty()) {
            throw ReaderMessages.noRows(chains);
        }
        List<ParsedColumn> columns = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            int variable = index;
            double[] values = tables.stream()
                    .flatMapToDouble(table -> Arrays.stream(table[variable]))
                    .toArray();
            ParsedColumn column = ParsedColumn.of(names.get(index), ColumnRole.PARAMETER, values);
            if (column.name().equals("deviance")) {
                columns.add(column.described(Parameter::asDerived));
                columns.add(ParsedColumn.of("-2lnL", ColumnRole.CHI_SQUARED, values.clone()));
            } else {
                columns.add(column);
            }
        }
        return new ParsedRun(
                        format(),
                        filled,
                        columns,
                        tables.stream().mapToInt(table -> table[0].length).toArray())
                .sampler(SamplerKind.MCMC);
    }

    private HeapBudget.Size size() {
        return indexes.stream().map(CodaReader::sizeOfChain).reduce(HeapBudget.Size.NONE, HeapBudget.Size::above);
    }

    private static HeapBudget.Size sizeOfChain(InputFile index) {
        return blocksOf(index).stream()
                .map(block -> block.end() - block.first())
                .map(length -> new HeapBudget.Size(length, length))
                .reduce(HeapBudget.Size.NONE, HeapBudget.Size::beside);
    }

    private static List<Block> blocksOf(InputFile index) {
        List<Block> blocks = new ArrayList<>();
        List<String> lines = LineScanner.ofCompanion(index);
        for (int line = 0; line < lines.size(); line++) {
            String text = NamesFile.withoutComment(lines.get(line));
            Matcher block = BLOCK.matcher(text);
            int first = block.matches() ? Integer.parseInt(block.group(2)) : 0;
            if (first >= 1 && Integer.parseInt(block.group(3)) >= first) {
                blocks.add(new Block(block.group(1), first - 1, Integer.parseInt(block.group(3))));
            } else if (!text.isEmpty()) {
                throw BadInputException.at(
                        index.name(),
                        line + 1L,
                        "a name, its first line and its last line were expected. Repair the line.");
            }
        }
        if (blocks.isEmpty()) {
            throw new BadInputException(index.name() + " names no variable. Monitor one, and write the files again.");
        }
        InputSizeLimits.checkColumns(index.name(), blocks.size());
        return blocks;
    }

    /**
     * Reads a chain's lines. A last line with no line end is kept, since CODA files are written at the end of a run and
     * are often pasted.
     */
    private static double[][] linesOf(InputFile chain, HeapBudget budget) {
        return NumberRows.scan(chain, TextSizeEstimator.ofPart(chain, budget), false, (line, row) -> {
                    if (row.length != 2 || row[0] != Math.rint(row[0])) {
                        throw line.error("an iteration and a value were expected. " + ChainFiles.REPAIR);
                    }
                })
                .columns();
    }

    /**
     * Returns a row for each iteration that any variable has. A variable that was not monitored at that iteration is
     * NaN.
     */
    private double[][] byIteration(double[][] lines, List<Block> blocks, int chain, HeapBudget budget) {
        String file = chains.get(chain).name();
        int expected = blocks.stream().mapToInt(Block::end).max().orElseThrow();
        if (lines[0].length != expected) {
            throw new BadInputException(file + " has " + Numbers.count(lines[0].length, "line") + ", but "
                    + indexes.get(chain).name() + " describes " + expected
                    + ". Check that the file is whole, and that both are from one run.");
        }
        double[] sorted = Arrays.stream(lines[0]).sorted().toArray();
        double[] iterations = IntStream.range(0, sorted.length)
                .filter(index -> index == 0 || sorted[index] != sorted[index - 1])
                .mapToDouble(index -> sorted[index])
                .toArray();
        budget.take((long) blocks.size() * iterations.length);
        double[][] table = new double[blocks.size()][iterations.length];
        for (int variable = 0; variable < table.length; variable++) {
            Block block = blocks.get(variable);
            Arrays.fill(table[variable], Double.NaN);
            for (int line = block.first(); line < block.end(); line++) {
                if (line > block.first() && lines[0][line] <= lines[0][line - 1]) {
                    throw BadInputException.at(
                            file,
                            line + 1L,
                            "the iterations start again within " + ReaderMessages.quote(block.name()) + ". Check that "
                                    + indexes.get(chain).name() + " is from this run.");
                }
                table[variable][Math.max(0, Arrays.binarySearch(iterations, lines[0][line]))] = lines[1][line];
            }
        }
        return table;
    }
}
