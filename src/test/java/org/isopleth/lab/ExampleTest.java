package org.isopleth.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Settings;
import org.isopleth.report.StatsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExampleTest {
    @ParameterizedTest
    @EnumSource
    void warnsOnlyOfItsTwoPeaksAndIsAlwaysTheSame(Example example) {
        assertThat(StatsReport.of(Analysis.of(example.generate(), Settings.DEFAULTS), List.of())
                        .warnings())
                .hasSize(example == Example.ORBIT ? 1 : 0)
                .allMatch(text -> text.matches("period: .*several peaks.*"));
        assertThat(example.generate().samples().column(0))
                .isEqualTo(example.generate().samples().column(0));
    }

    @Test
    void metropolisWeightsGiveTheTargetsMoments() {
        var exponential = new Metropolis(p -> p[0] < 0 ? Double.POSITIVE_INFINITY : p[0], z -> new double[] {3 * z[0]});
        List<Metropolis.Row> chain = exponential.chain(new double[] {1}, 40_000, 1, new Random(1));
        double total = chain.stream().mapToDouble(Metropolis.Row::weight).sum();
        assertThat(chain.stream()
                                .mapToDouble(row -> row.weight() * row.point()[0])
                                .sum()
                        / total)
                .isCloseTo(1, within(0.03));
    }
}
