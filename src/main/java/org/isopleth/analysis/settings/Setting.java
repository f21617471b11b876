package org.isopleth.analysis.settings;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.samples.ParameterNames;

/** The analysis settings, under the names that GetDist users have in their files. */
public enum Setting {
    IGNORE_ROWS(
            "ignore_rows",
            "0",
            SettingParsers::burnIn,
            "Burn-in for each chain: a fraction of its rows if below 1, otherwise a number of rows"),
    MIN_WEIGHT_RATIO(
            "min_weight_ratio",
            "1e-30",
            SettingParsers.number(0, 1),
            "Drop rows whose weight is below this fraction of the largest weight"),
    COOL("cool", "1", SettingParsers.number(1e-6, 1e6), "Reweight to the posterior raised to this power"),
    CONTOURS("contours", "0.68 0.95 0.99", SettingParsers::levels, "Levels of limits and contours"),
    INTERVAL(
            "interval",
            "paper",
            SettingParsers::intervalRule,
            "The kind of limits: paper (GetDist's rule), equal-tails (about the median) or shortest (about the mode)"),
    ERROR_FIGURES(
            "error_figures",
            "0",
            SettingParsers.integer(0, 4),
            "Significant figures of an error; 0 lets the kind of limits decide"),
    CREDIBLE_INTERVAL_THRESHOLD(
            "credible_interval_threshold",
            "0.05",
            SettingParsers.number(0, 1000),
            "Use the highest-density interval if the densities at the equal-tail limits differ by this much of the peak"),
    FORCE_TWOTAIL("force_twotail", "F", SettingParsers::flag, "Always give two limits (T or F)"),
    RANGE_CONFIDENCE(
            "range_confidence",
            "0.001",
            SettingParsers.number(0, 0.2),
            "The fraction of the weight in each tail that lies outside the plotted range"),
    RANGE_ND_CONTOUR(
            "range_ND_contour",
            "-1",
            SettingParsers.integer(-1, 9),
            "If 0 or more, widen the range to hold the N-dimensional likelihood contour of that level, counted from 0"),
    ESTIMATOR(
            "estimator",
            "auto",
            SettingParsers::estimator,
            "auto (standard, but repaired where the samples contradict it), standard (the paper's kernel, as in GetDist) or adaptive (more accurate, and slower)"),
    SMOOTH_SCALE_1D(
            "smooth_scale_1D",
            "-1",
            SettingParsers.number(-100, 1000),
            "The kernel's width: if negative, a multiple of the automatic width; below 1, in standard deviations;"
                    + " from 1, in coarse bins"),
    SMOOTH_SCALE_2D("smooth_scale_2D", "-1", SettingParsers.number(-100, 1000), "As smooth_scale_1D, for contours"),
    BOUNDARY_CORRECTION_ORDER(
            "boundary_correction_order",
            "1",
            SettingParsers.integer(-1, 2),
            "-1 none, 0 renormalise, 1 linear kernel, 2 quadratic (1D only)"),
    MULT_BIAS_CORRECTION_ORDER(
            "mult_bias_correction_order",
            "1",
            SettingParsers.integer(0, 100),
            "Rounds of multiplicative bias correction"),
    MAX_CORR_2D("max_corr_2D", "0.99", SettingParsers.number(0.01, 0.99999), "Largest correlation of a kernel"),
    USE_EFFECTIVE_SAMPLES_2D(
            "use_effective_samples_2D",
            "F",
            SettingParsers::flag,
            "Estimate the effective samples of a pair, not the smaller of the two 1D values (T or F)"),
    FINE_BINS("fine_bins", "1024", SettingParsers.integer(16, 16384), "Points in a 1D grid; long tails get more"),
    FINE_BINS_2D(
            "fine_bins_2D",
            "256",
            SettingParsers.integer(16, 1024),
            "Points on each side of a 2D grid; thin kernels get more"),
    NUM_BINS(
            "num_bins",
            "100",
            SettingParsers.integer(2, 100_000),
            "The number of coarse bins, which are the unit of a smooth_scale_1D of 1 or more"),
    NUM_BINS_2D(
            "num_bins_2D",
            "40",
            SettingParsers.integer(2, 100_000),
            "The number of coarse bins, which are the unit of a smooth_scale_2D of 1 or more"),
    CONVERGE_TEST_LIMIT(
            "converge_test_limit",
            "0.95",
            SettingParsers.number(0.01, 0.9999),
            "Level of the limits in the split tests"),
    MAX_SCATTER_POINTS(
            "max_scatter_points",
            "2000",
            SettingParsers.integer(1, 20_000),
            "The largest number of points in a scatter panel"),
    LOG_POSTERIOR(
            "log_posterior",
            "auto",
            SettingParsers::convention,
            "For an evidence, what ln P includes: auto (by the format), normalised (the whole prior) or flat (it lacks the flat priors' volume)"),
    SAMPLED_PARAMETERS(
            "sampled_parameters",
            "auto",
            ParameterNames::split,
            "For an evidence, the parameters that were sampled, as a,b,c; auto takes all that are not marked as derived");

    private final String key;
    private final String defaultText;

    private final Consumer<String> check;

    private final String help;

    Setting(String key, String defaultText, Consumer<String> check, String help) {
        this.key = key;
        this.defaultText = defaultText;
        this.check = check;
        this.help = help;
    }

    static Optional<Setting> named(String name) {
        return Arrays.stream(values())
                .filter(setting -> setting.key.equalsIgnoreCase(name))
                .findFirst();
    }

    public String key() {
        return key;
    }

    public String defaultText() {
        return defaultText;
    }

    public String help() {
        return help;
    }

    Consumer<String> check() {
        return check;
    }
}
