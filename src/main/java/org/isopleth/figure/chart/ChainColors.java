package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.SuspectChain;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Typesetter;
import org.isopleth.figure.panel.DivergencePainter;
import org.isopleth.samples.Chain;
import org.locationtech.jts.geom.Coordinate;

/**
 * Chooses the chains that are drawn one by one, and their colours: any suspects, and then as many others as can be told
 * apart. A single chain is compared by its halves.
 */
final class ChainColors {
    static final Color OTHERS = new Color(0xb8b8b8);
    static final Color DIVERGENCES = Color.BLACK;

    private static final List<Color> PALETTE = Stream.of(
                    "#1b66b1", "#f08c1a", "#16a085", "#c2185b", "#3b1f5e", "#56b4e9", "#8c510a", "#9aa812")
            .map(Color::decode)
            .toList();

    private final Map<Integer, Color> byNumber = new TreeMap<>();
    private final List<Integer> numbers;
    private final List<Integer> suspects;
    private final boolean marksDivergences;

    ChainColors(List<Chain> chains, List<SuspectChain> suspectChains, boolean marksDivergences) {
        this.marksDivergences = marksDivergences;
        numbers = chains.stream().map(Chain::number).toList();
        suspects = suspectChains.stream()
                .map(SuspectChain::chain)
                .limit(PALETTE.size() / 2)
                .toList();
        List<Integer> shown = Stream.concat(suspects.stream(), numbers.stream())
                .distinct()
                .limit(PALETTE.size())
                .sorted()
                .toList();
        // A chain's colour goes by its number if it can, so that it stays when another chain is left out.
        boolean fit = shown.size() > 1 && shown.stream().allMatch(number -> number >= 1 && number <= PALETTE.size());
        shown.forEach(number -> byNumber.put(number, PALETTE.get(fit ? number - 1 : byNumber.size())));
    }

    Optional<Color> ofNumber(int number) {
        return Optional.ofNullable(byNumber.get(number));
    }

    boolean marksDivergences() {
        return marksDivergences;
    }

    boolean isSuspect(int number) {
        return suspects.contains(number);
    }

    /** Returns the indices of the chains that have a colour, among the parts that {@code ChainPlotData} compares. */
    List<Integer> indices() {
        return numbers.size() == 1
                ? List.of(0, 1)
                : byNumber.keySet().stream().map(numbers::indexOf).toList();
    }

    Color ofIndex(int index) {
        return numbers.size() == 1
                ? PALETTE.get(index + 1)
                : ofNumber(numbers.get(index)).orElse(OTHERS);
    }

    Drawing legend() {
        DrawingSheet sheet = new DrawingSheet();
        double x = 2;
        for (Map.Entry<Integer, Color> chain : byNumber.entrySet()) {
            x = entry(sheet, x, chain.getValue(), "Chain " + chain.getKey());
        }
        if (numbers.size() == 1) {
            x = entry(sheet, entry(sheet, x, ofIndex(0), "First half"), ofIndex(1), "Second half");
        } else if (numbers.size() > byNumber.size()) {
            x = entry(sheet, x, OTHERS, (numbers.size() - byNumber.size()) + " more");
        }
        if (marksDivergences) {
            DivergencePainter.dots(List.of(new Coordinate(x + 10, 8)), DIVERGENCES, 4)
                    .forEach(sheet::add);
            x = title(sheet, x, "Divergence");
        }
        return sheet.drawing(x, 16);
    }

    private static double entry(DrawingSheet sheet, double x, Color color, String title) {
        sheet.add(PaintedShape.line(new Line2D.Double(x, 8, x + 14, 8), color, 2));
        return title(sheet, x, title);
    }

    private static double title(DrawingSheet sheet, double x, String title) {
        Glyphs text = Typesetter.title(title).scaled(Chart.SIZES.font());
        sheet.write(PlacedText.beside(text, x + 19, 8, 0));
        return x + 32 + text.width();
    }
}
