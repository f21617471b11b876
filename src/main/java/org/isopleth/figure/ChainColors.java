package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isopleth.analysis.Suspect;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.Ink;
import org.isopleth.drawing.Sheet;
import org.isopleth.drawing.Text;
import org.isopleth.drawing.Typesetter;
import org.isopleth.samples.Chain;

/** The chains that are drawn one by one, with their colours: any suspects, and then as many others as can be told apart. */
final class ChainColors {
    static final Color OTHERS = new Color(0xb8b8b8);

    private static final int MOST_CHAINS = 8;
    private static final List<String> PALETTE =
            List.of("#1b66b1", "#f08c1a", "#16a085", "#c2185b", "#3b1f5e", "#56b4e9", "#8c510a", "#9aa812");

    private final Map<Integer, Color> byNumber = new TreeMap<>();
    private final List<Integer> numbers;

    ChainColors(List<Chain> chains, List<Suspect> suspects) {
        numbers = chains.stream().map(Chain::number).toList();
        Stream.concat(suspects.stream().map(Suspect::chain).limit(MOST_CHAINS / 2), numbers.stream())
                .distinct()
                .limit(MOST_CHAINS)
                .sorted()
                .forEach(number -> byNumber.put(number, Color.decode(PALETTE.get(byNumber.size()))));
    }

    Optional<Color> ofNumber(int number) {
        return Optional.ofNullable(byNumber.get(number));
    }

    /** The places, among the chains in use, of those that have a colour. */
    List<Integer> places() {
        return byNumber.keySet().stream().map(numbers::indexOf).toList();
    }

    Color ofPlace(int place) {
        return ofNumber(numbers.get(place)).orElse(OTHERS);
    }

    Drawing legend() {
        Sheet sheet = new Sheet();
        double x = 2;
        for (Map.Entry<Integer, Color> chain : byNumber.entrySet()) {
            x = entry(sheet, x, chain.getValue(), "Chain " + chain.getKey());
        }
        if (numbers.size() > byNumber.size()) {
            x = entry(sheet, x, OTHERS, (numbers.size() - byNumber.size()) + " more");
        }
        return sheet.drawing(x, 16);
    }

    private static double entry(Sheet sheet, double x, Color color, String title) {
        Glyphs text = Typesetter.title(title).scaled(Chart.SIZES.font());
        sheet.add(Ink.line(new Line2D.Double(x, 8, x + 14, 8), color, 2));
        sheet.write(Text.beside(text, x + 19, 8, 0));
        return x + 32 + text.width();
    }
}
