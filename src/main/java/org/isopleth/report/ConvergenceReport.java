package org.isopleth.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ChainThinning;
import org.isopleth.analysis.Overview;
import org.isopleth.analysis.ParameterConvergence;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.report.JsonWriter.Fields;
import org.isopleth.samples.Numbers;

/** R−1, and for each parameter its correlation length, the sampling error of its mean and the split tests. */
public record ConvergenceReport(Overview overview, List<ParameterConvergence> parameters, List<ChainThinning> chains)
        implements Report {

    public static ConvergenceReport of(Analysis analysis) {
        List<ParameterConvergence> parameters = analysis.parameters().parallelStream()
                .map(parameter -> ParameterConvergence.of(analysis, parameter.name()))
                .toList();
        return new ConvergenceReport(Overview.of(analysis), parameters, ChainThinning.of(analysis));
    }

    @Override
    public List<String> warnings() {
        Stream<String> tooShort = parameters.stream()
                .filter(parameter -> !parameter.correlation().resolved())
                .map(parameter -> parameter.name()
                        + ": the chains are too short to measure its correlation length, which is more than shown.");
        return Stream.concat(overview.warnings().stream(), tooShort).toList();
    }

    @Override
    public Fields json() {
        return new Fields()
                .put("rMinus1", overview.gelmanRubin().rMinus1().orElse(Double.NaN))
                .put("eigenvalues", overview.gelmanRubin().eigenvalues())
                .put(
                        "parameters",
                        parameters.stream().map(ConvergenceReport::json).toList())
                .put(
                        "rafteryLewis",
                        chains.stream().map(ConvergenceReport::json).toList())
                .put("burnIn", overview.burnIn())
                .put("warnings", warnings());
    }

    private static Fields json(ParameterConvergence parameter) {
        List<Fields> splits = parameter.splitTests().stream()
                .map(test -> new Fields()
                        .put("parts", test.parts())
                        .put("upper", test.upper())
                        .put("lower", test.lower()))
                .toList();
        return new Fields()
                .put("name", parameter.name())
                .put("correlationLength", parameter.lengthInWeights())
                .put("correlationRows", parameter.correlation().inRows())
                .put("effectiveSamples", parameter.correlation().effectiveSamples())
                .put("meanError", parameter.correlation().meanError())
                .put("meanVariance", parameter.meanVariance())
                .put("splitTests", splits);
    }

    private static Fields json(ChainThinning chain) {
        return new Fields()
                .put("chain", chain.chain())
                .put("markovThin", chain.test().markovThin())
                .put("independenceThin", chain.test().independenceThin())
                .put("burnIn", chain.test().burnIn());
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.add(List.of(
                "parameter", "length (weight)", "length (rows)", "effective", "error of mean", "split 2, 3, 4"));
        for (ParameterConvergence parameter : parameters) {
            CorrelationLength correlation = parameter.correlation();
            table.add(List.of(
                    parameter.name(),
                    Numbers.brief(parameter.lengthInWeights(), 3),
                    Numbers.brief(correlation.inRows(), 3),
                    Numbers.brief(correlation.effectiveSamples(), 3),
                    Numbers.brief(correlation.meanError(), 2),
                    parameter.splitTests().stream()
                            .map(test -> Numbers.brief(Math.max(test.upper(), test.lower()), 2))
                            .collect(Collectors.joining(", "))));
        }
        GelmanRubin gelmanRubin = overview.gelmanRubin();
        return overview.inWords() + "\n"
                + (gelmanRubin.rMinus1().isEmpty() ? "R−1 is undefined: " + gelmanRubin.whyUndefined() + ".\n" : "")
                + "\n" + table;
    }
}
