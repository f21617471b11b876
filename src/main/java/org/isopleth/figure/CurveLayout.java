package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isopleth.drawing.Sheet;
import org.isopleth.spec.Look;

/** 1D panels in a grid. Curves that peak at 1 share an upright axis; those of unit area each need their own. */
record CurveLayout(Scene scene) implements Layout {

    private int columns() {
        int count = scene.scales().size();
        return Layout.columns(
                scene, count <= 3 ? count : Math.max(count == 4 ? 2 : 3, (int) Math.ceil(Math.sqrt(count))));
    }

    @Override
    public double panelsAcross() {
        return columns();
    }

    @Override
    public Legend.Key key() {
        return Legend.Key.CURVES;
    }

    @Override
    public List<String> captions() {
        return Titles.captions(scene);
    }

    @Override
    public Arrangement arrange(double side, Sizes sizes) {
        double height = side * scene.look().find(Look.ASPECT).orElse(0.75);
        boolean ownHeights = scene.look().get(Look.UNIT_AREA);
        Map<Scale, Ruler> across = new HashMap<>();
        Map<Scale, Ruler> up = new HashMap<>();
        for (Ruler ruler : Ruler.across(scene.scales(), side, sizes.tickFont())) {
            across.put(ruler.scale(), ruler);
            up.put(
                    ruler.scale(),
                    Ruler.of(CurvePanel.heights(scene, ruler.scale()), height, sizes.tickFont(), Ruler.Stance.STACKED));
        }
        double pitch = side
                + (ownHeights
                        ? up.values().stream()
                                .mapToDouble(ruler -> marginOf(ruler, sizes))
                                .max()
                                .orElseThrow()
                        : 0);
        Titles titles = new Titles(scene, sizes, side, false);
        Arrangement figure = new Arrangement(sizes);
        for (List<Scale> scales : Layout.rows(scene.scales(), columns())) {
            Arrangement row = new Arrangement(sizes);
            List<Margins.Edge> foot = new ArrayList<>();
            for (Scale scale : scales) {
                Rectangle2D box = new Rectangle2D.Double(foot.size() * pitch, 0, side, height);
                Ruler ruler = Objects.requireNonNull(across.get(scale));
                Ruler heights = Objects.requireNonNull(up.get(scale));
                row.add(CurvePanel.slot(scene, scale, box, sizes), ruler, heights);
                titles.write(row.sheet(), scale, box);
                List<Margins.Edge> beside = List.of(new Margins.Edge(heights, box));
                if (foot.isEmpty() || (ownHeights && heights.ticks().exponent() != 0)) {
                    row.margins().left(beside);
                } else if (ownHeights) {
                    row.margins().numbersBeside(beside, -1);
                }
                foot.add(new Margins.Edge(ruler, box));
            }
            row.margins().below(foot);
            figure.addBelow(row);
        }
        return figure;
    }

    /** The room for its numbers, and for its label if they mean nothing without it. */
    private static double marginOf(Ruler heights, Sizes sizes) {
        Margins trial = new Margins(new Sheet(), sizes);
        List<Margins.Edge> edge = List.of(new Margins.Edge(heights, new Rectangle2D.Double(0, 0, 1, heights.length())));
        if (heights.ticks().exponent() == 0) {
            trial.numbersBeside(edge, -1);
        } else {
            trial.left(edge);
        }
        return sizes.scaled(9) - trial.sheet().bounds().getMinX();
    }
}
