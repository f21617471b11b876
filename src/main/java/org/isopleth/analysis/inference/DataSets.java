package org.isopleth.analysis.inference;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.samples.Parameter;

/** Tells from the names of their χ² columns whether two runs are of the same data, as two models that are compared must be. */
public final class DataSets {
    private static final Pattern CHI_SQUARED = Pattern.compile("chi2__?(.+)");

    private DataSets() {}

    /** Returns the names of the likelihoods that have a column. */
    public static Set<String> of(Posterior dataset) {
        return dataset.sampled().stream()
                .flatMap(run -> run.run().samples().parameters().stream())
                .map(Parameter::name)
                .filter(name -> !name.equals(Normalisation.GAUSSIAN_PRIORS))
                .map(CHI_SQUARED::matcher)
                .filter(Matcher::matches)
                .map(found -> found.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the reweight steps that only one of two runs has. Each stands for more data. */
    public static List<String> unsharedReweightings(Posterior first, Posterior second) {
        Function<Posterior, List<String>> steps = dataset -> dataset.sampled().stream()
                .flatMap(run -> new PriorChanges(run).edits(Edit.Kind.REWEIGHT))
                .map(EditText::of)
                .toList();
        List<String> one = steps.apply(first);
        List<String> other = steps.apply(second);
        return Stream.concat(one.stream(), other.stream())
                .filter(step -> !one.contains(step) || !other.contains(step))
                .toList();
    }

    /** Returns the likelihoods that one run has on top of all those of the other. It is empty if neither has more. */
    public static List<String> added(Set<String> first, Set<String> second) {
        Set<String> fewer = first.size() < second.size() ? first : second;
        Set<String> more = first.size() < second.size() ? second : first;
        return fewer.isEmpty() || !more.containsAll(fewer)
                ? List.of()
                : more.stream().filter(name -> !fewer.contains(name)).toList();
    }
}
