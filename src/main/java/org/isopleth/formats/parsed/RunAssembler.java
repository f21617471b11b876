package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PointwiseColumns;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.jspecify.annotations.Nullable;

/** Makes samples of columns by their roles, in the same way for every format. */
final class RunAssembler {
    private final String source;
    private final ReadingCorrections corrections;
    private final List<String> warnings;
    private final List<ParsedColumn> columns = new ArrayList<>();
    private int rows;

    RunAssembler(String source, List<ParsedColumn> read, ReadingCorrections corrections, List<String> warnings) {
        this.source = source;
        this.corrections = corrections;
        this.warnings = warnings;
        InputSizeLimits.checkColumns(source, read.size());
        for (ParsedColumn column : ParameterRules.withUniqueNames(read, source, warnings)) {
            ColumnRole role = corrections.applyTo(column.name(), column.role());
            boolean isParameter = role == ColumnRole.PARAMETER;
            columns.add(
                    column.as(role).described(parameter -> isParameter ? parameter.withBookkeeping(false) : parameter));
        }
        for (String name : corrections.columns()) {
            if (columns.stream().noneMatch(column -> column.name().equals(name))) {
                warnings.add(source + " has no column " + ReaderMessages.quote(name) + ", so the setting "
                        + ReadingCorrections.columnKey(name) + " does nothing.");
            }
        }
        if (all(ColumnRole.PARAMETER).isEmpty()) {
            throw new BadInputException(source + " has no parameter: each column is text, an index, a weight or other"
                    + " bookkeeping. Rename any that is a parameter.");
        }
        rows = columns.get(0).values().length;
    }

    List<ParsedColumn> columns() {
        return columns;
    }

    List<ParsedColumn> all(ColumnRole role) {
        return columns.stream().filter(column -> column.role() == role).toList();
    }

    /**
     * Gathers the rows by chain, in place, and leaves out those that must not count.
     *
     * @param hasOnlyNames whether nothing but their names says which columns are parameters
     */
    ChainRows arrange(int[] chainLengths, boolean hasOnlyNames, ReadingRemarks remarks) {
        all(ColumnRole.WEIGHT)
                .forEach(column -> require(column, WeightRules::isValid, "a weight must be finite and 0 or more"));
        all(ColumnRole.LOG_WEIGHT)
                .forEach(column -> require(
                        column, value -> value < Double.POSITIVE_INFINITY, "a log-weight must be a number or -inf"));
        ChainSplit split = split(chainLengths);
        columns.stream().map(ParsedColumn::values).distinct().forEach(split::gather);
        var chains = new ChainRows(source, columns, split.lengths(), remarks, warnings);
        if (!areChainsGiven()) {
            chains.splitJoinedChains();
        }
        chains.dropRepeatedRows();
        if (hasOnlyNames) {
            chains.dropUnfilledRows();
            chains.findWeights(corrections);
            chains.dropSpentWeights(corrections);
            chains.findBookkeeping(corrections);
            chains.dropHotChains();
            chains.warnOfRepeatedDraws();
        }
        rows = columns.get(0).values().length;
        return chains;
    }

    private boolean areChainsGiven() {
        return corrections.chainCount().isPresent() || !all(ColumnRole.CHAIN).isEmpty();
    }

    /**
     * Returns the samples of the rows as they are arranged. They are of a Markov chain until they are given another kind.
     *
     * @param mayHaveBurnIn whether to split the chains further where ln P shows that one starts again
     */
    Samples samples(ChainRows chains, boolean mayHaveBurnIn) {
        double[] minusLogPosterior = minusLogPosterior();
        if (mayHaveBurnIn && minusLogPosterior != null && !areChainsGiven()) {
            chains.splitRestartedChains(minusLogPosterior);
        }
        Stream<ParsedColumn> prior = logPrior(minusLogPosterior).stream()
                .filter(values ->
                        columns.stream().noneMatch(other -> other.name().equals(Parameter.LOG_PRIOR.name())))
                .map(values -> ParsedColumn.of(Parameter.LOG_PRIOR, values));
        List<ParsedColumn> plottable = Stream.concat(
                        columns.stream()
                                .filter(column -> column.role() == ColumnRole.PARAMETER
                                        || column.parameter().bookkeeping()),
                        prior)
                .toList();
        return new Samples(
                plottable.stream()
                        .map(ParsedColumn::parameter)
                        .map(parameter -> PointwiseColumns.isPointwise(parameter) ? parameter.asDerived() : parameter)
                        .toList(),
                plottable.stream().map(ParsedColumn::values).toArray(double[][]::new),
                weights(),
                minusLogPosterior,
                chains.lengths(),
                SamplerKind.MCMC);
    }

    /** Returns ln of the prior, if it has a column or if both ln P and ln L have one. */
    private Optional<double[]> logPrior(double @Nullable [] minusLogPosterior) {
        Optional<double[]> stated =
                all(ColumnRole.LOG_PRIOR).stream().findFirst().map(ParsedColumn::values);
        if (stated.isPresent()
                || minusLogPosterior == null
                || (all(ColumnRole.LOG_POSTERIOR).isEmpty()
                        && all(ColumnRole.MINUS_LOG_POSTERIOR).isEmpty())) {
            return stated;
        }
        return all(ColumnRole.LOG_LIKELIHOOD).stream()
                .findFirst()
                .map(likelihood -> IntStream.range(0, rows)
                        .mapToDouble(row -> -minusLogPosterior[row] - likelihood.values()[row])
                        .toArray());
    }

    private ChainSplit split(int[] chainLengths) {
        List<ParsedColumn> keys = all(ColumnRole.CHAIN);
        for (ParsedColumn key : keys) {
            require(key, value -> value == Math.rint(value), "a chain number must be whole");
        }
        ChainSplit found = ChainSplit.by(keys.stream().map(ParsedColumn::values).toList(), chainLengths);
        int count = corrections.chainCount().orElse(found.lengths().length);
        if (count == found.lengths().length) {
            return found;
        }
        if (count > 1 && found.lengths().length > 1) {
            throw new BadInputException(
                    source + ": the run already has " + found.lengths().length + " chains, so it cannot be cut into "
                            + count + ". Clear that setting, or make it 1 to join them.");
        }
        if (count > rows || (rows % count != 0 && !corrections.chainsAreInterleaved())) {
            throw new BadInputException(source + " has " + Numbers.count(rows, "row") + ", which do not make " + count
                    + " chains of equal length. Check the number of chains.");
        }
        double[] chainOfRow = new double[rows];
        Arrays.setAll(chainOfRow, row -> corrections.chainsAreInterleaved() ? row % count : row / (rows / count));
        return count == 1 ? found.joined() : ChainSplit.by(List.<double[]>of(chainOfRow), new int[] {rows});
    }

    /**
     * Returns the product of all the weight columns, as is needed when an importance sampler reweights weighted
     * samples.
     */
    private double[] weights() {
        List<ParsedColumn> plain = all(ColumnRole.WEIGHT);
        List<ParsedColumn> logarithms = all(ColumnRole.LOG_WEIGHT);
        double[] weights;
        if (plain.size() == 1 && logarithms.isEmpty()) {
            weights = plain.get(0).values();
        } else if (plain.isEmpty() && logarithms.isEmpty()) {
            weights = new double[rows];
            Arrays.fill(weights, 1);
        } else {
            double[] sum = new double[rows];
            for (ParsedColumn column : logarithms) {
                Arrays.setAll(sum, row -> sum[row] + column.values()[row]);
            }
            plain.forEach(column -> Arrays.setAll(sum, row -> sum[row] + Math.log(column.values()[row])));
            weights = WeightRules.fromLogs(sum);
        }
        WeightRules.requireSome(weights, source);
        return weights;
    }

    private void require(ParsedColumn column, DoublePredicate isValid, String rule) {
        for (int row = 0; row < rows; row++) {
            if (!isValid.test(column.values()[row])) {
                throw new BadInputException(source + ": row " + (row + 1) + " of the column "
                        + ReaderMessages.quote(column.name()) + " is " + Numbers.brief(column.values()[row], 6)
                        + ", but "
                        + rule + ". Repair it, or use another column.");
            }
        }
    }

    /**
     * Returns −ln P from a column that holds all of it, or else from the likelihood and any prior. It is null if there
     * is neither.
     */
    private double @Nullable [] minusLogPosterior() {
        Optional<ParsedColumn> main = Stream.of(
                        ColumnRole.MINUS_LOG_POSTERIOR,
                        ColumnRole.LOG_POSTERIOR,
                        ColumnRole.CHI_SQUARED,
                        ColumnRole.LOG_LIKELIHOOD)
                .flatMap(role -> all(role).stream())
                .findFirst();
        if (main.isEmpty()) {
            return null;
        }
        ColumnRole role = main.get().role();
        double factor = role == ColumnRole.MINUS_LOG_POSTERIOR ? 1 : role == ColumnRole.CHI_SQUARED ? 0.5 : -1;
        double[] minusLogPosterior = main.get().values().clone();
        for (int row = 0; row < rows && factor != 1; row++) {
            minusLogPosterior[row] *= factor;
        }
        if (role == ColumnRole.CHI_SQUARED || role == ColumnRole.LOG_LIKELIHOOD) {
            all(ColumnRole.LOG_PRIOR).stream()
                    .findFirst()
                    .ifPresent(prior ->
                            Arrays.setAll(minusLogPosterior, row -> minusLogPosterior[row] - prior.values()[row]));
        }
        return minusLogPosterior;
    }
}
