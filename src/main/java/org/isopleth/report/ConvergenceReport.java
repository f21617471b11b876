package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.BOOLEAN;
import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.ChainRafteryLewis;
import org.isopleth.analysis.convergence.DivergenceSite;
import org.isopleth.analysis.convergence.HamiltonianTests;
import org.isopleth.analysis.convergence.ParameterConvergence;
import org.isopleth.analysis.convergence.Remedy;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.convergence.SuspectChain;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.SplitTest;
import org.isopleth.diagnostics.WeightSpread;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/**
 * The report on convergence: the verdict on a run, and all the tests that it rests on.
 *
 * @param repeats whether the weights count whole steps
 */
public record ConvergenceReport(
        RunOverview overview,
        Verdict verdict,
        Optional<HamiltonianTests> hamiltonian,
        List<ParameterConvergence> parameters,
        List<ChainRafteryLewis> chains,
        boolean repeats,
        WeightSpread weights,
        double paretoK,
        List<String> notes)
        implements Report {
    public static final ReportType<ConvergenceReport> TYPE = new ReportType<>(
            "converge",
            "Whether the run has converged, and all the tests",
            ReportType.Input.ONE_RUN,
            ReportType.Names.NONE,
            List.of(),
            request -> of(request.analysis()),
            ConvergenceReport::jsonType);

    public static ConvergenceReport of(Analysis analysis) {
        List<ParameterConvergence> parameters = ParallelTasks.map(
                analysis.parameters(), parameter -> analysis.convergence().ofParameter(parameter.name()));
        return new ConvergenceReport(
                analysis.overview(),
                analysis.convergence().verdict(),
                analysis.convergence().hamiltonian(),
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
                .filter(parameter -> !parameter.correlation().resolved()
                        && verdict.fewSamples().contains(parameter.name()))
                .map(parameter -> parameter.name()
                        + ": the chains are too short to measure the correlation length, which is longer than shown.");
        return Stream.concat(overview.warnings().stream(), tooShort).toList();
    }

    private static JsonType<ConvergenceReport> jsonType() {
        var chain = JsonObjectType.<ChainRafteryLewis>object()
                .field("chain", INTEGER, ChainRafteryLewis::chain)
                .field("markovThin", INTEGER, each -> each.test().markovThin())
                .field("independenceThin", INTEGER, each -> each.test().independenceThin())
                .field("burnIn", INTEGER, each -> each.test().burnIn());
        var weights = JsonObjectType.<ConvergenceReport>object()
                .field("rows", INTEGER, report -> report.weights.rows())
                .field("effectiveSamples", NUMBER, report -> report.weights.effectiveSamples())
                .field("heaviestShare", NUMBER, report -> report.weights.heaviestShare())
                .field("rowsForHalf", INTEGER, report -> report.weights.rowsForHalf())
                .field("paretoK", NUMBER, ConvergenceReport::paretoK);
        return JsonObjectType.<ConvergenceReport>object()
                .field(
                        "rMinus1",
                        NUMBER,
                        report -> report.overview.gelmanRubin().rMinus1().orElse(Double.NaN))
                .field(
                        "eigenvalues",
                        listOf(NUMBER),
                        report -> report.overview.gelmanRubin().eigenvalues())
                .field("rMinus1Limit", NUMBER, report -> report.overview.rMinus1Limit())
                .field("verdict", verdictJson(), ConvergenceReport::verdict)
                .field("hamiltonian", orNull(hamiltonianJson()), report -> report.hamiltonian.map(unused -> report))
                .field("parameters", listOf(parameterJson()), ConvergenceReport::parameters)
                .field("rafteryLewis", listOf(chain), ConvergenceReport::chains)
                .field("sampler", TEXT, report -> report.overview.sampler().id())
                .field("burnIn", NUMBER, report -> report.overview.burnIn())
                .field("weights", weights, report -> report)
                .include(SharedJson.SAMPLER_FACTS, report -> report.overview.provenance())
                .field("edits", SharedJson.EDITS, report -> report.overview.steps())
                .field("notes", TEXTS, ConvergenceReport::notes)
                .field("warnings", TEXTS, ConvergenceReport::warnings);
    }

    private static JsonType<Verdict> verdictJson() {
        return JsonObjectType.<Verdict>object()
                .field("converged", BOOLEAN, Verdict::converged)
                .field("summary", TEXT, Verdict::headline)
                .field("reasons", TEXTS, Verdict::reasons)
                .field("advice", TEXTS, Verdict::advice)
                .field("parameters", TEXTS, Verdict::parameters)
                .field(
                        "chains",
                        listOf(INTEGER),
                        verdict -> verdict.suspects().stream()
                                .map(SuspectChain::chain)
                                .toList())
                .field("runLonger", NUMBER, Verdict::runLonger)
                .field("suggestedBurnIn", NUMBER, verdict -> verdict.burnIn().orElse(Double.NaN))
                .field(
                        "suggestedLeftOut",
                        listOf(INTEGER),
                        verdict -> verdict.remedy().map(Remedy::leftOut).orElse(List.of()))
                .field(
                        "remedyMends",
                        BOOLEAN,
                        verdict -> verdict.remedy().filter(Remedy::mends).isPresent());
    }

    private static JsonType<ConvergenceReport> hamiltonianJson() {
        var site = JsonObjectType.<DivergenceSite>object()
                .field("parameter", TEXT, DivergenceSite::parameter)
                .field("end", TEXT, found -> found.low() ? "low" : "high")
                .field("median", NUMBER, DivergenceSite::median)
                .field("share", NUMBER, DivergenceSite::share)
                .field("funnel", BOOLEAN, found -> found.narrowed().isPresent());
        var tests = JsonObjectType.<HamiltonianTests>object()
                .field("bfmi", listOf(NUMBER), HamiltonianTests::bfmi)
                .field(
                        "treeDepthHits",
                        orNull(INTEGER),
                        found -> found.treeDepthHits().stream().boxed().findFirst())
                .field("divergences", INTEGER, HamiltonianTests::divergences);
        return JsonObjectType.<ConvergenceReport>object()
                .include(tests, report -> report.hamiltonian.orElseThrow())
                .field("gatherAt", orNull(site), report -> report.verdict.divergenceSite());
    }

    private static JsonType<ParameterConvergence> parameterJson() {
        var splitTest = JsonObjectType.<SplitTest>object()
                .field("parts", INTEGER, SplitTest::parts)
                .field("upper", NUMBER, SplitTest::upper)
                .field("lower", NUMBER, SplitTest::lower);
        return JsonObjectType.<ParameterConvergence>object()
                .field("name", TEXT, ParameterConvergence::name)
                .field("correlationLength", NUMBER, ParameterConvergence::lengthInWeights)
                .field("correlationRows", NUMBER, each -> each.correlation().inRows())
                .field("effectiveSamples", NUMBER, each -> each.correlation().effectiveSamples())
                .field("meanError", NUMBER, each -> each.correlation().meanError())
                .field("meanVariance", NUMBER, ParameterConvergence::meanVariance)
                .field("rhat", NUMBER, each -> each.ranks().rHat())
                .field("rhatLimit", NUMBER, ParameterConvergence::rHatLimit)
                .field("essBulk", NUMBER, each -> each.ranks().essBulk())
                .field("essTail", NUMBER, each -> each.ranks().essTail())
                .field("mcseMean", NUMBER, each -> each.ranks().mcseMean())
                .field("splitTests", listOf(splitTest), ParameterConvergence::splitTests);
    }

    @Override
    public String text() {
        return new ConvergenceText(this).whole();
    }
}
