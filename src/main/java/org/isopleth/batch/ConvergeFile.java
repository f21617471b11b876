package org.isopleth.batch;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.ParameterConvergence;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.SplitTest;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.samples.Chain;

/** Writes the text of {@code .converge}. A test that does not apply to the run has no section. */
record ConvergeFile(Analysis analysis, ConvergenceReport report, FieldFormats formats) {

    static String of(Analysis analysis) {
        var file = new ConvergeFile(analysis, ConvergenceReport.of(analysis), FieldFormats.of(analysis));
        return file.lengths() + file.means() + file.eigenvalues() + file.splits() + file.thinning();
    }

    private static String section(String heading, Stream<String> lines) {
        String body = lines.map(line -> line + "\n").collect(Collectors.joining());
        return body.isEmpty() ? "" : heading + "\n" + body + "\n";
    }

    private String lengths() {
        return section(
                        "Parameter autocorrelation lengths (effective number of samples N_eff = tot weight/weight length)\n\n"
                                + formats.name("")
                                + FieldFormats.format("%15s %15s %15s", "Weight Length", "Sample length", "N_eff"),
                        report.parameters().stream()
                                .map(each -> formats.name(each.name())
                                        + FieldFormats.format(
                                                "%15.2f %15.2f %15.0f",
                                                each.lengthInWeights(),
                                                each.correlation().inRows(),
                                                Math.floor(each.correlation().effectiveSamples()))))
                + "\n";
    }

    private String means() {
        return section(
                "mean convergence stats using remaining chains\nparam sqrt(var(chain mean)/mean(chain var))\n",
                report.parameters().stream()
                        .filter(each -> !Double.isNaN(each.meanVariance()))
                        .map(each -> formats.name(each.name())
                                + FieldFormats.format(" %9.4f  ", each.meanVariance())
                                + FieldFormats.label(analysis.parameter(each.name()))));
    }

    private String eigenvalues() {
        List<Double> values = report.overview().gelmanRubin().eigenvalues();
        return section(
                "var(mean)/mean(var) for eigenvalues of covariance of y of orthonormalized parameters",
                IntStream.range(0, values.size())
                        .mapToObj(k -> FieldFormats.format("%3d %12.5f", k + 1, values.get(k))));
    }

    private String splits() {
        return section(
                "Split tests: rms_n([delta(upper/lower quantile)]/sd) n={2,3,4}, limit="
                        + Numbers.percent(analysis.settings().number(Setting.CONVERGE_TEST_LIMIT), 6)
                        + ":\ni.e. mean sample splitting change in the quantiles in units of the st. dev.\n",
                report.parameters().stream()
                        .filter(each -> each.splitTests().size() == 3)
                        .flatMap(each -> Stream.of(
                                split(each, SplitTest::upper) + " upper", split(each, SplitTest::lower) + " lower")));
    }

    private String split(ParameterConvergence parameter, ToDoubleFunction<SplitTest> end) {
        return formats.name(parameter.name())
                + parameter.splitTests().stream()
                        .map(test -> FieldFormats.format(" %8.4f", end.applyAsDouble(test)))
                        .collect(Collectors.joining());
    }

    /** This file counts chains from 0. */
    private String thinning() {
        return section(
                "Raftery&Lewis statistics\n\nchain  markov_thin  indep_thin    nburn",
                report.chains().stream()
                        .map(each -> FieldFormats.format(
                                "%4d %11d %11d %11d",
                                analysis.chains().stream()
                                        .map(Chain::number)
                                        .toList()
                                        .indexOf(each.chain()),
                                each.test().markovThin(),
                                each.test().independenceThin(),
                                each.test().burnIn())));
    }
}
