package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.isopleth.analysis.convergence.Remedy;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.samples.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Measures how often the verdict is wrong, on runs of known health and of every shape. It prints the table of
 * docs/use/convergence.md. {@code -Druns} sets the runs of each kind, {@code -Dseed} the first seed, and {@code -Dverbose}
 * prints each wrong verdict.
 */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class VerdictBenchmark {
    private static final int RUNS = Integer.getInteger("runs", 180);
    private static final int SEED = Integer.getInteger("seed", 0);
    private static final int MAX_CHAINS = 4000;
    private static final int MAX_PARAMETERS = 2000;
    /** No run has many more values than this, so the largest counts of chains and of parameters do not come together. */
    private static final double MAX_VALUES = 1.5e6;

    private static final int MIN_LENGTH = 10;

    private record Kind(String title, Function<Random, SimulatedRun> maker) {}

    private record Outcome(int chains, int parameters, Verdict verdict) {}

    /**
     * The size of a run.
     *
     * @param time the correlation time, in rows
     */
    private record Size(int chains, int length, int parameters, double time) {
        /** Returns a size with from 800 to 8,000 effective samples, or more if each chain needs them to last 5 times. */
        static Size of(Random random, double minTime, double maxTime) {
            while (true) {
                int chains = random.nextBoolean() ? random.nextInt(2, 9) : count(random, 9, MAX_CHAINS);
                double time = between(random, minTime, maxTime);
                // A chain that alternates is no better than independent draws in its tails.
                double slowest = Math.max(time, (time + 1 / time) / 2);
                int length = (int) Math.max(MIN_LENGTH, slowest * Math.max(5, between(random, 800, 8000) / chains));
                int parameters = count(random, 2, MAX_PARAMETERS);
                if ((double) chains * length * parameters < MAX_VALUES * (parameters == MAX_PARAMETERS ? 3 : 1)) {
                    return new Size(chains, length, parameters, time);
                }
            }
        }

        SimulatedRun run(Random random) {
            return SimulatedRun.autoregressive(random, chains, length, parameters, time);
        }
    }

    private static double between(Random random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    /** The range is overshot, so that the largest count itself comes up. */
    private static int count(Random random, int least, int most) {
        return (int) Math.min(most, between(random, least, 1.3 * most));
    }

    private static final List<Kind> HEALTHY = List.of(
            new Kind(
                    "Independent or alternating draws",
                    random -> Size.of(random, 0.5, 1.01).run(random)),
            new Kind("Correlated", random -> Size.of(random, 1.5, 40).run(random)),
            new Kind(
                    "Skewed, long-tailed, bounded and discrete",
                    random -> Size.of(random, 1, 20).run(random).reshape()),
            new Kind("A fast and a slow part, with importance weights", random -> {
                Size size = Size.of(random, 1.5, 10);
                int length = Math.max(size.length, (int) (20 * size.time));
                return SimulatedRun.ofTwoSpeeds(random, size.chains, length, Math.min(200, size.parameters), size.time)
                        .weigh(random, 0.3);
            }),
            new Kind("Metropolis, with whole weights", random -> {
                int parameters = count(random, 2, 20);
                int chains = count(random, 2, 100);
                double samples = Math.max(10, between(random, 800, 3000) / chains);
                return SimulatedRun.metropolis(random, chains, (int) (samples * (parameters + 1.5)), parameters);
            }),
            new Kind("Walkers of the stretch move", random -> {
                int parameters = count(random, 2, 6);
                int walkers = count(random, 4 * parameters, 500);
                double samples = Math.max(8, between(random, 800, 2000) / walkers);
                return SimulatedRun.ensemble(random, walkers, (int) (samples * 14 * parameters), parameters);
            }));

    private static final List<Kind> SICK = List.of(
            new Kind("Up to a fifth of the chains stuck, or one", random -> {
                Size size = Size.of(random, 1, 20);
                SimulatedRun run = size.run(random);
                int stuck = Math.max(1, (int) (0.2 * random.nextDouble() * size.chains));
                double spread = random.nextBoolean() ? 0 : between(random, 0.001, 0.1);
                for (int k = 0; k < size.parameters; k++) {
                    double place = random.nextGaussian();
                    run.change(k, (z, chain, row) -> chain < stuck ? place + 0.001 * chain + spread * z : z);
                }
                return run;
            }),
            new Kind(
                    "One chain stuck for 20% to 50% in its middle",
                    random -> {
                        Size size = longEnough(random);
                        int rows = (int) (size.length * random.nextDouble(0.2, 0.5));
                        int from = random.nextInt(size.length / 10, size.length - rows);
                        return size.run(random).freeze(random.nextInt(size.chains), from, from + rows);
                    }),
            new Kind("One parameter drifting by 1 to 5 sd", random -> {
                Size size = Size.of(random, 1, 20);
                double drift = between(random, 1, 5);
                return size.run(random).change(0, (z, chain, row) -> z + drift * row / size.length);
            }),
            new Kind("A start 4 to 30 sd away, in one parameter", random -> {
                Size size = Size.of(random, 1, 20);
                double start = between(random, 4, 30);
                double rows = Math.max(size.time, size.length * between(random, 0.02, 0.15));
                boolean oneSide = random.nextBoolean();
                return size.run(random)
                        .change(
                                0,
                                (z, chain, row) ->
                                        z + (oneSide || chain % 2 == 0 ? start : -start) * Math.exp(-row / rows));
            }),
            new Kind("Split between modes 3 to 30 sd apart", random -> {
                Size size = Size.of(random, 1, 20);
                double gap = between(random, 3, 30);
                int apart = Math.max(1, (int) (size.chains * random.nextDouble(0.1, 0.5)));
                return size.run(random).change(0, (z, chain, row) -> chain < apart ? z + gap : z);
            }),
            new Kind("Too short: under 200 effective samples, or under one in a chain", random -> {
                Size size = Size.of(random, 1, 20);
                double time = size.length / Math.max(between(random, 20, 200) / size.chains, between(random, 0.1, 1));
                return SimulatedRun.autoregressive(
                        random, size.chains, size.length, Math.min(200, size.parameters), time);
            }));

    private static Size longEnough(Random random) {
        while (true) {
            Size size = Size.of(random, 1, 20);
            if (size.length >= Math.max(200, 20 * size.time)) {
                return size;
            }
        }
    }

    @Test
    void healthyRunsPass() {
        List<Outcome> all = outcomes(HEALTHY, true);

        assertThat(share(all, verdict -> !verdict.converged())).isLessThanOrEqualTo(0.02);
        assertThat(share(all, verdict -> verdict.burnIn().isPresent())).isLessThanOrEqualTo(0.01);
    }

    @Test
    void sickRunsFail() {
        assertThat(share(outcomes(SICK, false), verdict -> !verdict.converged()))
                .isGreaterThanOrEqualTo(0.98);
    }

    private static List<Outcome> outcomes(List<Kind> kinds, boolean healthy) {
        System.out.println(
                "| Runs | Count | Chains | Parameters | Fail | Offered a burn-in | Offered to leave chains out | Mended by that |");
        List<Outcome> all = new ArrayList<>();
        for (Kind kind : kinds) {
            List<Outcome> own = new ArrayList<>();
            for (int seed = SEED; seed < SEED + RUNS; seed++) {
                SimulatedRun run = kind.maker.apply(Draws.random(1_000_003L * kind.title.length() + seed));
                Analysis analysis = run.toy().analyse();
                Verdict verdict = analysis.convergence().verdict();
                assertThat(analysis.convergence().outcome().passes()).isEqualTo(verdict.converged());
                own.add(new Outcome(run.chains, run.columns.length, verdict));
                if (Boolean.getBoolean("verbose") && verdict.converged() != healthy) {
                    System.out.printf(
                            Locale.ROOT,
                            "  seed %d, %d × %d × %d: %s %s%n",
                            seed,
                            run.chains,
                            run.length,
                            run.columns.length,
                            verdict.reasons(),
                            verdict.advice());
                }
            }
            print(kind.title, own);
            all.addAll(own);
        }
        print(healthy ? "All healthy" : "All sick", all);
        return all;
    }

    private static double share(List<Outcome> outcomes, Predicate<Verdict> test) {
        return (double) outcomes.stream().map(Outcome::verdict).filter(test).count() / outcomes.size();
    }

    private static void print(String title, List<Outcome> outcomes) {
        IntSummaryStatistics chains =
                outcomes.stream().mapToInt(Outcome::chains).summaryStatistics();
        IntSummaryStatistics parameters =
                outcomes.stream().mapToInt(Outcome::parameters).summaryStatistics();
        System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %,d to %,d | %,d to %,d | %.1f%% | %.1f%% | %.1f%% | %.1f%% |%n",
                title,
                outcomes.size(),
                chains.getMin(),
                chains.getMax(),
                parameters.getMin(),
                parameters.getMax(),
                100 * share(outcomes, verdict -> !verdict.converged()),
                100 * share(outcomes, verdict -> verdict.burnIn().isPresent()),
                100
                        * share(
                                outcomes,
                                verdict -> verdict.remedy()
                                        .filter(remedy -> !remedy.leftOut().isEmpty())
                                        .isPresent()),
                100
                        * share(
                                outcomes,
                                verdict ->
                                        verdict.remedy().filter(Remedy::mends).isPresent()));
    }
}
