package org.isopleth.report.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.inference.CrossValidations;
import org.isopleth.core.Numbers;
import org.isopleth.inference.loo.DataPoints;
import org.isopleth.inference.loo.LeaveOneOut;

/**
 * The cross-validation of one run, beside that of the first.
 *
 * @param difference of elpd, this run less the first. It is NaN if either has none, or for the reason that is given
 */
public record LooRun(
        String title, CrossValidations.Result result, LeaveOneOut.Sum difference, Optional<String> whyNoDifference) {
    private static final LeaveOneOut.Sum UNKNOWN = new LeaveOneOut.Sum(Double.NaN, Double.NaN);
    private static final int MAX_NAMED = 10;

    /**
     * Compares a run with the first, point by point.
     *
     * @param areChosen whether the user named the arrays, and so says that they hold the same data
     */
    static LooRun of(String title, CrossValidations.Result own, CrossValidations.Result first, boolean areChosen) {
        if (own.reason().isPresent()) {
            return new LooRun(title, own, UNKNOWN, Optional.empty());
        }
        if (first.reason().isPresent()) {
            return refused(title, own, "the first run has no cross-validation. Start the list with a run that has it");
        }
        if (own.points().size() != first.points().size()) {
            return refused(
                    title,
                    own,
                    "it has " + Numbers.count(own.points().size(), "data point") + ", and the first run has "
                            + Numbers.count(first.points().size(), "point")
                            + ". Models can be compared only on the same data");
        }
        boolean byIndex = hasOneArray(own)
                && hasOneArray(first)
                && (areChosen
                        || !own.points().get(0).isObserved()
                        || !first.points().get(0).isObserved());
        List<String> keys = keysOf(own, byIndex);
        List<String> firstKeys = keysOf(first, byIndex);
        Map<String, Integer> placeInFirst = new HashMap<>();
        IntStream.range(0, firstKeys.size()).forEach(place -> placeInFirst.put(firstKeys.get(place), place));
        boolean isSameOrder = keys.equals(firstKeys);
        double[] gaps = new double[keys.size()];
        for (int point = 0; point < gaps.length; point++) {
            Integer place = isSameOrder ? Integer.valueOf(point) : placeInFirst.remove(keys.get(point));
            if (place == null) {
                return refused(
                        title,
                        own,
                        "the first run has no data point "
                                + own.points().get(point).name() + ". Models can be compared only on the same data");
            }
            gaps[point] =
                    own.results().get(point).elpd() - first.results().get(place).elpd();
        }
        return new LooRun(title, own, LeaveOneOut.Sum.of(gaps), Optional.empty());
    }

    private static LooRun refused(String title, CrossValidations.Result own, String reason) {
        return new LooRun(title, own, UNKNOWN, Optional.of("There is no difference, because " + reason + "."));
    }

    private static boolean hasOneArray(CrossValidations.Result result) {
        return arraysOf(result).size() == 1;
    }

    private static List<String> arraysOf(CrossValidations.Result result) {
        return result.points().stream().map(DataPoints.Point::array).distinct().toList();
    }

    private static List<String> keysOf(CrossValidations.Result result, boolean byIndex) {
        return result.points().stream()
                .map(point -> byIndex ? point.index() : point.name())
                .toList();
    }

    List<String> arrays() {
        return arraysOf(result);
    }

    /** Returns why a figure is missing. */
    Optional<String> reason() {
        return result.reason().or(() -> whyNoDifference);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        List<Integer> unreliable = result.unreliable();
        if (!unreliable.isEmpty()) {
            warnings.add("Pareto k is above 0.7 for " + unreliable.size() + " of "
                    + Numbers.count(result.points().size(), "data point") + ": "
                    + unreliable.stream().limit(MAX_NAMED).map(this::withK).collect(Collectors.joining(", "))
                    + (unreliable.size() > MAX_NAMED ? " and others" : "")
                    + ". The fit depends so much on each of them that elpd is probably too high. Fit again without each,"
                    + " or use K-fold cross-validation.");
        }
        return warnings;
    }

    private String withK(int point) {
        return String.format(
                Locale.ROOT,
                "%s (%.2f)",
                result.points().get(point).name(),
                result.results().get(point).paretoK());
    }
}
