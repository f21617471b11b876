package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.NumericalFailures;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.analysis.context.ParameterPresentation;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.Numbers;
import org.isopleth.core.UnknownParameter;
import org.isopleth.density.Density1D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.density.Range;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.gaussian.Gaussian;
import org.isopleth.summary.gaussian.Mixture;
import org.isopleth.summary.gaussian.MixtureMarginal;
import org.isopleth.summary.gaussian.ParameterScale;
import org.isopleth.work.CacheKey;
import org.isopleth.work.ResultCache;

/**
 * A dataset that is a Gaussian or a mixture of them, computed exactly. Its 2D grids are large and quick to make, so
 * none is cached.
 */
public final class MixturePosterior implements Posterior {
    /** The most probability that a log axis may leave out for lying at or below zero. */
    private static final double MAX_BELOW_ZERO = 1e-3;

    private final String name;
    private final List<Gaussian> components;
    private final Mixture mixture;
    private final Settings settings;
    private final ParameterPresentation presentation;
    private final ResultCache cache;
    private final Map<String, Shown> shownByName = new LinkedHashMap<>();

    private record Shown(Parameter parameter, int index, ParameterScale scale) {}

    /** The cache belongs to one mixture under one set of settings, so its keys name neither. */
    private record ParameterKey<T>(Class<T> type, int index, ParameterScale scale) implements CacheKey<T> {}

    private record ModeKey() implements CacheKey<double[]> {}

    private MixturePosterior(
            String name,
            List<Gaussian> components,
            Mixture mixture,
            Settings settings,
            ParameterPresentation presentation,
            ResultCache cache) {
        this.name = name;
        this.components = components;
        this.mixture = mixture;
        this.settings = settings;
        this.presentation = presentation;
        this.cache = cache;
        for (String own : mixture.names()) {
            Parameter parameter = presentation.show(Parameter.named(own));
            ParameterScale scale = presentation.inLog().contains(own) ? ParameterScale.LOG10 : ParameterScale.LINEAR;
            shownByName.put(parameter.name(), new Shown(parameter, shownByName.size(), scale));
        }
    }

    /** The components may list their names in any order, but must offer the same ones. */
    public static MixturePosterior of(String name, List<Gaussian> components, Settings settings) {
        return new MixturePosterior(
                name,
                List.copyOf(components),
                new Mixture(components),
                settings,
                ParameterPresentation.UNCHANGED,
                ResultCache.unbounded());
    }

    @Override
    public Optional<Analysis> sampled() {
        return Optional.empty();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public MixturePosterior withLimitSettings(Map<String, String> changes) {
        return new MixturePosterior(
                name, components, mixture, settings.withAll(changes), presentation, ResultCache.unbounded());
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public List<Parameter> parameters() {
        return shownByName.values().stream().map(Shown::parameter).toList();
    }

    @Override
    public Map<String, Double> fixed() {
        return Map.of();
    }

    @Override
    public boolean varies(String parameter) {
        return shownByName.containsKey(parameter);
    }

    @Override
    public Parameter parameter(String parameter) {
        return shown(parameter).parameter();
    }

    @Override
    public Range range(String parameter) {
        return marginal(parameter)
                .range(
                        settings.number(Setting.RANGE_CONFIDENCE),
                        density(parameter).axis());
    }

    @Override
    public double[] quantiles(String parameter, double... fractions) {
        return Arrays.stream(fractions).map(marginal(parameter)::quantile).toArray();
    }

    @Override
    public Density1D density(String parameter) {
        return cached(
                parameter,
                Density1D.class,
                () -> marginal(parameter).density(settings.kernel1D().fineBins(), settings.levels()));
    }

    @Override
    public DensitySurface surface(String x, String y) {
        if (shown(x).equals(shown(y))) {
            throw new BadInputException("A 2D density needs two different parameters, not " + x + " twice");
        }
        return NumericalFailures.explained(
                        x + " and " + y,
                        () -> mixture.plane(marginal(x), marginal(y))
                                .surface(settings.kernel2D().fineBins(), settings.levels()))
                .get();
    }

    @Override
    public ParameterSummary summary(String parameter) {
        MixtureMarginal marginal = marginal(parameter);
        Constraint constraint = cached(
                parameter,
                Constraint.class,
                () -> Constraint.exact(
                        density(parameter), marginal.mean(), marginal.sd(), marginal::quantile, settings.limits()));
        List<Warning> warnings = new ArrayList<>(warnings(parameter));
        constraint.warnings().forEach(warning -> warnings.add(Warning.about(parameter, warning)));
        return new ParameterSummary(
                parameter(parameter),
                marginal.mean(),
                marginal.sd(),
                constraint,
                null,
                EstimateMethod.STANDARD,
                List.copyOf(warnings));
    }

    @Override
    public List<Warning> warnings(String parameter) {
        List<String> warnings = new ArrayList<>(density(parameter).warnings());
        presentation
                .nameWithLimits(mixture.names().get(shown(parameter).index()), settings, shownByName.keySet())
                .ifPresent(limited -> warnings.add(
                        "bounds do not apply to a Gaussian, so " + Settings.limitsKey(limited) + " is ignored."));
        return warnings.stream()
                .map(warning -> Warning.about(parameter, warning))
                .toList();
    }

    @Override
    public Optional<BestFit> bestFit() {
        double[] mode = cache.get(new ModeKey(), NumericalFailures.explained(name, mixture::mode), unused -> 0);
        Map<String, Double> values = new HashMap<>();
        shownByName.forEach((parameter, shown) -> values.put(parameter, mode[shown.index()]));
        return Optional.of(new BestFit(values, Double.NaN, BestFit.Origin.EXACT));
    }

    @Override
    public Optional<double[]> meanLikelihood(String parameter) {
        shown(parameter);
        return Optional.empty();
    }

    @Override
    public double[][] covariance(List<String> names) {
        List<MixtureMarginal> marginals = names.stream().map(this::marginal).toList();
        double[][] matrix = new double[names.size()][names.size()];
        for (int i = 0; i < matrix.length; i++) {
            MixtureMarginal x = marginals.get(i);
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = names.get(i).equals(names.get(j))
                        ? x.sd() * x.sd()
                        : mixture.plane(x, marginals.get(j)).covariance();
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    @Override
    public String fingerprint() {
        return "";
    }

    @Override
    public Map<String, List<String>> renamesByName() {
        Map<String, List<String>> renames = new LinkedHashMap<>();
        shownByName.forEach(
                (parameter, shown) -> renames.put(parameter, shown.parameter().renames()));
        return Collections.unmodifiableMap(renames);
    }

    @Override
    public MixturePosterior renamed(Map<String, String> newNameByOwnName) {
        return presented(presentation.renamed(newNameByOwnName, shownByName.keySet(), name));
    }

    @Override
    public MixturePosterior matched(List<ParameterMatch> matches) {
        Map<String, Double> factors = new HashMap<>();
        matches.forEach(match -> factors.put(match.ownName(), match.factor()));
        Mixture converted = new Mixture(
                components.stream().map(component -> scaled(component, factors)).toList());
        return new MixturePosterior(
                name, components, converted, settings, presentation.matched(matches), ResultCache.unbounded());
    }

    private static Gaussian scaled(Gaussian gaussian, Map<String, Double> factorsByName) {
        double[] factors = gaussian.names().stream()
                .mapToDouble(own -> factorsByName.getOrDefault(own, 1.0))
                .toArray();
        List<Double> means = new ArrayList<>();
        List<List<Double>> matrix = new ArrayList<>();
        for (int row = 0; row < factors.length; row++) {
            double factor = factors[row];
            List<Double> entries = gaussian.matrix().get(row);
            means.add(gaussian.means().get(row) * factor);
            matrix.add(IntStream.range(0, factors.length)
                    .mapToObj(k -> entries.get(k) * Math.pow(factor * factors[k], gaussian.fisher() ? -1 : 1))
                    .toList());
        }
        return new Gaussian(gaussian.weight(), gaussian.names(), means, matrix, gaussian.fisher());
    }

    @Override
    public ParameterMatch matchOf(String parameter) {
        return presentation.matchOfShown(parameter);
    }

    @Override
    public MixturePosterior inLogOf(Set<String> names) {
        return presented(presentation.inLogOf(names, this::varies, name, this::whyNoLogarithm));
    }

    private Optional<String> whyNoLogarithm(String parameter) {
        double belowZero = marginal(parameter).probabilityBelow(0);
        return belowZero > MAX_BELOW_ZERO
                ? Optional.of(Numbers.percent(belowZero, 3) + " of its probability lies below 0")
                : Optional.empty();
    }

    private MixturePosterior presented(ParameterPresentation changed) {
        return changed.equals(presentation)
                ? this
                : new MixturePosterior(name, components, mixture, settings, changed, cache);
    }

    /** Returns points that fill the distribution of these parameters, never as logarithms. */
    public Mixture.Draws draws(List<String> names) {
        JobMemory.current().require((long) Double.BYTES * Mixture.MAX_DRAWS * names.size());
        return mixture.draws(
                names.stream().mapToInt(each -> shown(each).index()).toArray());
    }

    private Shown shown(String parameter) {
        Shown shown = shownByName.get(parameter);
        if (shown == null) {
            throw UnknownParameter.in(name, parameter, shownByName.keySet());
        }
        return shown;
    }

    private MixtureMarginal marginal(String parameter) {
        Shown shown = shown(parameter);
        return cached(parameter, MixtureMarginal.class, () -> mixture.marginal(shown.index(), shown.scale()));
    }

    private <T> T cached(String parameter, Class<T> type, Supplier<T> compute) {
        Shown shown = shown(parameter);
        return cache.get(new ParameterKey<>(type, shown.index(), shown.scale()), compute, unused -> 0);
    }
}
