package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingSuggestionsTest {

    private static List<String> offers(double[] values, String... settings) {
        return ToyRun.of(values).chains(values.length).analyse(settings).warnings("x").stream()
                .flatMap(warning -> warning.remedy().stream())
                .map(Warning.Remedy::value)
                .toList();
    }

    private static double[] draws(int count, long seed, ToDoubleFunction<Random> draw) {
        var random = new Random(seed * 0x9E3779B97F4A7C15L);
        return DoubleStream.generate(() -> draw.applyAsDouble(random))
                .limit(count)
                .toArray();
    }

    private static double[] cutGaussian(int count, long seed, double cut) {
        return draws(
                count,
                seed,
                random -> DoubleStream.generate(random::nextGaussian)
                        .filter(x -> x > cut)
                        .findFirst()
                        .orElseThrow());
    }

    @Test
    void theOfferIsARoundNumberThatKeepsTheOtherBound() {
        assertThat(offers(cutGaussian(5000, 1, 0))).containsExactly("0 N");
        assertThat(offers(cutGaussian(5000, 1, 0), "limits[x]=N 50")).containsExactly("0 50");
        assertThat(offers(cutGaussian(5000, 1, 0), "limits[x]=0 N")).isEmpty();
        assertThat(offers(draws(5000, 2, random -> 70 - Math.abs(random.nextGaussian()))))
                .containsExactly("N 70");
        assertThat(offers(draws(5000, 3, random -> random.nextDouble(-2.5e-9, 4e-9))))
                .containsExactly("-2.5e-9 4e-9");
    }

    @ParameterizedTest
    @CsvSource({"300, 0, 57", "1000, -1, 54", "20000, -2, 54"})
    void findsEdgesDownToASeventhOfThePeak(int count, double cut, int leastOfSixty) {
        long found = IntStream.range(0, 60)
                .filter(seed -> !offers(cutGaussian(count, seed, cut)).isEmpty())
                .count();
        assertThat(found).isGreaterThanOrEqualTo(leastOfSixty);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 250, 1000, 10_000})
    void seldomTakesATailForAnEdge(int count) {
        int seeds = count < 10_000 ? 200 : Trials.count(50, 200);
        long independent = IntStream.range(0, seeds)
                .filter(seed ->
                        !offers(draws(count, seed, Random::nextGaussian)).isEmpty())
                .count();
        long correlated = IntStream.range(0, seeds)
                .filter(seed -> {
                    double[] last = {0};
                    return !offers(draws(2 * count, seed, random -> last[0] = 0.95 * last[0] + random.nextGaussian()))
                            .isEmpty();
                })
                .count();
        assertThat(independent).isLessThanOrEqualTo(seeds / 100);
        assertThat(correlated).isLessThanOrEqualTo(seeds / 50);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 360, 355, 10",
        "0, 360, 335, 10",
        "0, 360, 1, 1",
        "0, 360, 20, 80",
        "-180, 180, 175, 10",
        "0, 6.283185307179586, 0.1, 0.3"
    })
    void aPeakAcrossTheEndsOfATurnIsOfferedAPeriod(String lower, String upper, double mean, double sd) {
        Bounds turn = new Bounds(Double.parseDouble(lower), Double.parseDouble(upper));
        double[] angle = draws(5000, 6, random -> turn.wrapped(mean + sd * random.nextGaussian()));
        String ends = lower + " " + upper;

        assertThat(offers(angle)).containsExactly(ends + " periodic");
        assertThat(offers(angle, "limits[x]=" + ends)).containsExactly(ends + " periodic");
        assertThat(offers(angle, "limits[x]=" + ends + " periodic")).isEmpty();
    }

    @Test
    void aFlatTurnIsOfferedAPeriodUntilItHasBounds() {
        double[] flat = draws(5000, 7, random -> random.nextDouble(360));

        assertThat(offers(flat)).containsExactly("0 360 periodic");
        assertThat(offers(flat, "limits[x]=0 360")).isEmpty();
    }

    @Test
    void aTailThatEndsAtATurnByChanceIsNoAngle() {
        double[] tail = Draws.changed(draws(5000, 8, random -> 10 * random.nextExponential()), 359, 0);

        assertThat(offers(tail)).containsExactly("0 N");
    }

    @Test
    void onALogAxisTheOfferIsStillInTheUnitsOfTheFile() {
        Analysis run = ToyRun.of(draws(5000, 4, random -> 100 * Math.exp(Math.abs(random.nextGaussian()))))
                .analyse();
        assertThat(run.inLogOf(Set.of("x"))
                        .warnings("x")
                        .get(0)
                        .remedy()
                        .orElseThrow()
                        .value())
                .isEqualTo("100 N");
    }

    @Test
    void burnInIsAdvisedUntilTheUnfitRowsAreCut() {
        Samples samples = ToyRun.of(draws(1000, 5, Random::nextGaussian)).run().samples();
        Run run = new Run(
                "a",
                "test",
                samples,
                Map.of(),
                Run.StoredBurnIn.advising(new Run.BurnInAdvice(200, List.of(200), "Tuning.")),
                List.of());
        Function<String, List<String>> warnings =
                amount -> Analysis.of(run, Settings.DEFAULTS.with("ignore_rows", amount))
                        .overview()
                        .warnings();
        assertThat(warnings.apply("")).containsExactly("Tuning. Cut a burn-in of 200 rows with --set ignore_rows=200");
        assertThat(warnings.apply("0.1")).hasSize(1);
        assertThat(warnings.apply("0.2")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 200})
    void aPoorStartThatAllChainsShareIsOfferedABurnIn(double rowsToArrive) {
        double[] x = Draws.gaussian(3, 20_000);
        Arrays.setAll(x, row -> x[row] + 8 * Math.exp(-(row % 5000) / rowsToArrive));
        ToyRun run = ToyRun.of(x).chains(5000, 5000, 5000, 5000);
        RunOverview overview = run.analyse().overview();

        assertThat(overview.gelmanRubin().rMinus1().orElseThrow()).isLessThan(0.01);
        Warning.Remedy remedy = overview.cautions().get(0).remedy().orElseThrow();
        Analysis cut = run.analyse(remedy.setting() + "=" + remedy.value());
        assertThat(cut.column("x").sd()).isCloseTo(1, within(0.02));
        assertThat(cut.overview().cautions()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 0.97})
    void chainsThatStartInEquilibriumSeldomAre(double memory) {
        int seeds = Trials.count(20, 60);
        long offered = IntStream.range(0, seeds)
                .filter(seed -> {
                    ToyRun run = ToyRun.of(Draws.autoregressive(1000L * seed, 12_000, memory))
                            .chains(3000, 3000, 3000, 3000);
                    IntStream.range(1, 10)
                            .forEach(index -> run.with(
                                    Parameter.named("p" + index),
                                    Draws.autoregressive(1000L * seed + index, 12_000, memory)));
                    return run.analyse().overview().warnings().stream()
                            .anyMatch(warning -> warning.contains("first rows"));
                })
                .count();
        assertThat(offered).isLessThanOrEqualTo(seeds / 20);
    }
}
