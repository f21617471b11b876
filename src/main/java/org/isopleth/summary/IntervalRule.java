package org.isopleth.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;

/**
 * The rule that chooses which of the many intervals that hold a given probability is reported, and about which centre.
 */
public enum IntervalRule {
    PAPER("paper", "Mean and limits (GetDist)", "mean", "limit"),
    EQUAL_TAILS("equal-tails", "Median and equal tails", "median", "equal-tail interval"),
    SHORTEST("shortest", "Mode and shortest interval", "mode", "shortest interval");

    private final String id;
    private final String title;
    private final String centre;
    private final String noun;

    IntervalRule(String id, String title, String centre, String noun) {
        this.id = id;
        this.title = title;
        this.centre = centre;
        this.noun = noun;
    }

    public static Optional<IntervalRule> named(String id) {
        return Arrays.stream(values())
                .filter(rule -> rule.id.equalsIgnoreCase(id))
                .findFirst();
    }

    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** Returns the word for the centre about which the limits are written. */
    public String centre() {
        return centre;
    }

    /** Returns a caption in plain ASCII, such as "median and 68% equal-tail interval". */
    public String describe(List<Double> levels) {
        return describe(levels, centre);
    }

    /** Returns the same caption with other words for the centre. */
    public String describe(List<Double> levels, String centreInWords) {
        List<String> percents =
                levels.stream().map(level -> Numbers.percent(level, 6)).toList();
        String listed = percents.isEmpty() ? "" : NameLists.all(percents) + " ";
        String ending = this == PAPER ? "s (GetDist's rule)" : levels.size() == 1 ? "" : "s";
        return centreInWords + (levels.size() > 1 ? " with " : " and ") + listed + noun + ending;
    }
}
