package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.Text;
import org.isopleth.drawing.Typesetter;
import org.isopleth.samples.Numbers;
import org.isopleth.spec.Look;

/** A line for each run, and a panel for each parameter. */
record WhiskerLayout(Scene scene) implements Layout {

    private int columns() {
        int count = scene.scales().size();
        int rows = (count + 3) / 4;
        return Layout.columns(scene, (count + rows - 1) / rows);
    }

    @Override
    public double panelsAcross() {
        return columns() + 0.6;
    }

    @Override
    public Legend.Key key() {
        return Legend.Key.NONE;
    }

    @Override
    public List<String> captions() {
        List<Double> levels = scene.open().spec().levels();
        String numbers = scene.look().get(Look.TITLES) && levels.size() > 1
                ? "; numbers at " + Numbers.percent(levels.get(0), 6)
                : "";
        boolean dotted = scene.results().stream()
                .anyMatch(run -> scene.scales().stream().anyMatch(scale -> WhiskerPanel.isOpen(run, scale)));
        return List.of("Bars: " + Titles.kindOf(scene, levels) + numbers + (dotted ? "; dotted: no limit" : ""));
    }

    @Override
    public Arrangement arrange(double side, Sizes sizes) {
        List<Series> runs = scene.results();
        boolean numbered = scene.look().get(Look.TITLES);
        double longest = sizes.width().map(width -> 0.32 * width).orElse(13 * sizes.font());
        List<Glyphs> names = runs.stream()
                .map(run -> LineBreaker.fit(Typesetter.title(run.title()).scaled(0.9 * sizes.font()), longest, 2, 1))
                .toList();
        double pitch = Math.max(
                (numbered ? 2.4 : 1.6) * sizes.font(),
                names.stream().mapToDouble(Glyphs::height).max().orElseThrow() + 0.6 * sizes.font());
        double height = pitch * (runs.size() + 0.5);
        List<Scale> scales = scene.scales().stream()
                .map(scale -> WhiskerPanel.fitted(scene, scale))
                .toList();
        List<Ruler> rulers = Ruler.across(scales, side, sizes.tickFont());
        Arrangement figure = new Arrangement(sizes);
        for (List<Scale> inRow : Layout.rows(scales, columns())) {
            Arrangement row = new Arrangement(sizes);
            List<Margins.Edge> foot = new ArrayList<>();
            for (Scale scale : inRow) {
                Rectangle2D box = new Rectangle2D.Double(foot.size() * side, 0, side, height);
                Ruler ruler = rulers.get(scales.indexOf(scale));
                WhiskerPanel panel = new WhiskerPanel(
                        scene, new Plane(scale, CurvePanel.heights(scene, scale), side, height), pitch, sizes);
                row.add(new Slot(box, List.of(scale), panel::contents), ruler);
                if (numbered) {
                    panel.numbers().forEach(text -> row.sheet().write(text.moved(box.getX(), 0)));
                }
                foot.add(new Margins.Edge(ruler, box));
            }
            for (int line = 0; line < runs.size(); line++) {
                row.sheet()
                        .write(Text.beside(names.get(line), -sizes.scaled(6), WhiskerPanel.middleOf(line, pitch), 1));
            }
            row.margins().below(foot);
            figure.addBelow(row);
        }
        return figure;
    }
}
