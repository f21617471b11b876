package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Settings;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.junit.jupiter.api.Test;

class LimitTableTest {
    private static Analysis gaussian(Parameter parameter, Map<String, Double> fixed) {
        double[] values = new double[5000];
        Arrays.setAll(values, row -> new NormalDistribution(3, 0.5).inverseCumulativeProbability((row + 0.5) / 5000));
        double[] weights = new double[5000];
        Arrays.fill(weights, 1);
        var samples = new Samples(
                List.of(parameter), new double[][] {values}, weights, null, new int[] {5000}, SamplerKind.UNCORRELATED);
        return Analysis.of(
                new Run("run", "table", samples, fixed, Run.StoredBurnIn.NONE, List.of()), Settings.DEFAULTS);
    }

    @Test
    void writesRunsSideBySideWithFixedAndAbsentParameters() {
        var analyses = List.of(
                gaussian(Parameter.named("x").withLabel("\\xi"), Map.of("y_1", -1.0)),
                gaussian(Parameter.named("y_1"), Map.of()));
        var table = LimitTable.of(
                List.of("A & B", "$\\Lambda$CDM"), analyses, List.of("x", "y_1", "z"), List.of(0.68, 0.95));
        assertThat(table.latex()).isEqualTo("""
                \\begin{tabular}{lcccc}
                \\hline
                 & \\multicolumn{2}{c}{A \\& B} & \\multicolumn{2}{c}{$\\Lambda$CDM} \\\\
                Parameter & 68\\% limits & 95\\% limits & 68\\% limits & 95\\% limits \\\\
                \\hline
                $\\xi$ & $3.00\\pm 0.50$ & $3.00^{+0.98}_{-0.98}$ &  &  \\\\[3pt]
                y\\_1 & $-1\\,\\mathrm{(fixed)}$ & $-1\\,\\mathrm{(fixed)}$ & $3.00\\pm 0.50$ & $3.00^{+0.98}_{-0.98}$ \\\\[3pt]
                \\hline
                \\end{tabular}
                """);
    }
}
