package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ParallelReads;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.TextSizeEstimator;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.WeightRules;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The rows of chain files whose columns are the weight, a measure of the posterior, and the parameters.
 *
 * @param files the files that had rows
 * @param comments the comments of each file
 */
public record ChainFiles(List<InputFile> files, double[][] columns, int[] lengths, List<List<CommentLine>> comments) {
    public static final int LEADING_COLUMNS = 2;
    /** The names of those two columns, by which a user corrects them. */
    public static final String WEIGHT = "weight";

    public static final String FIT = "minuslogpost";
    public static final String REPAIR = "Repair or remove the line.";

    /**
     * Reads the chains in parallel.
     *
     * @param weightAdvice what to do about an invalid weight; null if the first column may be something else
     */
    public static ChainFiles read(
            List<InputFile> files, @Nullable String weightAdvice, HeapBudget budget, List<String> warnings) {
        var estimator = TextSizeEstimator.ofRun(files, budget);
        NumberRows.Check check = (line, row) -> {
            if (row.length <= LEADING_COLUMNS) {
                throw line.error("a row needs a weight, minus the log-posterior and at least one parameter, but has"
                        + " only " + Numbers.count(row.length, "value") + ". " + REPAIR);
            }
            if (weightAdvice != null && !WeightRules.isValid(row[0])) {
                var cells = new CellSplitter(CellSplitter.WHITE_SPACE);
                cells.split(line);
                throw WeightRules.invalid(line, cells.text(0), weightAdvice);
            }
        };
        List<InputFile> filled = new ArrayList<>();
        List<ColumnStore> stores = new ArrayList<>();
        List<List<CommentLine>> comments = new ArrayList<>();
        for (NumberRows chain : ParallelReads.read(files, file -> NumberRows.scan(file, estimator, true, check))) {
            warnings.addAll(chain.warnings());
            ColumnStore rows = chain.store();
            if (rows == null) {
                warnings.add(ReaderMessages.stillEmpty(chain.file()));
                continue;
            }
            filled.add(chain.file());
            stores.add(rows);
            comments.add(chain.comments());
            if (rows.width() != stores.get(0).width()) {
                throw new BadInputException(chain.file().name() + " has " + rows.width() + " columns, but "
                        + filled.get(0).name() + " has " + stores.get(0).width() + ". " + ReaderMessages.SAME_COLUMNS);
            }
        }
        if (stores.isEmpty()) {
            throw ReaderMessages.noRows(files);
        }
        int[] lengths = stores.stream().mapToInt(ColumnStore::rows).toArray();
        return new ChainFiles(filled, ColumnStore.join(stores), lengths, comments);
    }

    public int parameterCount() {
        return columns.length - LEADING_COLUMNS;
    }

    /**
     * Returns the rows as a run.
     *
     * @param second the role of the second column
     */
    public ParsedRun parsed(Format format, ColumnRole second, List<Parameter> parameters) {
        return new ParsedRun(format, files, described(second, parameters), lengths);
    }

    /** Returns the columns with their roles. */
    public List<ParsedColumn> described(ColumnRole second, List<Parameter> parameters) {
        List<ParsedColumn> all = new ArrayList<>(List.of(
                ParsedColumn.of(WEIGHT, ColumnRole.WEIGHT, columns[0]),
                ParsedColumn.of(second == ColumnRole.CHI_SQUARED ? "-2lnL" : FIT, second, columns[1])));
        for (int index = 0; index < parameters.size(); index++) {
            all.add(ParsedColumn.of(parameters.get(index), columns[LEADING_COLUMNS + index]));
        }
        return all;
    }
}
