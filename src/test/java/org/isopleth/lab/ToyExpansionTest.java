package org.isopleth.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.Evidences;
import org.isopleth.analysis.inference.RunEvidence;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.Parameter;
import org.junit.jupiter.api.Test;

class ToyExpansionTest {
    private static final int POINTS = 60;

    @Test
    void evidenceOfEachMetropolisRunIsTheIntegralOverAGrid() {
        for (Example example : List.of(Example.LCDM, Example.WCDM)) {
            Analysis run = Analysis.of(example.generate(), Settings.DEFAULTS);
            RunEvidence found = Evidences.of(run);

            assertThat(found.logZ()).isCloseTo(integral(run), within(Math.min(0.03, 4 * found.error())));
        }
    }

    /** Sums over six standard deviations on each side of the mean. */
    private static double integral(Analysis run) {
        List<Parameter> parameters = run.parameters();
        double[] point = new double[parameters.size()];
        double[] means = parameters.stream()
                .mapToDouble(each -> run.column(each.name()).mean())
                .toArray();
        double[] steps = parameters.stream()
                .mapToDouble(each -> 12 * run.column(each.name()).sd() / POINTS)
                .toArray();
        double sum = 0;
        for (int cell = 0; cell < Math.pow(POINTS, point.length); cell++) {
            for (int axis = 0, rest = cell; axis < point.length; axis++, rest /= POINTS) {
                point[axis] = means[axis] + steps[axis] * (rest % POINTS - POINTS / 2.0);
            }
            sum += Math.exp(-ToyExpansion.minusLogLikelihood(point));
        }
        return Math.log(sum)
                + IntStream.range(0, point.length)
                        .mapToDouble(axis -> Math.log(
                                steps[axis] / parameters.get(axis).bounds().width()))
                        .sum();
    }
}
