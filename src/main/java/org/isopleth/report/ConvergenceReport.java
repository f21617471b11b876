package org.isopleth.report;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.ChainThinning;
import org.isopleth.analysis.convergence.ParameterConvergence;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.convergence.SuspectChain;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.WeightSpread;
import org.isopleth.report.JsonWriter.Fields;

/**
 * The verdict on a run, and then all the tests that it rests on.
 *
 * @param repeats whether the weights count whole steps
 */
public record ConvergenceReport(
        RunOverview overview,
        Verdict verdict,
        List<ParameterConvergence> parameters,
        List<ChainThinning> chains,
        boolean repeats,
        WeightSpread weights,
        double paretoK,
        List<String> notes)
        implements Report {
    public static ConvergenceReport of(Analysis analysis) {
        List<ParameterConvergence> parameters = ParallelTasks.map(
                analysis.parameters(), parameter -> analysis.convergence().ofParameter(parameter.name()));
        return new ConvergenceReport(
                analysis.overview(),
                analysis.convergence().verdict(parameters),
                parameters,
                analysis.convergence().rafteryLewis(),
                analysis.stepWeight().whole(),
                WeightSpread.of(analysis.samples().weights()),
                analysis.convergence().paretoK(),
                ConvergenceText.notes(analysis));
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
        Fields run = new Fields()
                .put("rMinus1", overview.gelmanRubin().rMinus1().orElse(Double.NaN))
                .put("eigenvalues", overview.gelmanRubin().eigenvalues())
                .put("verdict", json(verdict))
                .put(
                        "parameters",
                        parameters.stream().map(ConvergenceReport::json).toList())
                .put(
                        "rafteryLewis",
                        chains.stream().map(ConvergenceReport::json).toList())
                .put("sampler", overview.sampler().id())
                .put("burnIn", overview.burnIn())
                .put(
                        "weights",
                        new Fields()
                                .put("rows", weights.rows())
                                .put("effectiveSamples", weights.effectiveSamples())
                                .put("heaviestShare", weights.heaviestShare())
                                .put("rowsForHalf", weights.rowsForHalf())
                                .put("paretoK", paretoK));
        return ReadingReport.withSamplerFacts(run, overview.provenance())
                .put("edits", StatsReport.json(overview.steps()))
                .put("notes", notes)
                .put("warnings", warnings());
    }

    private static Fields json(Verdict verdict) {
        return new Fields()
                .put("converged", verdict.converged())
                .put("summary", verdict.headline())
                .put("reasons", verdict.reasons())
                .put("advice", verdict.advice())
                .put("parameters", verdict.parameters())
                .put(
                        "chains",
                        verdict.suspects().stream().map(SuspectChain::chain).toList())
                .put("runLonger", verdict.runLonger())
                .put("suggestedBurnIn", verdict.burnIn().orElse(Double.NaN));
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
                .put("rhat", parameter.ranks().rHat())
                .put("essBulk", parameter.ranks().essBulk())
                .put("essTail", parameter.ranks().essTail())
                .put("mcseMean", parameter.ranks().mcseMean())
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
        return new ConvergenceText(this).whole();
    }
}
