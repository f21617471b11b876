package org.isopleth.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.SurfaceFunction;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.Range;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.PublishedValue;

/**
 * A dataset as a figure or a table uses it, whether it is sampled, known exactly or only published. It is thread-safe. Asking about a
 * parameter that does not vary throws {@code BadInputException}.
 */
public sealed interface Posterior permits Analysis, MixturePosterior, PublishedPosterior {
    /** Returns this dataset as an analysis of samples, or empty if it has none. */
    Optional<Analysis> sampled();

    String name();

    Settings settings();

    /** Returns the same dataset with other levels, or another kind of limits. */
    Posterior withLimitSettings(Map<String, String> changes);

    /** Returns the parameters that vary, in the dataset's order, with the bounds in force. */
    List<Parameter> parameters();

    Map<String, Double> fixed();

    boolean varies(String name);

    /** Returns the limits that were typed from a paper, by parameter. Such a parameter does not count as varying. */
    default Map<String, PublishedValue> published() {
        return Map.of();
    }

    /** Returns the parameters that have limits: those that vary, and those with a published value. */
    default List<Parameter> withLimits() {
        return published().isEmpty()
                ? parameters()
                : published().keySet().stream().map(Parameter::named).toList();
    }

    /** Returns whether the dataset has this parameter: varying, fixed or published. */
    default boolean has(String name) {
        return varies(name) || fixed().containsKey(name) || published().containsKey(name);
    }

    Parameter parameter(String name);

    /** Returns a range that holds all but the far tails. */
    Range range(String name);

    double[] quantiles(String name, double... fractions);

    Density1D density(String name);

    DensitySurface surface(String x, String y);

    /** Applies a function to that surface. The result may be cached for longer than the surface is. */
    default <T> T fromSurface(String x, String y, SurfaceFunction<T> function) {
        return function.apply(surface(x, y));
    }

    /**
     * Returns the row of a limit table. It never fails for a parameter that varies: an error becomes a warning in place
     * of the limits.
     */
    ParameterSummary summary(String name);

    /** Returns the limits of the summary, or empty if they cannot be found. It is quicker, since it needs no errors. */
    default Optional<Constraint> limits(String name) {
        return Optional.ofNullable(summary(name).constraint());
    }

    /** Returns what a reader of this parameter's density should know, beyond the warnings on the whole run. */
    List<Warning> warnings(String name);

    /** Returns the best fit, never as logarithms, even after {@link #inLogOf}. */
    Optional<BestFit> bestFit();

    /**
     * Returns the mean likelihood at each point of {@code density(name)}, with a peak of 1, and NaN where the samples
     * are too few to tell. It is empty without a usable log-posterior.
     */
    Optional<double[]> meanLikelihood(String name);

    /**
     * Returns the covariance, divided by the total weight. Each entry is over the rows where both values are finite,
     * and NaN if there are none.
     */
    double[][] covariance(List<String> names);

    /**
     * Returns a hash that tells one set of samples from another, whatever their names and settings. It is empty if
     * there are no samples.
     */
    String fingerprint();

    /** Returns every name that the dataset uses, varying or not, with its other names. */
    Map<String, List<String>> renamesByName();

    /**
     * Returns the same dataset under other names, each old one joining the renames. A {@code limits} setting applies
     * under the new name, or else under an old one that no other parameter has taken.
     */
    Posterior renamed(Map<String, String> newNameByOwnName);

    /** Returns the same dataset with these matches, which may convert parameters. They are given by own name. */
    Posterior matched(List<ParameterMatch> matches);

    /** Returns what matching has done to a parameter. Any other name is reported as unchanged. */
    ParameterMatch matchOf(String name);

    /**
     * Returns the same dataset with these parameters, under the same names, replaced by their log₁₀. Names that do not
     * vary, or are logarithms already, are ignored. A {@code limits} setting stays in the original units.
     */
    Posterior inLogOf(Set<String> names);

    /** Returns the label from the first dataset that varies the parameter and labels it, or empty if none has limits on it. */
    static Optional<Label> labelAmong(List<? extends Posterior> posteriors, String name) {
        return Labels.among(posteriors.stream()
                .filter(posterior ->
                        posterior.varies(name) || posterior.published().containsKey(name))
                .map(posterior -> posterior.varies(name) ? posterior.parameter(name) : Parameter.named(name)));
    }

    /** Returns the names that vary or are fixed, in the datasets' order. */
    static List<String> namesAmong(List<? extends Posterior> posteriors) {
        return posteriors.stream()
                .flatMap(posterior -> {
                    Set<String> listed = new HashSet<>(posterior.fixed().keySet());
                    posterior.parameters().forEach(parameter -> listed.add(parameter.name()));
                    return Stream.concat(
                            posterior.renamesByName().keySet().stream().filter(listed::contains),
                            posterior.fixed().keySet().stream());
                })
                .distinct()
                .toList();
    }

    /** Returns the names with each one that has a star replaced by the parameters that it matches and that have limits. */
    static List<String> expand(List<String> names, List<? extends Posterior> posteriors) {
        if (names.stream().noneMatch(NamePatterns::isPattern)) {
            return names;
        }
        return NamePatterns.expand(
                names,
                posteriors.stream()
                        .flatMap(posterior -> posterior.withLimits().stream())
                        .map(Parameter::name)
                        .distinct()
                        .toList(),
                posteriors.stream()
                        .flatMap(posterior -> posterior.renamesByName().keySet().stream())
                        .collect(Collectors.toSet()));
    }
}
