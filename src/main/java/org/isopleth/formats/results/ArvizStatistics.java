package org.isopleth.formats.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.TrajectoryColumns;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;

/** Reads ArviZ's group {@code sample_stats}: ln P, the divergences, energies and tree depths, any weights, and the evidence. */
final class ArvizStatistics {
    private static final List<String> EVIDENCES = List.of("log_marginal_likelihood", "log_evidence", "logz");

    private final ArvizGroups groups;
    private final List<ArvizVariable> variables;
    private final List<String> revisions = new ArrayList<>();
    private boolean isWeighted;

    ArvizStatistics(ArvizGroups groups) {
        this.groups = groups;
        variables = groups.variablesOf(ArvizGroups.STATISTICS);
    }

    /** Returns the arrays that become columns. */
    List<ArvizVariable> inUse() {
        return variables.stream()
                .filter(variable ->
                        roleOf(variable) != ColumnRole.UNUSED || TrajectoryColumns.isWanted(variable.name()))
                .toList();
    }

    private static ColumnRole roleOf(ArvizVariable statistic) {
        return switch (statistic.name()) {
            case "lp" -> ColumnRole.LOG_POSTERIOR;
            case "diverging" -> ColumnRole.DIVERGENT;
            default -> ColumnRole.UNUSED;
        };
    }

    private Optional<ArvizVariable> named(String name) {
        return variables.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst();
    }

    private String attribute(String name) {
        return Stream.of(ArvizGroups.STATISTICS, ArvizGroups.POSTERIOR, "")
                .map(group -> groups.attribute(group, name))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    List<ParsedColumn> columns(SampleAxes axes, boolean hasChains) {
        Function<ArvizVariable, Optional<double[]>> valuesOf = variable -> variable.draws(hasChains)
                .filter(array -> axes.fit(array) && array.rank() == 2)
                .map(NdArray::values);
        List<ParsedColumn> columns = new ArrayList<>();
        for (ArvizVariable statistic : variables) {
            boolean weighs = !isWeighted && ColumnNames.roleOf(statistic.name()).isWeight();
            ColumnRole role = weighs ? ColumnNames.roleOf(statistic.name()) : roleOf(statistic);
            boolean isWanted = role != ColumnRole.UNUSED || TrajectoryColumns.isWanted(statistic.name());
            Optional<double[]> values = isWanted ? valuesOf.apply(statistic) : Optional.empty();
            if (values.isEmpty()) {
                continue;
            }
            if (role == ColumnRole.LOG_POSTERIOR && isPotential(values.get(), valuesOf)) {
                role = ColumnRole.MINUS_LOG_POSTERIOR;
                revisions.add("NumPyro's lp is −ln P in this file, and is now read so. The best sample has changed.");
            }
            if (weighs) {
                isWeighted = true;
                revisions.add("The weights in the group sample_stats are now used.");
            }
            columns.add(ParsedColumn.of(statistic.name(), role, values.get()));
        }
        return columns;
    }

    /**
     * Returns whether lp is the potential energy, −ln P. ArviZ stored NumPyro's so before version 0.23, and so do other
     * converters. The total energy settles it where it is stored: it is never below the potential, and rises with it.
     */
    private boolean isPotential(double[] lp, Function<ArvizVariable, Optional<double[]>> valuesOf) {
        if (!attribute("inference_library").matches("(?i)numpyro|blackjax")) {
            return false;
        }
        double correlation = named("energy")
                .flatMap(valuesOf)
                .map(energy -> correlation(lp, energy))
                .orElse(0.0);
        boolean isClear = Math.abs(correlation) > 4 / Math.sqrt(lp.length);
        return isClear
                ? correlation > 0
                : attribute("inference_library").equalsIgnoreCase("numpyro")
                        && attribute("arviz_version").matches("0\\.(1?\\d|2[012])(\\D.*)?");
    }

    private static double correlation(double[] first, double[] second) {
        double firstMean = Arrays.stream(first).average().orElse(0);
        double secondMean = Arrays.stream(second).average().orElse(0);
        double product = 0;
        double firstSquares = 0;
        double secondSquares = 0;
        for (int row = 0; row < first.length; row++) {
            product += (first[row] - firstMean) * (second[row] - secondMean);
            firstSquares += (first[row] - firstMean) * (first[row] - firstMean);
            secondSquares += (second[row] - secondMean) * (second[row] - secondMean);
        }
        return product / Math.sqrt(firstSquares * secondSquares);
    }

    /** Adds the evidence and the kind of sampler. Call this after {@link #columns}. */
    ParsedRun completed(ParsedRun parsed) {
        Optional<Evidence> evidence =
                EVIDENCES.stream().flatMap(name -> evidence(name).stream()).findFirst();
        evidence.ifPresent(found -> revisions.add("The evidence in the file is now read."));
        boolean hasParticles =
                named("beta").isPresent() && named(EVIDENCES.get(0)).isPresent();
        boolean isNested = attribute("inference_library").matches("(?i).*(nest|nautilus|polychord|jaxns).*");
        if (hasParticles || isNested) {
            revisions.add("The rows are no longer taken as a Markov chain.");
        }
        revisions.forEach(parsed::revised);
        return parsed.evidence(evidence)
                .sampler(
                        hasParticles
                                ? SamplerKind.UNCORRELATED
                                : isNested ? SamplerKind.NESTED : isWeighted ? null : SamplerKind.MCMC);
    }

    /** Sequential Monte Carlo gives an estimate for each chain. They are averaged as Z, and their scatter is the error. */
    private Optional<Evidence> evidence(String name) {
        double[] estimates = named(name).map(this::lastOfEachChain).orElseGet(() ->
                new double[] {NumberParser.valueOf(attribute(name))});
        int count = estimates.length;
        double mean = Arrays.stream(estimates).average().orElse(Double.NaN);
        double squares = Arrays.stream(estimates)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double error = squares > 0
                ? Math.sqrt(squares / (count - 1) / count)
                : NumberParser.valueOf(attribute(name.equals("logz") ? "logzerr" : name + "_err"));
        return Evidence.ifKnown(NautilusReader.logSum(estimates) - Math.log(count), error);
    }

    /** Returns the last finite value of each chain. The stages before the last hold NaN or partial sums. */
    private double[] lastOfEachChain(ArvizVariable variable) {
        int chainAxis = Math.max(0, variable.axisNamed("chain"));
        int[] order = IntStream.concat(
                        IntStream.of(chainAxis),
                        IntStream.range(0, variable.rank()).filter(axis -> axis != chainAxis))
                .toArray();
        return variable.reader().get().map(array -> array.withAxes(order)).stream()
                .flatMapToDouble(array -> {
                    int stages = array.values().length / array.shape()[0];
                    return IntStream.range(0, array.shape()[0])
                            .mapToObj(chain -> Arrays.stream(array.values(), chain * stages, (chain + 1) * stages)
                                    .filter(Double::isFinite)
                                    .reduce((earlier, later) -> later))
                            .flatMapToDouble(OptionalDouble::stream);
                })
                .toArray();
    }
}
