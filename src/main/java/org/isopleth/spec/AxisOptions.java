package org.isopleth.spec;

import java.util.List;
import org.isopleth.core.BadInputException;

/** The options of one parameter's axis. */
public final class AxisOptions {
    public static final Option<String> LABEL = Option.text("label");
    public static final Option<Double> MIN = Option.number("min");
    public static final Option<Double> MAX = Option.number("max");
    public static final Option<Boolean> LOG = Option.flag("log");

    /** With {@link #BRUSH_MAX}, this gives the range of the selected samples. */
    public static final Option<Double> BRUSH_MIN = Option.number("brushMin");

    public static final Option<Double> BRUSH_MAX = Option.number("brushMax");

    static final List<Option<?>> ALL = List.of(LABEL, MIN, MAX, LOG, BRUSH_MIN, BRUSH_MAX);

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
