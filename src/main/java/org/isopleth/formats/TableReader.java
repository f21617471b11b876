package org.isopleth.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** Reads a delimited table with a row for each sample. */
record TableReader(InputFile file, TableLayout layout) implements RunReader {
    @Override
    public String format() {
        return "table";
    }

    @Override
    public List<InputFile> files() {
        return List.of(file);
    }

    @Override
    public Run read(String name, List<String> warnings) {
        warnOfMissingNames(warnings);
        var columns = new TableColumns(file.name(), withoutIndex(TableScanner.scan(file, layout, warnings)), warnings);
        List<Parameter> parameters = parameters(columns.all(ColumnRole.PARAMETER), warnings);
        double[][] values = columns.all(ColumnRole.PARAMETER).stream()
                .map(TableColumn::values)
                .toArray(double[][]::new);
        double[] weights = columns.weights();
        double[] minusLogPosterior = columns.minusLogPosterior();

        var chains = new ChainSplit(columns.all(ColumnRole.CHAIN), weights.length);
        chains.gather(weights);
        Arrays.stream(values).forEach(chains::gather);
        SamplerKind sampler = SamplerKind.MCMC;
        if (minusLogPosterior != null) {
            chains.gather(minusLogPosterior);
            if (chains.lengths().length == 1) {
                sampler = RowOrder.sampler(file.name(), weights, minusLogPosterior, warnings);
            }
        }
        var samples = new Samples(parameters, values, weights, minusLogPosterior, chains.lengths(), sampler);
        return new Run(name, format(), samples, Map.of(), Run.StoredBurnIn.NONE, warnings);
    }

    private void warnOfMissingNames(List<String> warnings) {
        if (layout.header() == TableLayout.Header.NONE || layout.header() == TableLayout.Header.NUMBERED) {
            warnings.add(file.name()
                    + (layout.header() == TableLayout.Header.NONE ? " has no header" : " has the header 0, 1, ...")
                    + ", so its columns were taken as parameters param1, param2, ..., and all rows as of equal weight."
                    + " If a column holds weights, give the file a header that names it \"weight\".");
        }
    }

    /** Drops an unnamed first column that labels the rows, as pandas and R write one. */
    private List<TableColumn> withoutIndex(List<TableColumn> columns) {
        TableColumn first = columns.get(0);
        if (!first.name().isEmpty() || columns.size() == 1) {
            return columns;
        }
        boolean isIndex = first.isText() || first.isWholeNumbers();
        if (layout.header() == TableLayout.Header.WITHOUT_INDEX && (!isIndex || first.hasRepeats())) {
            throw BadInputException.at(
                    file.name(),
                    layout.firstLine() - 1,
                    "the header has " + Messages.count(columns.size() - 1L, "name") + " for " + columns.size()
                            + " columns, and the first column does not number the rows. Add the missing name.");
        }
        return isIndex ? columns.subList(1, columns.size()) : columns;
    }

    private List<Parameter> parameters(List<TableColumn> columns, List<String> warnings) {
        if (columns.isEmpty()) {
            throw new BadInputException(
                    file.name() + " has no parameter: each column is text, an index, a weight or other bookkeeping."
                            + " Rename any that is a parameter.");
        }
        List<Parameter> parameters = new ArrayList<>();
        for (TableColumn column : columns) {
            Parameter parameter =
                    column.name().isEmpty() ? Parameters.unnamed(parameters.size()) : Parameter.named(column.name());
            if (column.name().isEmpty() && layout.header() == TableLayout.Header.COMPLETE) {
                warnings.add(file.name() + ": a column without a name was called " + parameter.name() + ".");
            }
            boolean isLatex = column.name().startsWith("$") && column.name().endsWith("$");
            parameters.add(isLatex ? parameter.withLabel(Parameters.label(column.name())) : parameter);
        }
        return Parameters.withUniqueNames(parameters, file.name(), warnings);
    }
}
