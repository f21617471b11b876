package org.isopleth.lab;

import java.util.Arrays;
import java.util.List;
import org.isopleth.analysis.settings.EstimatorChoice;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.FixedKernelSmoother;
import org.isopleth.density.PriorMask;
import org.isopleth.spec.Option;

/** The kernel estimates that figures 4 and 5 of arXiv:1910.13970 compare, and the adaptive estimator. */
public enum Estimator {
    PARZEN("Plain kernel", -1, 0),
    LINEAR("Linear at edges", 1, 0),
    QUADRATIC("Quadratic", 2, 0),
    CORRECTED("Bias order 1", 1, 1),
    CORRECTED_TWICE("Bias order 2", 1, 2),
    /** It has no bandwidth. Its orders are those of the kernel estimate that it starts from. */
    ADAPTIVE("Adaptive", 1, 1);

    private final String title;
    private final int boundaryOrder;
    private final int biasRounds;

    Estimator(String title, int boundaryOrder, int biasRounds) {
        this.title = title;
        this.boundaryOrder = boundaryOrder;
        this.biasRounds = biasRounds;
    }

    /** Returns the estimators that apply to a target. The quadratic kernel is for one dimension only. */
    public static List<Estimator> of(TargetDistribution target) {
        return Arrays.stream(values())
                .filter(each -> each != QUADRATIC || !target.is2D())
                .toList();
    }

    public boolean hasBandwidth() {
        return this != ADAPTIVE;
    }

    public String title() {
        return title;
    }

    public String id() {
        return Option.idOf(this);
    }

    /** Returns the settings of this estimator, with the automatic width. */
    public Settings settings() {
        return Settings.STANDARD
                .withEstimator(hasBandwidth() ? EstimatorChoice.STANDARD : EstimatorChoice.ADAPTIVE)
                .with(Setting.BOUNDARY_CORRECTION_ORDER.key(), Integer.toString(boundaryOrder))
                .with(Setting.MULT_BIAS_CORRECTION_ORDER.key(), Integer.toString(biasRounds));
    }

    public Density1D curve(FixedKernelSmoother smoother, double width) {
        return smoother.curve(width, boundaryOrder, biasRounds);
    }

    public Density2D surface(FixedKernelSmoother smoother, Bandwidth kernel) {
        return smoother.surface(kernel, PriorMask.EVERYWHERE, boundaryOrder, biasRounds);
    }
}
