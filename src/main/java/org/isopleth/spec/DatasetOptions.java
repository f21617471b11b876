package org.isopleth.spec;

import java.util.List;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Hatch;

/** The options of one dataset in a figure. */
public final class DatasetOptions {
    /** The legend's text, with maths between dollar signs. */
    public static final Option<String> LABEL = Option.text("label");

    /** The heading under which it stands in whisker plots and tables. */
    public static final Option<String> GROUP = Option.text("group");

    public static final Option<String> COLOR = Option.color("color");
    public static final Option<FigureOptions.Style> STYLE = Option.choice("style", "", FigureOptions.Style.class);
    public static final Option<Dash> LINE = Option.choice("line", "", Dash.class);
    public static final Option<Double> LINE_WIDTH = Option.number("lineWidth", "", 0.1, 10);
    public static final Option<Double> OPACITY = Option.number("opacity", "", 0, 1);
    public static final Option<Role> ROLE = Option.choice("role", "main", Role.class);
    public static final Option<Boolean> REFERENCE = Option.flag("reference");
    /** Whether it keeps its names and units, in place of those that matching by meaning or spelling would give it. */
    public static final Option<Boolean> AS_STORED = Option.flag("asStored");
    /** The fingerprint of the samples that an exported figure was made from. */
    public static final Option<String> FINGERPRINT = Option.text("fingerprint");

    public static final Option<Hatch> HATCH = Option.choice("hatch", "", Hatch.class);
    /** Datasets with a higher order are drawn on top. Those with none have 0. */
    public static final Option<Double> ORDER = Option.number("order", "", -100, 100);

    public static final Option<Boolean> HIDE_IN_LEGEND = Option.flag("hideInLegend");

    /** Marks the datasets that one panel of a composed figure leaves out, so that the others keep their indices. It is never stored. */
    static final Option<Boolean> LEFT_OUT = Option.flag("leftOut");

    static final List<Option<?>> ALL = List.of(
            LABEL,
            GROUP,
            COLOR,
            STYLE,
            LINE,
            LINE_WIDTH,
            OPACITY,
            HATCH,
            ORDER,
            HIDE_IN_LEGEND,
            ROLE,
            REFERENCE,
            AS_STORED,
            FINGERPRINT);

    private DatasetOptions() {}

    public enum Role {
        MAIN,
        /** The dataset is drawn above the diagonal of a triangle plot. */
        UPPER,
        /** The dataset is drawn in 1D panels only, and never widens their axes. */
        PRIOR
    }
}
