package org.isopleth.figure.axis;

import java.util.Optional;
import java.util.Set;
import org.isopleth.drawing.Typeface;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OptionValues;
import org.jfree.chart.ui.RectangleEdge;

/**
 * The sizes of a figure's parts, in points.
 *
 * @param width of the page, if one was asked for
 * @param panel the side of a panel if no width was asked for, and else a first guess at it
 * @param font of the axis labels
 * @param height of all the panels together, where a composed figure sets it
 * @param joined the sides on which a composed figure puts another panel against this one
 */
public record FigureSizes(
        Optional<Double> width,
        double panel,
        double font,
        double legendFont,
        Typeface face,
        Optional<Double> height,
        Set<RectangleEdge> joined) {
    private static final double DEFAULT_WIDTH = 460;
    private static final double DEFAULT_PANEL = 76;
    private static final double DEFAULT_FONT = 11;

    public FigureSizes(Optional<Double> width, double panel, double font, double legendFont) {
        this(width, panel, font, legendFont, Typeface.SERIF, Optional.empty(), Set.of());
    }

    /** Chooses the sizes. With no width given, up to six panels share the width of a page, and more make the figure larger. */
    public static FigureSizes of(OptionValues options, double panelsAcross) {
        OptionValues preset = options.find(FigureOptions.PRESET)
                .map(FigureOptions.Preset::options)
                .orElse(OptionValues.NONE);
        Optional<Double> width = options.find(FigureOptions.WIDTH).or(() -> preset.find(FigureOptions.WIDTH));
        Optional<Double> asked = options.find(FigureOptions.FONT_SIZE).or(() -> preset.find(FigureOptions.FONT_SIZE));
        double panel = width.map(points -> 0.85 * points / panelsAcross)
                .orElse(Math.rint(
                        Math.max(DEFAULT_PANEL, Math.min(panelsAcross > 1 ? 190 : 250, DEFAULT_WIDTH / panelsAcross))));
        double usual = width.isPresent()
                ? Math.max(7, Math.min(DEFAULT_FONT, panel / 6))
                : DEFAULT_FONT * Math.pow(Math.min(190, panel) / DEFAULT_PANEL, 0.2);
        // Each panel of a composed figure has labels and a legend of its own, which need the room.
        double font = asked.orElse(
                options.get(FigureOptions.KIND).isComposed() ? Math.max(7, Math.min(10, panel / 16)) : usual);
        boolean grows = asked.isEmpty() && width.isEmpty();
        return new FigureSizes(
                width,
                panel,
                font,
                font * Math.max(0.95, grows ? Math.sqrt(panelsAcross / 6) : 0),
                options.get(FigureOptions.FONT),
                Optional.empty(),
                Set.of());
    }

    /**
     * Returns the sizes for one panel of a composed figure.
     *
     * @param room the width that it may take, with its labels
     * @param fontFactor by which its text is smaller than the figure's
     */
    public FigureSizes forPanel(double room, double panelHeight, double fontFactor, Set<RectangleEdge> joinedSides) {
        return new FigureSizes(
                Optional.of(room),
                panel,
                fontFactor * font,
                0.85 * fontFactor * font,
                face,
                Optional.of(panelHeight),
                joinedSides);
    }

    /** Returns the height of each of that many rows of panels: a share of the height that is set, or else the usual one. */
    public double rowHeight(int rows, double usual) {
        return height.map(whole -> whole / rows).orElse(usual);
    }

    public double tickFont() {
        return Math.max(0.72 * font, Math.min(0.86 * font, 7.5));
    }

    /** Scales a line width or a gap from the default font size to this figure's. */
    public double scaled(double usual) {
        return usual * Math.pow(font / DEFAULT_FONT, 0.75);
    }
}
