package org.isopleth.formats;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Numbers;
import org.isopleth.samples.Parameter;

/**
 * The rows of chain files whose columns are the weight, a measure of the posterior, and the parameters.
 *
 * @param files those that had rows
 * @param comments those of each file
 */
record ChainFiles(List<InputFile> files, double[][] columns, int[] lengths, List<List<Comment>> comments) {
    static final int LEADING_COLUMNS = 2;
    static final String REPAIR = "Repair or remove the line.";

    /** {@code weightAdvice} says what to do about a weight that cannot be one. */
    static ChainFiles read(List<InputFile> files, String weightAdvice, HeapBudget budget, List<String> warnings) {
        var gauge = TextGauge.ofRun(files, budget);
        NumberRows.Check check = (line, row) -> {
            if (row.length <= LEADING_COLUMNS) {
                throw line.fault("a row needs a weight, minus the log-posterior and at least one parameter, but has"
                        + " only " + Numbers.count(row.length, "value") + ". " + REPAIR);
            }
            if (!Weights.isValid(row[0])) {
                var cells = new Cells(Cells.WHITE_SPACE);
                cells.split(line);
                throw Weights.invalid(line, cells.text(0), weightAdvice);
            }
        };
        List<InputFile> filled = new ArrayList<>();
        List<ColumnStore> stores = new ArrayList<>();
        List<List<Comment>> comments = new ArrayList<>();
        for (NumberRows chain : Parallel.read(files, file -> NumberRows.scan(file, gauge, true, check))) {
            warnings.addAll(chain.warnings());
            ColumnStore rows = chain.store();
            if (rows == null) {
                warnings.add(Messages.stillEmpty(chain.file()));
                continue;
            }
            filled.add(chain.file());
            stores.add(rows);
            comments.add(chain.comments());
            if (rows.width() != stores.get(0).width()) {
                throw new BadInputException(chain.file().name() + " has " + rows.width() + " columns, but "
                        + filled.get(0).name() + " has " + stores.get(0).width() + ". " + Messages.SAME_COLUMNS);
            }
        }
        if (stores.isEmpty()) {
            throw Messages.noRows(files);
        }
        int[] lengths = stores.stream().mapToInt(ColumnStore::rows).toArray();
        return new ChainFiles(filled, ColumnStore.join(stores), lengths, comments);
    }

    static String describe(List<InputFile> files) {
        return files.get(0).name()
                + (files.size() == 1 ? "" : " and " + Numbers.count(files.size() - 1L, "other chain"));
    }

    int parameterCount() {
        return columns.length - LEADING_COLUMNS;
    }

    /** @param second what the second column holds */
    Draft draft(Format format, ColumnRole second, List<Parameter> parameters) {
        List<Column> all = new ArrayList<>(List.of(
                Column.of("weight", ColumnRole.WEIGHT, columns[0]),
                Column.of(second == ColumnRole.CHI_SQUARED ? "-2lnL" : "minuslogpost", second, columns[1])));
        for (int index = 0; index < parameters.size(); index++) {
            all.add(Column.of(parameters.get(index), columns[LEADING_COLUMNS + index]));
        }
        return new Draft(format, files, all, lengths);
    }
}
