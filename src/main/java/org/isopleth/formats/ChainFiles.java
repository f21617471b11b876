package org.isopleth.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.jspecify.annotations.Nullable;

/**
 * The rows of chain files whose columns are the weight, −lnP and the parameters.
 *
 * @param files those that had rows
 */
record ChainFiles(List<InputFile> files, double[][] columns, int[] lengths) {
    static final int LEADING_COLUMNS = 2;

    private record Chain(InputFile file, @Nullable ColumnStore rows, List<String> warnings) {}

    /** Reads the files in parallel. {@code weightAdvice} says what to do about a weight that cannot be one. */
    static ChainFiles read(List<InputFile> files, String weightAdvice, List<String> warnings) {
        List<InputFile> filled = new ArrayList<>();
        List<ColumnStore> stores = new ArrayList<>();
        for (Chain chain : scanAll(files, weightAdvice)) {
            warnings.addAll(chain.warnings());
            ColumnStore rows = chain.rows();
            if (rows == null) {
                warnings.add(chain.file().name() + " has no samples yet, and was skipped.");
                continue;
            }
            filled.add(chain.file());
            stores.add(rows);
            if (rows.width() != stores.get(0).width()) {
                throw new BadInputException(chain.file().name() + " has " + rows.width() + " columns, but "
                        + filled.get(0).name() + " has " + stores.get(0).width()
                        + ". The chains of a run need the same columns: move or rename the one that does not belong.");
            }
        }
        if (stores.isEmpty()) {
            throw new BadInputException(
                    describe(files) + ": there is no complete row of samples. If the sampler is running, wait for it.");
        }
        int[] lengths = stores.stream().mapToInt(ColumnStore::rows).toArray();
        double[][] columns = ColumnStore.join(stores);
        Weights.requireSome(columns[0], describe(filled));
        return new ChainFiles(filled, columns, lengths);
    }

    static String describe(List<InputFile> files) {
        return files.get(0).name()
                + (files.size() == 1 ? "" : " and " + Messages.count(files.size() - 1L, "other chain"));
    }

    private static Chain[] scanAll(List<InputFile> files, String weightAdvice) {
        var budget = new HeapBudget();
        Chain[] chains = new Chain[files.size()];
        BadInputException[] faults = new BadInputException[files.size()];
        IntStream.range(0, chains.length).parallel().forEach(index -> {
            try {
                chains[index] = scan(files.get(index), budget, weightAdvice);
            } catch (BadInputException fault) {
                faults[index] = fault;
            }
        });
        // The fault of the first file is reported, not that of the fastest thread.
        for (BadInputException fault : faults) {
            if (fault != null) {
                throw fault;
            }
        }
        return chains;
    }

    private static Chain scan(InputFile file, HeapBudget budget, String weightAdvice) {
        var cells = new Cells(Cells.WHITE_SPACE);
        var parser = new NumberParser(false);
        ColumnStore rows = null;
        double[] row = {};
        try (var lines = new Lines(file)) {
            while (lines.next()) {
                if (lines.isComment()) {
                    continue;
                }
                cells.split(lines);
                if (cells.count() == 0) {
                    continue;
                }
                if (!lines.isTerminated()) {
                    return new Chain(file, rows, List.of(Messages.halfWritten(file.name(), lines.number())));
                }
                if (rows == null) {
                    row = new double[cells.count()];
                    rows = new ColumnStore(file.name(), row.length, budget);
                }
                parseRow(lines, cells, parser, row);
                if (!Weights.isValid(row[0])) {
                    throw Weights.invalid(lines, cells.text(0), weightAdvice);
                }
                rows.add(row);
            }
        }
        return new Chain(file, rows, List.of());
    }

    private static void parseRow(Lines line, Cells cells, NumberParser parser, double[] row) {
        if (cells.count() != row.length) {
            throw line.fault("the line has " + Messages.count(cells.count(), "value") + ", but the rows above have "
                    + row.length + ". Repair or remove the line that is wrong.");
        }
        for (int column = 0; column < row.length; column++) {
            if (cells.parse(column, parser) == NumberParser.Kind.TEXT) {
                throw line.fault(Messages.quote(cells.text(column)) + " in column " + (column + 1)
                        + " is not a number. Repair the line, or start it with # to skip it.");
            }
            row[column] = parser.value();
        }
        if (row.length <= LEADING_COLUMNS) {
            throw line.fault("a row needs a weight, minus the log-posterior and at least one parameter, but has only "
                    + Messages.count(row.length, "value") + ". Repair or remove the line.");
        }
    }

    int parameterCount() {
        return columns.length - LEADING_COLUMNS;
    }

    SamplerKind guessSampler(List<String> warnings) {
        return files.size() > 1
                ? SamplerKind.MCMC
                : RowOrder.sampler(files.get(0).name(), columns[0], columns[1], warnings);
    }

    Samples toSamples(List<Parameter> parameters, SamplerKind sampler) {
        double[][] values = Arrays.copyOfRange(columns, LEADING_COLUMNS, columns.length);
        return new Samples(parameters, values, columns[0], columns[1], lengths, sampler);
    }
}
