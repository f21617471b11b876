package org.isopleth.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.UnknownParameter;
import org.isopleth.density.Density1D;
import org.isopleth.density.Range;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.PublishedValue;

/**
 * A dataset of published values. No parameter varies in it, so nothing can make a density, a contour, a shift or a
 * limit at another level from them. They are never converted to other units.
 */
public record PublishedPosterior(String name, Map<String, PublishedValue> published, Settings settings)
        implements Posterior {

    public PublishedPosterior {
        published = Collections.unmodifiableMap(new LinkedHashMap<>(published));
    }

    private BadInputException noDistribution(String parameter) {
        return published.containsKey(parameter)
                ? new BadInputException(parameter + " is a published value in " + name + ", so it has no distribution")
                : UnknownParameter.in(name, parameter, published.keySet());
    }

    @Override
    public Optional<Analysis> sampled() {
        return Optional.empty();
    }

    @Override
    public PublishedPosterior withLimitSettings(Map<String, String> changes) {
        return new PublishedPosterior(name, published, settings.withAll(changes));
    }

    @Override
    public List<Parameter> parameters() {
        return List.of();
    }

    @Override
    public Map<String, Double> fixed() {
        return Map.of();
    }

    @Override
    public boolean varies(String parameter) {
        return false;
    }

    @Override
    public Parameter parameter(String parameter) {
        throw noDistribution(parameter);
    }

    @Override
    public Range range(String parameter) {
        throw noDistribution(parameter);
    }

    @Override
    public double[] quantiles(String parameter, double... fractions) {
        throw noDistribution(parameter);
    }

    @Override
    public Density1D density(String parameter) {
        throw noDistribution(parameter);
    }

    @Override
    public DensitySurface surface(String x, String y) {
        throw noDistribution(x);
    }

    @Override
    public ParameterSummary summary(String parameter) {
        throw noDistribution(parameter);
    }

    @Override
    public List<Warning> warnings(String parameter) {
        return List.of();
    }

    @Override
    public Optional<BestFit> bestFit() {
        return Optional.empty();
    }

    @Override
    public Optional<double[]> meanLikelihood(String parameter) {
        return Optional.empty();
    }

    @Override
    public double[][] covariance(List<String> names) {
        if (!names.isEmpty()) {
            throw noDistribution(names.get(0));
        }
        return new double[0][0];
    }

    @Override
    public String fingerprint() {
        return "";
    }

    @Override
    public Map<String, List<String>> renamesByName() {
        Map<String, List<String>> names = new LinkedHashMap<>();
        published.keySet().forEach(parameter -> names.put(parameter, List.of()));
        return names;
    }

    @Override
    public PublishedPosterior renamed(Map<String, String> newNameByOwnName) {
        Map<String, PublishedValue> renamed = new LinkedHashMap<>();
        published.forEach((own, value) -> {
            String shown = newNameByOwnName.getOrDefault(own, own);
            if (renamed.put(shown, value) != null) {
                throw new BadInputException(name + " has two values for " + shown);
            }
        });
        return new PublishedPosterior(name, renamed, settings);
    }

    @Override
    public PublishedPosterior matched(List<ParameterMatch> matches) {
        return this;
    }

    @Override
    public ParameterMatch matchOf(String parameter) {
        return ParameterMatch.unchanged(parameter);
    }

    @Override
    public PublishedPosterior inLogOf(Set<String> names) {
        published.forEach((parameter, value) -> {
            double least = Double.isFinite(value.ends().lower())
                    ? value.ends().lower()
                    : value.ends().upper();
            if (names.contains(parameter) && (value.isTwoTail() ? value.centre() : least) <= 0) {
                throw new BadInputException(parameter + " in " + name + " cannot have a log axis: it is not above 0");
            }
        });
        return this;
    }
}
