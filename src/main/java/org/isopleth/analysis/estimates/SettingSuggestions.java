package org.isopleth.analysis.estimates;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Objection;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;
import org.isopleth.samples.WholeTurns;

/**
 * Makes warnings about a missing bound or burn-in, each with the setting that would supply it. None is applied
 * automatically.
 */
public final class SettingSuggestions {
    /** Fit statistics have a natural lower bound, and nobody quotes limits on them. */
    private static final Pattern FIT_STATISTIC = Pattern.compile("(?i)(chi2|minuslogprior)(_.*)?");

    private SettingSuggestions() {}

    /**
     * Suggests bounds where the samples stop abruptly, or a period if they do so at both ends of a whole turn.
     *
     * @param edges from {@code UndeclaredEdges.undeclared}
     * @param peakAcross the whole turn across whose ends the samples have a peak, if there is one
     * @param inLog whether they and the parameter's bounds are of its logarithm
     */
    static Optional<Warning> bounds(Parameter parameter, Bounds edges, Optional<Bounds> peakAcross, boolean inLog) {
        if (FIT_STATISTIC.matcher(parameter.name()).matches()) {
            return Optional.empty();
        }
        if (peakAcross.isPresent() || edges.equals(Bounds.NONE)) {
            return peakAcross.map(turn -> period(parameter, turn, "its mean, sd and limits are wrong"));
        }
        double lowest = edges.hasLower() ? edges.lower() : parameter.bounds().lower();
        double highest = edges.hasUpper() ? edges.upper() : parameter.bounds().upper();
        Optional<Bounds> turn = inLog || parameter.periodic() ? Optional.empty() : WholeTurns.matching(lowest, highest);
        if (turn.isPresent()) {
            return turn.map(found -> period(parameter, found, "its limits may be wrong"));
        }
        DoubleFunction<String> word = bound ->
                !Double.isFinite(bound) ? "N" : inLog ? Numbers.brief(Math.pow(10, bound), 8) : Numbers.exact(bound);
        String lower = word.apply(lowest);
        String upper = word.apply(highest);
        String place = edges.isClosed() ? lower + " and " + upper : edges.hasLower() ? lower : upper;
        String action = edges.isClosed()
                ? "Set the bounds to "
                : "Set the " + (edges.hasLower() ? "lower" : "upper") + " bound to ";
        return Optional.of(Warning.about(
                        parameter.name(),
                        "its samples pile up against " + place + ", where no bound is declared. If the prior ends"
                                + " there, its limits are wrong until you set that bound.")
                .offering(
                        new Warning.Remedy(action + place, Settings.limitsKey(parameter.name()), lower + " " + upper)));
    }

    private static Warning period(Parameter parameter, Bounds turn, String harm) {
        String lower = Numbers.brief(turn.lower(), 5);
        String upper = Numbers.brief(turn.upper(), 5);
        return Warning.about(
                        parameter.name(),
                        "its samples pile up against both " + lower + " and " + upper + ", which are a whole turn"
                                + " apart. If it is an angle, " + harm + " until it is periodic."
                                + (parameter.bounds().isClosed() ? "" : " If not, it needs plain bounds there."))
                .offering(new Warning.Remedy(
                        "Make it periodic from " + lower + " to " + upper,
                        Settings.limitsKey(parameter.name()),
                        Numbers.exact(turn.lower()) + " " + Numbers.exact(turn.upper()) + " periodic"));
    }

    /**
     * Returns a warning that offers the burn-in which the files advise. There is none once the user has set a burn-in,
     * unless that one keeps rows which the files say must be cut.
     */
    public static Optional<Warning> burnIn(Run run, Settings settings) {
        return run.burnIn()
                .advice()
                .filter(advice -> RowSelection.whyNoBurnIn(run) == null)
                .filter(advice -> !settings.has(Setting.IGNORE_ROWS)
                        || leavesUnfitRows(run, advice, settings.number(Setting.IGNORE_ROWS)))
                .map(advice -> burnIn(advice.reason(), advice.amount()));
    }

    /** Returns any objection to the reading, and a warning for each setting that the files hint at and the user has not given. */
    public static List<Warning> hints(Run run, Settings settings) {
        Stream<Warning> objection = run.provenance().objection().map(Objection::inWords).map(Warning::of).stream();
        Stream<Warning> hints = run.provenance().hints().stream()
                .filter(hint -> !settings.given().containsKey(hint.setting()))
                .map(hint -> Warning.of(hint.reason())
                        .offering(new Warning.Remedy(hint.action(), hint.setting(), hint.value())));
        return Stream.concat(objection, hints).toList();
    }

    public static Warning burnIn(String reason, double amount) {
        return Warning.of(reason)
                .offering(new Warning.Remedy(
                        "Cut a burn-in of " + RowSelection.describe(amount),
                        Setting.IGNORE_ROWS.key(),
                        Numbers.exact(amount)));
    }

    private static boolean leavesUnfitRows(Run run, Run.BurnInAdvice advice, double burnIn) {
        int[] lengths = run.samples().chainLengths();
        return advice.leastRows().size() == lengths.length
                && IntStream.range(0, lengths.length)
                        .anyMatch(chain -> RowSelection.rowsCut(burnIn, lengths[chain])
                                < advice.leastRows().get(chain));
    }
}
