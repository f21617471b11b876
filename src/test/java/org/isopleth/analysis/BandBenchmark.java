package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prints the times of function bands that docs/evidence/speed.md gives. It is run only by name. */
class BandBenchmark {
    private static final int ROWS = 100_000;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "w + wa*z/(1+z)",
                "exp(3*wa*z/(1+z))*(1+z)^(-3*w)",
                "integral(1/sqrt(om*(1+u)^3 + (1-om)*(1+u)^(3*(1+w+wa))*exp(-3*wa*u/(1+u))), u, 0, z)",
            })
    void time(String formula) {
        var random = new Random(1);
        ToyRun run = ToyRun.of(random.doubles(ROWS).toArray())
                .with(Parameter.named("w"), random.doubles(ROWS, -1, -0.6).toArray())
                .with(Parameter.named("wa"), random.doubles(ROWS, -1.5, 0).toArray())
                .with(Parameter.named("om"), random.doubles(ROWS, 0.25, 0.35).toArray())
                .weights(random.ints(ROWS, 1, 6).asDoubleStream().toArray());
        var request = new FunctionBands(formula, VariableGrid.parse("z=0:3"), List.of(0.68, 0.95), 0);
        double[] seconds = new double[7];
        for (int trial = 0; trial < seconds.length; trial++) {
            Analysis fresh = run.analyse();
            long start = System.nanoTime();
            assertThat(request.of(fresh).points()).hasSize(VariableGrid.DEFAULT_POINTS);
            seconds[trial] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT, "%.2f s, at best %.2f s: %s%n", seconds[seconds.length / 2], seconds[0], formula);
    }
}
