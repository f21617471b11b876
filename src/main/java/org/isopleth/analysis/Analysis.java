package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.Marginal;
import org.isopleth.density.Pair;
import org.isopleth.density.PriorMask;
import org.isopleth.density.Range;
import org.isopleth.density.RangeFinder;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Numbers;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Surface;

/**
 * A run under given settings. Any thread may ask for any result.
 *
 * <p>Each result is cached under only the settings that it depends on, so analyses that share a cache share their work:
 * new levels reuse every density, and a new bound on one parameter reuses all the others.
 */
public final class Analysis implements Posterior {
    private static final int NAMES_IN_A_MESSAGE = 30;

    private final Run run;
    private final Settings settings;
    private final ResultCache cache;
    private final List<Object> rowsKey;
    private final Columns columns;
    private final Samples samples;
    private final OptionalDouble rangeContour;
    private final Map<String, Parameter> parameters = new LinkedHashMap<>();

    /** Equal content keys promise equal runs. */
    public Analysis(String contentKey, Run run, Settings settings, ResultCache cache) {
        this.run = run;
        this.settings = settings;
        this.cache = cache;
        rangeContour = settings.rangeContour();
        rowsKey = List.of(contentKey, settings.rows());
        columns = cache.get(
                rowsKey,
                Columns.class,
                () -> Columns.of(run, settings.rows()),
                made -> made.selected().samples().bytes());
        samples = columns.selected().samples();
        for (Parameter parameter : samples.parameters()) {
            if (columns.varying().containsKey(parameter.name())) {
                parameters.put(parameter.name(), settings.bounded(parameter));
            }
        }
    }

    /** An analysis that shares nothing with any other. */
    public static Analysis of(Run run, Settings settings) {
        return new Analysis(run.name(), run, settings, ResultCache.unbounded());
    }

    public Run run() {
        return run;
    }

    @Override
    public String name() {
        return run.name();
    }

    /** The rows that count: after burn-in, cooling and the cut on light rows. */
    public Samples samples() {
        return samples;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public List<Parameter> parameters() {
        return List.copyOf(parameters.values());
    }

    @Override
    public Map<String, Double> fixed() {
        return columns.fixed();
    }

    @Override
    public boolean varies(String name) {
        return parameters.containsKey(name);
    }

    @Override
    public Parameter parameter(String name) {
        Parameter parameter = parameters.get(name);
        if (parameter == null) {
            throw whyMissing(name);
        }
        return parameter;
    }

    /** The values as they are in the file. */
    public WeightedValues column(String name) {
        WeightedValues column = columns.varying().get(name);
        if (column == null) {
            throw whyMissing(name);
        }
        return column;
    }

    private BadInputException whyMissing(String name) {
        Double value = fixed().get(name);
        if (value != null) {
            return new BadInputException(name + " is fixed at " + Numbers.brief(value, 12) + " in " + run.name());
        }
        if (samples.indexOf(name) >= 0) {
            return new BadInputException(name + " has no finite value in " + run.name());
        }
        String names = parameters.keySet().stream().limit(NAMES_IN_A_MESSAGE).collect(Collectors.joining(", "));
        return new BadInputException(run.name() + " has no parameter named " + name + ". It has " + names
                + (parameters.size() > NAMES_IN_A_MESSAGE ? ", …" : ""));
    }

    public Marginal marginal(String name) {
        Supplier<Marginal> compute = () -> RangeFinder.describe(
                parameter(name),
                samples.parameters().get(samples.indexOf(name)).bounds(),
                column(name),
                settings.number(Setting.RANGE_CONFIDENCE),
                rangeContour.isEmpty()
                        ? Optional.empty()
                        : Optional.of(LikelihoodRegion.along(column(name), samples, rangeContour.getAsDouble())));
        // It keeps its column and weights alive after the run has left the cache.
        return cached(name, List.of(marginalKey(name)), Marginal.class, compute, 2L * samples.rows());
    }

    public CorrelationLength correlation(String name) {
        Supplier<CorrelationLength> compute = () -> isChain()
                ? CorrelationLength.ofChains(column(name), samples.chainStarts())
                : CorrelationLength.ofIndependent(column(name));
        return cached(name, List.of(rowsKey, name), CorrelationLength.class, compute, 0);
    }

    public GelmanRubin gelmanRubin() {
        if (samples.sampler() == SamplerKind.NESTED) {
            return GelmanRubin.undefined("it does not apply to nested samples");
        }
        List<String> names = sampledInEveryRow();
        Supplier<GelmanRubin> compute =
                () -> GelmanRubin.of(names.stream().map(this::column).toList(), samples.chainStarts());
        return cached("R−1", rowsKey, GelmanRubin.class, compute, names.size());
    }

    @Override
    public Range range(String name) {
        return marginal(name).range();
    }

    @Override
    public double[] quantiles(String name, double... fractions) {
        return marginal(name).samples().quantiles(fractions);
    }

    @Override
    public Surface surface(String x, String y) {
        return new Surface(density(x, y), 0);
    }

    @Override
    public Optional<BestFit> bestFit() {
        return Optional.empty();
    }

    @Override
    public Density1D density(String name) {
        Supplier<Density1D> compute = () -> Density1D.of(marginal(name), effectiveSamples(name), settings.kernel1D());
        long size = (long) settings.kernel1D().fineBins() * marginal(name).refinement();
        return cached(name, List.of(marginalKey(name), settings.kernel1D()), Density1D.class, compute, size);
    }

    public Density2D density(String x, String y) {
        return density(x, y, PriorMask.EVERYWHERE);
    }

    /** Swapping x and y only transposes the result. */
    public Density2D density(String x, String y, PriorMask mask) {
        if (parameter(x).equals(parameter(y))) {
            throw new BadInputException("A 2D density needs two different parameters, not " + x + " twice");
        }
        if (samples.indexOf(x) > samples.indexOf(y)) {
            return density(y, x, mask.transposed()).transposed();
        }
        double largestCorrelation = settings.number(Setting.MAX_CORR_2D);
        boolean jointSamples = settings.flag(Setting.USE_EFFECTIVE_SAMPLES_2D);
        Supplier<Density2D> compute = () -> {
            Pair pair = Pair.of(marginal(x), marginal(y));
            double effective = jointSamples && isChain()
                    ? pair.effectiveSamples(
                            Math.max(correlation(x).inRows(), correlation(y).inRows()))
                    : Math.min(effectiveSamples(x), effectiveSamples(y));
            return Density2D.of(pair, effective, settings.kernel2D(), largestCorrelation, mask);
        };
        return cache.get(
                List.of(marginalKey(x), marginalKey(y), settings.kernel2D(), largestCorrelation, jointSamples, mask),
                Density2D.class,
                explained(x + " and " + y, compute),
                density ->
                        (long) Double.BYTES * density.x().size() * density.y().size());
    }

    @Override
    public ParameterSummary summary(String name) {
        WeightedValues column = column(name);
        try {
            Supplier<Constraint> compute = () -> Constraint.of(marginal(name), density(name), settings.limits());
            List<Object> key = List.of(marginalKey(name), settings.kernel1D(), settings.limits());
            Constraint constraint = cached(name, key, Constraint.class, compute, 0);
            List<Warning> warnings = new ArrayList<>(warnings(name));
            constraint.warnings().forEach(warning -> warnings.add(Warning.about(name, warning)));
            return new ParameterSummary(parameter(name), column.mean(), column.sd(), constraint, List.copyOf(warnings));
        } catch (BadInputException fault) {
            Warning warning = Warning.of(String.valueOf(fault.getMessage()));
            return new ParameterSummary(parameter(name), column.mean(), column.sd(), null, List.of(warning));
        }
    }

    @Override
    public List<Warning> warnings(String name) {
        List<String> warnings = new ArrayList<>(marginal(name).warnings());
        warnings.addAll(density(name).warnings());
        CorrelationLength correlation = correlation(name);
        if (!correlation.resolved() && samples.rows() >= Overview.FEW_SAMPLES) {
            warnings.add("the chains are too short to measure its correlation length.");
        } else if (correlation.effectiveSamples() < Overview.FEW_SAMPLES && !isSampledInEveryRow(name)) {
            warnings.add("it has only about " + Math.round(correlation.effectiveSamples()) + " effective samples.");
        }
        return warnings.stream().map(warning -> Warning.about(name, warning)).toList();
    }

    /** The parameters by which the run as a whole is judged. */
    List<String> sampledInEveryRow() {
        return parameters.keySet().stream().filter(this::isSampledInEveryRow).toList();
    }

    private boolean isSampledInEveryRow(String name) {
        return !parameter(name).derived() && column(name).missing() == 0;
    }

    Columns columns() {
        return columns;
    }

    boolean isChain() {
        return samples.sampler() == SamplerKind.MCMC;
    }

    private double effectiveSamples(String name) {
        Supplier<Double> compute = () -> isChain()
                ? marginal(name).effectiveSamples(correlation(name).inRows())
                : EffectiveSamples.ofIndependent(column(name).weights());
        return cached(name, List.of(marginalKey(name), "effective samples"), Double.class, compute, 0);
    }

    private List<Object> marginalKey(String name) {
        return List.of(rowsKey, parameter(name), settings.number(Setting.RANGE_CONFIDENCE), rangeContour);
    }

    private <T> T cached(String subject, List<Object> key, Class<T> type, Supplier<T> compute, long doubles) {
        return cache.get(List.of(type, key), type, explained(subject, compute), unused -> Double.BYTES * doubles);
    }

    /** Turns a numerical dead end into a message that names its subject. */
    private static <T> Supplier<T> explained(String subject, Supplier<T> compute) {
        return () -> {
            try {
                return compute.get();
            } catch (ArithmeticException fault) {
                throw new BadInputException(subject + ": " + fault.getMessage(), fault);
            }
        };
    }
}
