package org.isopleth.spec;

import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.summary.Rounding;

/** The options of one parameter: of its axis, and of its place in a table. */
public final class AxisOptions {
    public static final Option<String> LABEL = Option.text("label");
    public static final Option<Double> MIN = Option.number("min");
    public static final Option<Double> MAX = Option.number("max");
    public static final Option<Boolean> LOG = Option.flag("log");

    /** With {@link #BRUSH_MAX}, this gives the range of the selected samples. */
    public static final Option<Double> BRUSH_MIN = Option.number("brushMin");

    public static final Option<Double> BRUSH_MAX = Option.number("brushMax");

    private static final int MAX_TICKS = 40;

    /** The values that have ticks, in place of those that would be chosen. */
    public static final Option<List<Double>> TICKS = Option.numbers(
            "ticks", "up to " + MAX_TICKS + " numbers, such as 0.1, 0.2, 0.3", values -> values.size() <= MAX_TICKS);

    /** About how many ticks there are. They stay at round values. */
    public static final Option<Integer> TICK_COUNT = Option.whole("tickCount", 0, 20);

    public static final Option<TickFormat> TICK_FORMAT = Option.choice("tickFormat", "auto", TickFormat.class);
    public static final Option<Integer> TICK_DECIMALS = Option.whole("tickDecimals", 0, 12);
    /** The angle of the numbers under a horizontal axis, in degrees. */
    public static final Option<Double> TICK_ROTATION = Option.number("tickRotation", "", 0, 90);

    /** Leaves out the numbers and the label, as on an axis that is shared with the next panel. */
    public static final Option<Boolean> HIDE_LABELS = Option.flag("hideLabels");

    /** The one level at which a table gives its limit. */
    public static final Option<Double> TABLE_LEVEL =
            Option.number("tableLevel", "a level between 0 and 1, such as 0.95", level -> level > 0 && level < 1);

    /** What a table multiplies its values by. */
    public static final Option<Double> TABLE_SCALE = Option.number(
            "tableScale",
            "a power of ten from 1e-99 to 1e99, such as 100 or 1e9",
            scale ->
                    scale >= 1e-99 && scale <= 1e99 && scale == Rounding.times(1, (int) Math.round(Math.log10(scale))));

    public static final Option<String> TABLE_UNIT = Option.text("tableUnit");
    /** The heading under which it stands in a table. */
    public static final Option<String> TABLE_SECTION = Option.text("tableSection");

    /** The name under which the vertical axis of 1D panels has its options. */
    public static final String DENSITY = "(density)";

    static final List<Option<?>> ALL = List.of(
            LABEL,
            MIN,
            MAX,
            LOG,
            BRUSH_MIN,
            BRUSH_MAX,
            TICKS,
            TICK_COUNT,
            TICK_FORMAT,
            TICK_DECIMALS,
            TICK_ROTATION,
            HIDE_LABELS,
            TABLE_LEVEL,
            TABLE_SCALE,
            TABLE_UNIT,
            TABLE_SECTION);

    /** How the numbers of ticks are written. */
    public enum TickFormat {
        /** Long numbers give their offset and their power of ten to the label. */
        AUTO,
        PLAIN,
        SCIENTIFIC,
        PERCENT
    }

    private AxisOptions() {}

    static void check(String name, OptionValues axis) {
        double min = axis.find(MIN).orElse(Double.NEGATIVE_INFINITY);
        double max = axis.find(MAX).orElse(Double.POSITIVE_INFINITY);
        if (min >= max) {
            throw new BadInputException("The axis of " + name + " needs its min below its max");
        }
        if (axis.find(BRUSH_MIN).orElse(Double.NEGATIVE_INFINITY)
                >= axis.find(BRUSH_MAX).orElse(Double.POSITIVE_INFINITY)) {
            throw new BadInputException("The axis of " + name + " needs its brushMin below its brushMax");
        }
        if (axis.get(LOG) && (max <= 0 || (axis.has(MIN) && min <= 0))) {
            throw new BadInputException("The log axis of " + name + " needs its min and max above 0");
        }
    }
}
