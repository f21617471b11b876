package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.Look;

/** Some parameters across against others up the side. */
record RectangleLayout(Scene scene, List<Scale> columns, List<Scale> rows) implements Layout {

    /** Unless the spec names rows, the last parameter is the only one. */
    static RectangleLayout of(Scene scene) {
        List<Scale> all = scene.scales();
        List<Scale> rows = scene.open().spec().rows().stream()
                .flatMap(name -> all.stream().filter(scale -> scale.name().equals(name)))
                .toList();
        List<Scale> up = rows.isEmpty() ? all.subList(all.size() - 1, all.size()) : rows;
        List<Scale> across = all.stream().filter(scale -> !up.contains(scale)).toList();
        if (across.isEmpty()) {
            throw new BadInputException("This figure needs a parameter to go across, besides "
                    + up.stream().map(Scale::name).collect(Collectors.joining(", ")) + ". Choose another.");
        }
        return new RectangleLayout(scene, across, up);
    }

    @Override
    public double panelsAcross() {
        return columns.size();
    }

    @Override
    public Legend.Key key() {
        return Legend.Key.CONTOURS;
    }

    @Override
    public Arrangement arrange(double side, Sizes sizes) {
        double height = side * scene.look().find(Look.ASPECT).orElse(columns.size() == 1 ? 0.8 : 1);
        List<Ruler> across = Ruler.across(columns, side, sizes.tickFont());
        Arrangement figure = new Arrangement(sizes);
        List<Margins.Edge> left = new ArrayList<>();
        List<Margins.Edge> foot = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Ruler up = Ruler.of(rows.get(row), height, sizes.tickFont(), Ruler.Stance.STACKED);
            foot.clear();
            for (Ruler ruler : across) {
                Rectangle2D box = new Rectangle2D.Double(foot.size() * side, row * height, side, height);
                figure.add(
                        PairPanel.slot(scene, scene.results(), List.of(ruler.scale(), up.scale()), box, sizes),
                        ruler,
                        up);
                foot.add(new Margins.Edge(ruler, box));
            }
            left.add(new Margins.Edge(up, foot.get(0).panel()));
        }
        figure.margins().below(foot);
        figure.margins().left(left);
        return figure;
    }
}
