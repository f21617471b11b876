package org.isopleth.spec;

import java.util.List;
import org.isopleth.drawing.ColorMap;

/** The options of a figure as a whole. */
public final class FigureOptions {
    public static final Option<Kind> KIND = Option.choice("kind", "triangle", Kind.class);
    public static final Option<Style> STYLE = Option.choice("style", "filled", Style.class);
    public static final Option<String> COLOR_BY = Option.text("colorBy");
    public static final Option<ColorMap> COLOR_MAP = Option.choice("colorMap", "viridis", ColorMap.class);
    public static final Option<Boolean> UNIT_AREA = Option.flag("unitArea");
    public static final Option<Boolean> SHADE_LIMITS = Option.flag("shadeLimits");
    public static final Option<Boolean> MEAN_LIKELIHOOD = Option.flag("meanLikelihood");
    public static final Option<Boolean> TITLES = Option.flag("titles");
    public static final Option<Boolean> BEST_FIT = Option.flag("bestFit");
    public static final Option<Boolean> ERROR_BANDS = Option.flag("errorBands");
    public static final Option<Integer> COLUMNS = Option.whole("columns", 1, 20);
    public static final Option<Double> AZIMUTH = Option.number("azimuth", "35", -360, 360);
    public static final Option<Double> ELEVATION = Option.number("elevation", "22", 5, 80);
    public static final Option<LegendPlace> LEGEND = Option.choice("legend", "auto", LegendPlace.class);
    /** The legend's line on the kind of limits, which a paper may give in its caption instead. */
    public static final Option<Boolean> HIDE_NOTE = Option.flag("hideNote");

    public static final Option<Preset> PRESET = Option.choice("preset", "", Preset.class);
    public static final Option<Double> WIDTH = Option.length("width");
    public static final Option<Double> FONT_SIZE = Option.number("fontSize", "", 4, 48);
    public static final Option<Double> ASPECT = Option.number("aspect", "", 0.2, 3);
    public static final Option<Double> DPI = Option.number("dpi", "", 30, 2400);
    public static final Option<Boolean> TABLE_OF_ALL = Option.flag("tableOfAll");
    public static final Option<Boolean> TABLE_BEST_FIT = Option.flag("tableBestFit");

    public static final Option<Boolean> TABLE_NOISE = Option.flag("tableNoise");

    public static final List<Option<?>> ALL = List.of(
            KIND,
            STYLE,
            COLOR_BY,
            COLOR_MAP,
            UNIT_AREA,
            SHADE_LIMITS,
            MEAN_LIKELIHOOD,
            TITLES,
            BEST_FIT,
            ERROR_BANDS,
            COLUMNS,
            AZIMUTH,
            ELEVATION,
            LEGEND,
            HIDE_NOTE,
            PRESET,
            WIDTH,
            FONT_SIZE,
            ASPECT,
            DPI,
            TABLE_OF_ALL,
            TABLE_BEST_FIT,
            TABLE_NOISE);

    private FigureOptions() {}

    public enum Kind {
        TRIANGLE,
        CURVES,
        RECTANGLE,
        SCATTER_3D,
        WHISKERS,
        CORRELATIONS;

        public boolean hasCurves() {
            return this == TRIANGLE || this == CURVES;
        }

        /** Whether it shows parameters against one another. */
        public boolean hasPairs() {
            return this == TRIANGLE || this == RECTANGLE || this == SCATTER_3D;
        }
    }

    /** How a run is drawn in a 2D panel. */
    public enum Style {
        FILLED,
        LINES,
        SHADED,
        POINTS,
        POINTS_AND_LINES;

        public boolean hasPoints() {
            return this == POINTS || this == POINTS_AND_LINES;
        }
    }

    public enum LegendPlace {
        AUTO,
        ABOVE,
        BELOW,
        RIGHT,
        UPPER_LEFT,
        UPPER_RIGHT,
        LOWER_LEFT,
        LOWER_RIGHT,
        NONE
    }

    /** A width and a font size that go together. */
    public enum Preset {
        ONE_COLUMN("86mm", "8"),
        TWO_COLUMNS("178mm", "10"),
        SLIDE("240mm", "17");

        private final String width;
        private final String fontSize;

        Preset(String width, String fontSize) {
            this.width = width;
            this.fontSize = fontSize;
        }

        public OptionValues options() {
            return OptionValues.NONE.with(WIDTH, width).with(FONT_SIZE, fontSize);
        }
    }
}
