package org.isopleth.analysis.context;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.UnknownParameter;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Parameter;

/**
 * How a dataset's parameters are shown: under which names, in which units, and which as logarithms. A parameter's own name is the one
 * that the dataset was made with.
 *
 * @param laterNames by own name, the names that it has been given since, in order
 * @param inLog the own names of the parameters that are shown as logarithms
 * @param matches by own name, for the parameters that matching has changed or has doubts about
 */
public record ParameterPresentation(
        Map<String, List<String>> laterNames, Set<String> inLog, Map<String, ParameterMatch> matches) {
    public static final ParameterPresentation UNCHANGED = new ParameterPresentation(Map.of(), Set.of(), Map.of());

    public ParameterPresentation renamed(Map<String, String> newByShown, Set<String> allShown, String dataset) {
        Map<String, String> ownByShown = ownByShown();
        Map<String, List<String>> changed = new HashMap<>(laterNames);
        Set<String> taken = new HashSet<>(allShown);
        taken.removeAll(newByShown.keySet());
        newByShown.forEach((shown, name) -> {
            if (!allShown.contains(shown)) {
                throw UnknownParameter.in(dataset, shown, allShown);
            }
            if (name.isEmpty() || !taken.add(name)) {
                throw new BadInputException(shown + " in " + dataset + " cannot be renamed \"" + name
                        + "\": each parameter needs a name of its own");
            }
            if (!name.equals(shown)) {
                String own = ownByShown.getOrDefault(shown, shown);
                List<String> names = new ArrayList<>(laterNames.getOrDefault(own, List.of()));
                names.add(name);
                changed.put(own, List.copyOf(names));
            }
        });
        return new ParameterPresentation(changed, inLog, matches);
    }

    /**
     * Returns a copy that also shows these parameters as logarithms, if they vary. It throws if there is a reason why
     * one cannot be.
     */
    public ParameterPresentation inLogOf(
            Set<String> names, Predicate<String> varies, String dataset, Function<String, Optional<String>> whyNot) {
        Map<String, String> ownByShown = ownByShown();
        Set<String> changed = new HashSet<>(inLog);
        for (String name : names.stream().filter(varies).sorted().toList()) {
            if (changed.add(ownByShown.getOrDefault(name, name))) {
                whyNot.apply(name).ifPresent(reason -> {
                    throw new BadInputException(name + " in " + dataset + " cannot have a log axis: " + reason);
                });
            }
        }
        return new ParameterPresentation(laterNames, changed, matches);
    }

    /** Returns a copy with these matches, in place of any that it had. */
    public ParameterPresentation matched(List<ParameterMatch> newMatches) {
        Map<String, ParameterMatch> byOwnName = new HashMap<>();
        newMatches.forEach(match -> byOwnName.put(match.ownName(), match));
        return new ParameterPresentation(laterNames, inLog, byOwnName);
    }

    public ParameterMatch matchOfShown(String shown) {
        return matchOfOwn(laterNames.keySet().stream()
                .filter(own -> show(own).equals(shown))
                .findFirst()
                .orElse(shown));
    }

    ParameterMatch matchOfOwn(String own) {
        return matches.getOrDefault(own, ParameterMatch.unchanged(own));
    }

    private Map<String, String> ownByShown() {
        Map<String, String> owners = new HashMap<>();
        laterNames.keySet().forEach(own -> owners.put(show(own), own));
        return owners;
    }

    String show(String own) {
        List<String> names = laterNames.get(own);
        return names == null ? own : names.get(names.size() - 1);
    }

    /** Returns the parameter under its latest name, with the label and scale of its unit. Its bounds are not converted. */
    public Parameter show(Parameter own) {
        ParameterMatch match = matchOfOwn(own.name());
        Parameter shown = match.converts() ? own.withLabel(match.label()).withScale(own.scale() / match.factor()) : own;
        for (String name : laterNames.getOrDefault(own.name(), List.of())) {
            shown = shown.renamed(name);
        }
        return shown;
    }

    Map<String, Double> show(Map<String, Double> byOwnName) {
        Map<String, Double> shown = new LinkedHashMap<>();
        byOwnName.forEach((own, value) -> shown.put(show(own), matchOfOwn(own).shown(value)));
        return Collections.unmodifiableMap(shown);
    }

    public BestFit show(BestFit own) {
        return new BestFit(show(own.values()), own.minusLogPosterior(), own.origin());
    }

    /**
     * Returns the latest of a parameter's names for which the settings give limits, unless another parameter now has
     * it.
     */
    public Optional<String> nameWithLimits(String own, Settings settings, Set<String> allShown) {
        List<String> names = new ArrayList<>(laterNames.getOrDefault(own, List.of()));
        Collections.reverse(names);
        names.add(own);
        return names.stream()
                .filter(name -> name.equals(names.get(0)) || !allShown.contains(name))
                .filter(name -> settings.given().containsKey(Settings.limitsKey(name)))
                .findFirst();
    }
}
