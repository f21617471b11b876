package org.isopleth.spec;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isopleth.analysis.VariableGrid;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Typeface;
import org.isopleth.report.table.TableStyle;

/** The options of a figure as a whole. */
public final class FigureOptions {
    public static final Option<FigureKind> KIND = Option.choice("kind", "triangle", FigureKind.class);
    public static final Option<Style> STYLE = Option.choice("style", "filled", Style.class);
    public static final Option<String> COLOR_BY = Option.text("colorBy");
    public static final Option<ColorMap> COLOR_MAP = Option.choice("colorMap", "viridis", ColorMap.class);
    public static final Option<Boolean> UNIT_AREA = Option.flag("unitArea");
    public static final Option<Boolean> SHADE_LIMITS = Option.flag("shadeLimits");
    public static final Option<Boolean> MEAN_LIKELIHOOD = Option.flag("meanLikelihood");
    public static final Option<Boolean> TITLES = Option.flag("titles");
    public static final Option<Boolean> BEST_FIT = Option.flag("bestFit");
    public static final Option<Boolean> ERROR_BANDS = Option.flag("errorBands");
    /** Marks divergent draws on the 2D panels, and on the traces of the Convergence tab. */
    public static final Option<Boolean> DIVERGENCES = Option.flag("divergences");

    public static final Option<Integer> COLUMNS = Option.whole("columns", 1, 20);
    public static final Option<Double> AZIMUTH = Option.number("azimuth", "35", -360, 360);
    public static final Option<Double> ELEVATION = Option.number("elevation", "22", 5, 80);
    public static final Option<LegendPlace> LEGEND = Option.choice("legend", "auto", LegendPlace.class);
    /** Hides the legend's line on the kind of limits, which a paper may give in its caption instead. */
    public static final Option<Boolean> HIDE_NOTE = Option.flag("hideNote");

    public static final Option<Integer> LEGEND_COLUMNS = Option.whole("legendColumns", 1, 10);
    public static final Option<LegendStyle> LEGEND_STYLE = Option.choice("legendStyle", "symbols", LegendStyle.class);
    /** The top left corner of the legend, in place of {@link #LEGEND}. */
    public static final Option<List<Double>> LEGEND_AT = Option.place("legendAt");

    /** The colours that datasets take in turn, before those of the usual palette. */
    public static final Option<List<String>> PALETTE = Option.colors("palette");

    public static final Option<String> TITLE = Option.text("title");
    public static final Option<Typeface> FONT = Option.choice("font", "serif", Typeface.class);

    /** Writes (a), (b) and so on at the panels of a composed figure. */
    public static final Option<Boolean> LETTERS = Option.flag("letters");
    /** Joins panels that stand above one another and have the same parameter across. */
    public static final Option<Boolean> SHARE_X = Option.flag("shareX");
    /** Joins panels that stand beside one another and have the same quantity up the side. */
    public static final Option<Boolean> SHARE_Y = Option.flag("shareY");

    public static final Option<Preset> PRESET = Option.choice("preset", "", Preset.class);
    public static final Option<Double> WIDTH = Option.length("width");
    public static final Option<Double> FONT_SIZE = Option.number("fontSize", "", 4, 48);
    public static final Option<Double> ASPECT = Option.number("aspect", "", 0.2, 3);
    public static final Option<Double> DPI = Option.number("dpi", "", 30, 2400);
    public static final Option<Boolean> TABLE_OF_ALL = Option.flag("tableOfAll");
    public static final Option<Boolean> TABLE_BEST_FIT = Option.flag("tableBestFit");

    public static final Option<Boolean> TABLE_NOISE = Option.flag("tableNoise");

    public static final Option<TableStyle.Layout> TABLE_LAYOUT =
            Option.choice("tableLayout", "auto", TableStyle.Layout.class);
    public static final Option<TableStyle.Levels> TABLE_LEVELS =
            Option.choice("tableLevels", "all", TableStyle.Levels.class);
    public static final Option<Boolean> TABLE_DERIVED_APART = Option.flag("tableDerivedApart");
    public static final Option<Boolean> TABLE_MOMENTS = Option.flag("tableMoments");
    public static final Option<Boolean> TABLE_DIAGNOSTICS = Option.flag("tableDiagnostics");
    public static final Option<Boolean> TABLE_EVIDENCE = Option.flag("tableEvidence");
    public static final Option<Boolean> TABLE_CHI_SQUARED = Option.flag("tableChi2");
    public static final Option<Boolean> TABLE_CONVERGENCE = Option.flag("tableConvergence");
    public static final Option<Boolean> TABLE_BOOKTABS = Option.flag("tableBooktabs");
    public static final Option<Boolean> TABLE_LONGTABLE = Option.flag("tableLongtable");

    /** The options that change only the table. */
    public static final List<Option<?>> OF_TABLE = List.of(
            TABLE_OF_ALL,
            TABLE_BEST_FIT,
            TABLE_NOISE,
            TABLE_LAYOUT,
            TABLE_LEVELS,
            TABLE_DERIVED_APART,
            TABLE_MOMENTS,
            TABLE_DIAGNOSTICS,
            TABLE_EVIDENCE,
            TABLE_CHI_SQUARED,
            TABLE_CONVERGENCE,
            TABLE_BOOKTABS,
            TABLE_LONGTABLE);

    /** The names under which the axis of a function and that of a forest plot have their options and marks. */
    public static final String FUNCTION_AXIS = "function";

    public static final String VALUE_AXIS = "value";

    /** It is parsed only when it is drawn, so that a mistake in one panel leaves the others. */
    public static final Option<String> FUNCTION = new Option<>(
            "function",
            "",
            "a formula of up to 2,000 characters, or an array such as mu[*]",
            text -> Optional.of(text).filter(all -> all.length() <= 2000),
            List.of());

    public static final Option<VariableGrid> OVER = new Option<>(
            "over", "", VariableGrid.EXPECTED, VariableGrid::parse, List.of(), Optional.of(JsonForm.RANGE));
    public static final Option<Integer> SAMPLE_CURVES = Option.whole("sampleCurves", 0, 200);
    public static final Option<List<DataPoint>> DATA = DataPoint.option("data");
    public static final Option<String> DATA_LABEL = Option.text("dataLabel");
    /** Draws each parameter of a forest plot as a density, in place of a whisker. */
    public static final Option<Boolean> RIDGES = Option.flag("ridges");

    public static final Option<Sort> SORT = Option.choice("sort", "as-given", Sort.class);

    private static final Predicate<FigureKind> ANY_KIND = kind -> true;

    /** Each option, with the kinds of figure on which the page offers it. */
    private static final List<Entry> ENTRIES = List.of(
            new Entry(KIND, ANY_KIND),
            new Entry(STYLE, FigureKind::hasContours),
            new Entry(COLOR_BY, FigureKind::hasPairs),
            new Entry(COLOR_MAP, FigureKind::hasPairs),
            new Entry(UNIT_AREA, FigureKind::hasCurves),
            new Entry(SHADE_LIMITS, FigureKind::hasCurves),
            new Entry(MEAN_LIKELIHOOD, FigureKind::hasCurves),
            new Entry(TITLES, kind -> kind.hasCurves() || kind.hasWhiskers()),
            new Entry(BEST_FIT, kind -> kind.hasFlatAxes() && !kind.hasFunction()),
            new Entry(ERROR_BANDS, FigureKind::hasDensities),
            new Entry(DIVERGENCES, ANY_KIND),
            new Entry(COLUMNS, FigureKind::wrapsPanels),
            new Entry(FUNCTION, FigureKind::hasFunction),
            new Entry(OVER, FigureKind::hasFunction),
            new Entry(SAMPLE_CURVES, FigureKind::hasFunction),
            new Entry(DATA, FigureKind::hasFunction),
            new Entry(DATA_LABEL, FigureKind::hasFunction),
            new Entry(RIDGES, FigureKind::hasSharedAxis),
            new Entry(SORT, FigureKind::hasWhiskers),
            new Entry(AZIMUTH, FigureKind::isThreeDimensional),
            new Entry(ELEVATION, FigureKind::isThreeDimensional),
            new Entry(LEGEND, ANY_KIND),
            new Entry(LEGEND_COLUMNS, ANY_KIND),
            new Entry(LEGEND_STYLE, ANY_KIND),
            new Entry(LEGEND_AT, ANY_KIND),
            new Entry(HIDE_NOTE, ANY_KIND),
            new Entry(TITLE, ANY_KIND),
            new Entry(FONT, ANY_KIND),
            new Entry(PALETTE, ANY_KIND),
            new Entry(LETTERS, FigureKind::isComposed),
            new Entry(SHARE_X, FigureKind::isComposed),
            new Entry(SHARE_Y, FigureKind::isComposed),
            new Entry(PRESET, ANY_KIND),
            new Entry(WIDTH, ANY_KIND),
            new Entry(FONT_SIZE, ANY_KIND),
            new Entry(ASPECT, FigureKind::hasFreeAspect),
            new Entry(DPI, ANY_KIND));

    public static final List<Option<?>> ALL = Stream.concat(
                    ENTRIES.stream().<Option<?>>map(Entry::option), OF_TABLE.stream())
            .toList();

    private record Entry(Option<?> option, Predicate<FigureKind> kinds) {}

    private FigureOptions() {}

    public static boolean appliesTo(Option<?> option, FigureKind kind) {
        return OF_TABLE.contains(option)
                || ENTRIES.stream()
                        .anyMatch(entry ->
                                entry.option() == option && entry.kinds().test(kind));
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

    /** The order of the rows of a forest plot, or of those in each group of a whisker plot, by their central values. */
    public enum Sort {
        AS_GIVEN,
        RISING,
        FALLING
    }

    /** What tells the entries of a legend apart. */
    public enum LegendStyle {
        SYMBOLS,
        /** The titles have their datasets' colours, beside the symbols. */
        COLORED_TEXT,
        /** The titles have their datasets' colours, and there are no symbols. */
        TEXT_ONLY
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
