package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.combine;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.density.Integrals;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Run;
import org.isopleth.samples.ToyRun;
import org.isopleth.work.ResultCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each setting changes, what it leaves alone, and that a shared cache never mixes them up. */
class SettingEffectsTest {
    private static final int ROWS = 3000;
    private static final Run RUN = boundedChain();
    private static final ResultCache SHARED = ResultCache.unbounded();
    private static final String BASE = "limits[y]=0 1;fine_bins_2D=64;range_confidence=0.02";

    /** Each row: a change, the settings under which it matters, and the results that it must change. */
    private static final List<String> EFFECTS = List.of(
            "ignore_rows=0.3||curve limits plane splits",
            "min_weight_ratio=0.5||curve limits plane splits",
            "cool=1.5||curve limits plane splits",
            "contours=0.5 0.9||limits",
            "credible_interval_threshold=10||limits",
            "interval=equal-tails||limits",
            "interval=shortest||limits",
            "error_figures=3||limits",
            "force_twotail=T||limits",
            "max_frac_twotail1=0||limits",
            "range_confidence=0.1||curve limits plane",
            "range_ND_contour=2||curve limits plane",
            "estimator=adaptive||curve limits plane",
            "smooth_scale_1D=-2||curve limits",
            "smooth_scale_1D=-2|estimator=adaptive|",
            "max_corr_2D=0.1|estimator=adaptive|plane",
            "smooth_scale_2D=-2||plane",
            "boundary_correction_order=0||curve plane",
            "boundary_correction_order=2||curve limits",
            "mult_bias_correction_order=2||curve limits plane",
            "max_corr_2D=0.1||plane",
            "use_effective_samples_2D=T||plane",
            "fine_bins=256||curve limits",
            "fine_bins_2D=128||plane",
            "num_bins=30|smooth_scale_1D=2|curve limits",
            "num_bins_2D=20|smooth_scale_2D=2|plane",
            "converge_test_limit=0.5||splits",
            "limits[y]=N N||curve limits plane",
            "marker[x]=1||",
            "log_posterior=flat||",
            "sampled_parameters=x||",
            "max_scatter_points=10||");

    private static Run boundedChain() {
        double[] normal = autoregressive(1, ROWS, 0.7);
        double[] noise = gaussian(2, ROWS);
        return ToyRun.of(
                        map(normal, x -> Math.exp(x / 2)),
                        map(combine(0.5, normal, 0.3, noise), y -> Math.abs(Math.IEEEremainder(y + 0.1, 2))))
                .weights(Draws.of(3, ROWS, random -> random.nextInt(1, 4)))
                .minusLogPosterior(map(noise, value -> value * value / 2))
                .chains(ROWS / 2, ROWS / 2)
                .run();
    }

    private static Analysis analyse(ResultCache cache, String... assignments) {
        String all = BASE + ";" + String.join(";", assignments);
        return Analysis.open("content", () -> RUN, ToyRun.settings(all.split(";+")), cache);
    }

    private static Map<String, Object> results(Analysis analysis) {
        return Map.of(
                "curve",
                        Arrays.hashCode(joined(
                                analysis.density("x").values(),
                                analysis.density("y").values())),
                "limits",
                        List.of(
                                analysis.summary("x").constraint().limits(),
                                        analysis.summary("x").constraint().latex(),
                                analysis.summary("y").constraint().limits(),
                                        analysis.summary("y").constraint().latex()),
                "plane", Arrays.deepHashCode(analysis.densities2D().of("x", "y").values()),
                "splits", analysis.convergence().ofParameter("x"));
    }

    static List<String> effects() {
        return EFFECTS;
    }

    @Test
    void everySettingHasARow() {
        assertThat(Setting.values())
                .allMatch(setting -> EFFECTS.stream().anyMatch(row -> row.startsWith(setting.key() + "=")));
    }

    @ParameterizedTest
    @MethodSource("effects")
    void changesOnlyWhatItShouldWhateverIsCached(String row) {
        String[] parts = row.split("\\|", -1);
        Map<String, Object> before = results(analyse(SHARED, parts[1]));
        Map<String, Object> after = results(analyse(SHARED, parts[1], parts[0]));

        assertThat(before.keySet().stream()
                        .filter(key -> !before.get(key).equals(after.get(key)))
                        .sorted())
                .containsExactly(parts[2].isEmpty() ? new String[0] : parts[2].split(" "));
        assertThat(after).isEqualTo(results(analyse(ResultCache.unbounded(), parts[1], parts[0])));
    }

    @Test
    void smoothingIsInTheUnitThatItsSizeImplies() {
        Analysis automatic = analyse(SHARED);
        double sd = automatic.column("x").sd();
        double range = automatic.marginals().of("x").range().width();
        Analysis half = analyse(SHARED, "smooth_scale_1D=-0.5", "smooth_scale_2D=-2");
        Analysis inSd = analyse(SHARED, "smooth_scale_1D=0.3", "smooth_scale_2D=0.4");
        Analysis inBins = analyse(SHARED, "smooth_scale_1D=2", "num_bins=51", "smooth_scale_2D=3", "num_bins_2D=31");

        assertThat(half.density("x").bandwidth())
                .isCloseTo(automatic.density("x").bandwidth() / 2, within(1e-12));
        assertThat(half.densities2D().of("x", "y").bandwidth().x())
                .isCloseTo(2 * automatic.densities2D().of("x", "y").bandwidth().x(), within(1e-12));
        assertThat(inSd.density("x").bandwidth()).isCloseTo(0.3 * sd, within(1e-12));
        assertThat(inSd.densities2D().of("x", "y").bandwidth().x()).isCloseTo(0.4 * sd, within(1e-12));
        assertThat(inBins.density("x").bandwidth()).isCloseTo(range / 25, within(1e-12));
        assertThat(inBins.densities2D().of("x", "y").bandwidth().x()).isCloseTo(range / 10, within(1e-12));
    }

    @Test
    void coolingNarrowsAGaussianByTheRootOfItsPower() {
        double[] x = noiseless(20_000, Draws::gaussianQuantile);
        Analysis cooled = ToyRun.of(x)
                .minusLogPosterior(map(x, value -> value * value / 2))
                .analyse("cool=4");

        assertThat(cooled.summary("x").sd()).isCloseTo(0.5, within(1e-4));
    }

    @Test
    void aSharedCacheReusesWhatASettingDoesNotTouch() {
        Analysis first = analyse(SHARED);

        assertThat(analyse(SHARED, "contours=0.5").densities2D().of("x", "y"))
                .isSameAs(first.densities2D().of("x", "y"));
        assertThat(analyse(SHARED, "limits[y]=N N").density("x")).isSameAs(first.density("x"));
    }

    @Test
    void aSharedCacheTellsRunsAndMasksApart() {
        Analysis first = analyse(SHARED);
        Analysis other =
                Analysis.open("other", () -> ToyRun.of(gaussian(1, 100)).run(), first.settings(), SHARED);

        assertThat(other.column("x").rows()).isEqualTo(100);
        assertThat(Integrals.nearest(first.densities2D().of("x", "y"), 1.5, 0.5))
                .isPositive();
        assertThat(Integrals.nearest(first.densities2D().of("x", "y", (x, y) -> x < 1), 1.5, 0.5))
                .isZero();
    }
}
