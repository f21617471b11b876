package org.isopleth.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.samples.Parameter;

/**
 * The parameters of a comparison, and why the joint tension leaves some out. None of this depends on which run is first.
 *
 * @param shifted those that get a shift
 * @param joint those that the tension is over
 */
public record ComparedParameters(List<String> shifted, List<String> joint, Map<Omission, List<String>> leftOut) {
    private static final int MAX_LISTED = 12;
    /** The share of its variance that a polynomial leaves of an exact function. */
    private static final double NO_SCATTER = 1e-4;

    /** A reason for leaving a parameter out of the tension. */
    public enum Omission {
        NOT_SHARED("Left out, as not varying in both runs: "),
        PERIODIC("Left out of the Gaussian tension, as periodic: "),
        DETERMINED("Left out of the tension, as determined by the others: "),
        NOT_CHOSEN("Left out of the tension, as not chosen: "),
        DERIVED("Left out, as derived in both runs and not asked for: ");

        private final String start;

        Omission(String start) {
            this.start = start;
        }

        String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns the parameters that vary in both runs, in an order that is the same whichever is first. */
    public static List<String> shared(Posterior first, Posterior second) {
        List<List<String>> orders = Stream.of(first, second)
                .sorted(Comparator.comparing(Posterior::fingerprint))
                .map(run -> run.parameters().stream().map(Parameter::name).toList())
                .toList();
        return orders.get(0).stream()
                .filter(orders.get(1)::contains)
                .sorted(Comparator.comparingInt(
                        name -> orders.get(0).indexOf(name) + orders.get(1).indexOf(name)))
                .toList();
    }

    /** Returns the shared parameters that either run samples, or all that are shared if there are no such. */
    public static List<String> usual(Posterior first, Posterior second) {
        List<String> shared = shared(first, second);
        List<String> sampled = shared.stream()
                .filter(name -> timesDerived(List.of(first, second), name) < 2)
                .toList();
        return sampled.isEmpty() ? shared : sampled;
    }

    /**
     * Sorts the parameters of two runs.
     *
     * @param asked those for the tension; if there are none, the usual ones
     * @param alsoShifted those that get a shift even if they were not asked for
     */
    static ComparedParameters of(List<Posterior> runs, List<String> asked, List<String> alsoShifted) {
        List<String> chosen = asked.isEmpty() ? usual(runs.get(0), runs.get(1)) : asked;
        List<String> remaining = new ArrayList<>(
                Stream.concat(alsoShifted.stream(), chosen.stream()).distinct().toList());
        Map<Omission, List<String>> leftOut = new EnumMap<>(Omission.class);
        leftOut.put(
                Omission.NOT_SHARED, removed(remaining, name -> !runs.stream().allMatch(run -> run.varies(name))));
        List<String> shifted = List.copyOf(remaining);
        leftOut.put(Omission.NOT_CHOSEN, removed(remaining, name -> !chosen.contains(name)));
        leftOut.put(
                Omission.PERIODIC,
                removed(
                        remaining,
                        name -> runs.stream()
                                .anyMatch(run ->
                                        run.parameter(name).periodic() || ShiftBasis.isUndeclaredAngle(run, name))));
        leftOut.put(Omission.DETERMINED, removed(remaining, determined(runs, remaining)::contains));
        if (asked.isEmpty()) {
            leftOut.put(
                    Omission.DERIVED,
                    shared(runs.get(0), runs.get(1)).stream()
                            .filter(name -> !shifted.contains(name))
                            .toList());
        }
        leftOut.values().removeIf(List::isEmpty);
        return new ComparedParameters(shifted, List.copyOf(remaining), leftOut);
    }

    private static List<String> removed(List<String> names, Predicate<String> test) {
        List<String> removed = names.stream().filter(test).toList();
        names.removeAll(removed);
        return removed;
    }

    static long timesDerived(List<Posterior> runs, String name) {
        return runs.stream().filter(run -> run.parameter(name).derived()).count();
    }

    /**
     * Returns the derived parameters that are functions of the others. In the tension, such a one would add a degree of
     * freedom, and turn the curvature of its function into a shift. Sampled parameters are taken first, and all kept.
     */
    private static Set<String> determined(List<Posterior> runs, List<String> names) {
        List<Analysis> sampled =
                runs.stream().flatMap(run -> run.sampled().stream()).toList();
        Set<String> determined = new HashSet<>();
        if (sampled.size() < 2 || names.stream().allMatch(name -> timesDerived(runs, name) == 0)) {
            return determined;
        }
        DeterminedParameters kept = new DeterminedParameters(sampled);
        for (String name : names.stream()
                .sorted(Comparator.comparingLong(each -> timesDerived(runs, each)))
                .toList()) {
            if (timesDerived(runs, name) > 0 && kept.determine(name)) {
                determined.add(name);
            } else {
                kept.add(name);
            }
        }
        return determined;
    }

    /**
     * Returns a parameter that is a curved function of the others in both runs, although the files do not call it derived.
     *
     * @param thinnest the least share of variance that a linear function leaves
     */
    public static Optional<String> curvedFunctionAmong(List<Posterior> runs, List<String> names, double thinnest) {
        List<Analysis> sampled =
                runs.stream().flatMap(run -> run.sampled().stream()).toList();
        if (sampled.size() < 2 || names.size() < 2) {
            return Optional.empty();
        }
        DeterminedParameters kept = new DeterminedParameters(sampled);
        for (String name : names) {
            if (kept.unexplained(name) < Math.min(NO_SCATTER, thinnest / 100)) {
                return Optional.of(name);
            }
            kept.add(name);
        }
        return Optional.empty();
    }

    /** Returns a sentence for each reason that applies. */
    public List<String> omissionsInWords() {
        return leftOut.entrySet().stream()
                .map(group -> group.getKey().start + listed(group.getValue()) + ".")
                .toList();
    }

    public static String listed(List<String> names) {
        return names.size() <= MAX_LISTED + 1
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MAX_LISTED)) + " and " + (names.size() - MAX_LISTED) + " more";
    }
}
