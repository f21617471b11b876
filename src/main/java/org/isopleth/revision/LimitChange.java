package org.isopleth.revision;

import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Labels;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.summary.Limit;

/**
 * A limit that is printed differently than it was.
 *
 * @param level the lowest at which the kind differs, or else the text. For a one-tail limit it is 95%, if that differs
 * @param was as LaTeX maths; so is {@code now}
 * @param sigmas how far the printed centre, or the end of a one-tail limit, has moved, in earlier standard deviations. If
 *     the kind of limit has changed, it is how far the mean has moved. It is NaN for a published value
 * @param widthRatio the standard deviation over the earlier one
 */
public record LimitChange(
        String run,
        String parameter,
        double level,
        String was,
        String now,
        double sigmas,
        double widthRatio,
        Limit.Kind wasKind,
        Limit.Kind nowKind) {
    public static final JsonObjectType<LimitChange> JSON = JsonObjectType.<LimitChange>object()
            .field("run", TEXT, LimitChange::run)
            .field("parameter", TEXT, LimitChange::parameter)
            .field("level", NUMBER, LimitChange::level)
            .field("was", TEXT, LimitChange::was)
            .field("now", TEXT, LimitChange::now)
            .field("sigmas", NUMBER, LimitChange::sigmas)
            .field("widthRatio", NUMBER, LimitChange::widthRatio)
            .field("wasKind", TEXT, change -> change.wasKind().id())
            .field("nowKind", TEXT, change -> change.nowKind().id());

    public static final Comparator<LimitChange> LARGEST_FIRST =
            Comparator.comparingDouble(LimitChange::size).reversed();

    private static final double USUAL_FOR_ONE_TAIL = 0.95;
    private static final double LARGE = 0.5;

    /** A limit of another kind ranks as a shift of this many σ more, since the sentence around it no longer holds. */
    private static final double NEW_KIND = 3;

    /** A smaller change of width is not worth a mention. */
    private static final double NOTABLE_WIDTH_CHANGE = 0.1;

    /** Compares two versions of a run in those of these parameters that both have limits on. */
    public static List<LimitChange> between(String run, Posterior before, Posterior after, List<String> names) {
        return between(run, PrintedLimits.of(before, names), PrintedLimits.of(after, names));
    }

    /** Compares the parameters that are in both lists, and returns the largest change first. */
    public static List<LimitChange> between(String run, List<PrintedLimits> before, List<PrintedLimits> after) {
        Map<String, PrintedLimits> earlier =
                before.stream().collect(Collectors.toMap(PrintedLimits::parameter, Function.identity()));
        return after.stream()
                .flatMap(now ->
                        Optional.ofNullable(earlier.get(now.parameter())).flatMap(was -> of(run, was, now)).stream())
                .sorted(LARGEST_FIRST)
                .toList();
    }

    private static Optional<LimitChange> of(String run, PrintedLimits was, PrintedLimits now) {
        List<LimitChange> changes = now.levels().stream()
                .flatMap(after -> was
                        .at(after.level())
                        .filter(before -> !before.latex().equals(after.latex()))
                        .map(before -> new LimitChange(
                                run,
                                now.parameter(),
                                after.level(),
                                before.latex(),
                                after.latex(),
                                Math.IEEEremainder(shift(was, before, now, after), now.period()) / was.sd(),
                                now.sd() / was.sd(),
                                before.kind(),
                                after.kind()))
                        .stream())
                .toList();
        // A new kind of limit matters most, and a limit with one tail is usually quoted at 95%.
        return changes.stream()
                .min(Comparator.comparing((LimitChange change) -> !change.hasNewKind())
                        .thenComparing(change -> change.level != USUAL_FOR_ONE_TAIL
                                || !(isOneTail(change.wasKind) || isOneTail(change.nowKind))));
    }

    private static boolean isOneTail(Limit.Kind kind) {
        return kind == Limit.Kind.UPPER || kind == Limit.Kind.LOWER;
    }

    private boolean hasNewKind() {
        return wasKind != nowKind;
    }

    private static double shift(
            PrintedLimits was, PrintedLimits.Level before, PrintedLimits now, PrintedLimits.Level after) {
        return switch (before.kind() == after.kind() ? after.kind() : Limit.Kind.NONE) {
            case TWO_TAIL -> now.centre() - was.centre();
            case UPPER -> after.upper() - before.upper();
            case LOWER -> after.lower() - before.lower();
            case SPLIT, NONE -> now.mean() - was.mean();
        };
    }

    /** Returns the larger of the shift and the change of the 95% ends that the new width alone would make, in σ. */
    private double size() {
        double change = Math.abs(widthRatio - 1);
        double size = Math.max(Math.abs(sigmas), change < NOTABLE_WIDTH_CHANGE ? 0 : 2 * change);
        return Double.isNaN(size) ? Double.POSITIVE_INFINITY : hasNewKind() ? NEW_KIND + size : size;
    }

    /** Returns whether the text around the number may need to change too. */
    public boolean isLarge() {
        return size() >= LARGE;
    }

    /** Returns a phrase such as "+1.02σ" or "−0.10σ, 30% narrower". */
    public String movement() {
        if (!Double.isFinite(sigmas)) {
            return "changed";
        }
        BigDecimal shift = BigDecimal.valueOf(sigmas).setScale(Math.abs(sigmas) < 10 ? 2 : 0, RoundingMode.HALF_UP);
        double change = widthRatio - 1;
        return (shift.signum() > 0 ? "+" : shift.signum() < 0 ? "−" : "")
                + shift.abs().toPlainString() + "σ"
                + (Math.abs(change) >= NOTABLE_WIDTH_CHANGE
                        ? ", " + Numbers.percent(Math.abs(change), 2) + (change > 0 ? " wider" : " narrower")
                        : "")
                + (hasNewKind() ? ", now " + inWords(nowKind) : "");
    }

    private static String inWords(Limit.Kind kind) {
        return switch (kind) {
            case TWO_TAIL -> "two-sided";
            case UPPER -> "an upper limit";
            case LOWER -> "a lower limit";
            case SPLIT -> "in pieces";
            case NONE -> "no limit";
        };
    }

    /** Returns one line, such as "H0 in cmb (68%): 67.4 +- 0.5 → 67.9 +- 0.5, +1.00σ". */
    public String inWords() {
        return parameter + " in " + run + " (" + Numbers.percent(level, 6) + "): " + plain(was) + " → " + plain(now)
                + ", " + movement();
    }

    private static String plain(String latex) {
        return latex.equals("---")
                ? "no limit"
                : Labels.plain(Labels.plainNumber(latex.replaceAll("\\^\\{(\\+[^{}]*)}_\\{(-[^{}]*)}", " $1 $2")
                        .replace("\\;", " ")
                        .replace("\\cup", "or")));
    }
}
