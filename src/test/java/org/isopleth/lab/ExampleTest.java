package org.isopleth.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ParameterMatching;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Fingerprint;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExampleTest {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"EXTREMES", "TUTORIAL"})
    void warnsOnlyOfItsTwoPeaksAndIsAlwaysTheSame(Example example) {
        assertThat(StatsReport.of(Analysis.of(example.generate(), Settings.DEFAULTS), List.of())
                        .warnings())
                .hasSize(example == Example.ORBIT ? 1 : 0)
                .allMatch(text -> text.matches("period: .*several peaks.*"));
        assertThat(example.generate().samples().column(0))
                .isEqualTo(example.generate().samples().column(0));
    }

    @Test
    void theTutorialsRunFailsUntilTheBurnInThatItsVerdictOffers() {
        Run run = Example.TUTORIAL.generate();
        assertThat(Fingerprint.of(run.samples())).isEqualTo("20000:7ebf913c9ccf4596");
        Verdict raw = Analysis.of(run, Settings.DEFAULTS).convergence().verdict();
        assertThat(raw.converged()).isFalse();
        assertThat(raw.burnIn()).hasValue(0.25);
        Analysis cut = Analysis.of(run, Settings.DEFAULTS.with("ignore_rows", "0.25"));
        assertThat(StatsReport.of(cut, List.of()).warnings()).isEmpty();
    }

    @Test
    void theHardCasesAreAsHardAsTheySay() {
        Analysis extremes = Analysis.of(Example.EXTREMES.generate(), Settings.DEFAULTS);
        double[][] twins = extremes.covariance(List.of("theta", "twin"));
        assertThat(twins[0][1] / Math.sqrt(twins[0][0] * twins[1][1])).isCloseTo(0.9999, within(1e-5));
        assertThat(extremes.column("y").values()[7])
                .isEqualTo(1 - 2 / extremes.column("x").values()[7]);
        double[] decades = extremes.inLogOf(Set.of("wide")).quantiles("wide", 0.00135, 0.99865);
        assertThat(decades[1] - decades[0]).isCloseTo(4, within(0.2));
        assertThat(extremes.range("edge").lowerBounded()).isTrue();
        assertThat(Example.MANY.generate().samples().parameters()).hasSize(20);
    }

    @Test
    void clustersMatchTheOthersInOneNameOfTwo() {
        List<Posterior> runs = List.of(
                Analysis.of(Example.JOINT.generate(), Settings.DEFAULTS),
                Analysis.of(Example.CLUSTERS.generate(), Settings.DEFAULTS));
        assertThat(ParameterMatching.apply(runs, List.of(Map.of(), Map.of()), List.of())
                        .ownNames())
                .containsExactly(Map.of(), Map.of("omegam", "Omega_m"));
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
