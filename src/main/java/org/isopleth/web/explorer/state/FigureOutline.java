package org.isopleth.web.explorer.state;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.PanelSpec;

/**
 * The parts that a figure is made of. While it stays the same, an index or a name taken from the drawing on show
 * still means the same run, mark or panel in the spec.
 */
public record FigureOutline(
        FigureKind kind, List<String> sources, List<List<String>> parameters, List<Integer> markCounts) {
    public static FigureOutline of(FigureSpec spec) {
        return new FigureOutline(
                spec.kind(),
                spec.datasets().stream().map(DatasetSpec::source).toList(),
                Stream.concat(
                                Stream.of(spec.parameters(), spec.rows()),
                                spec.panels().stream()
                                        .filter(panel -> spec.kind().isComposed())
                                        .map(PanelSpec::parameters))
                        .toList(),
                Stream.concat(
                                Stream.of(spec.marks()),
                                spec.panels().stream()
                                        .filter(panel -> spec.kind().isComposed())
                                        .map(panel -> panel.marks().orElse(spec.marks())))
                        .map(List::size)
                        .toList());
    }
}
