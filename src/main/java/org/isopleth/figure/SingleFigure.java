package org.isopleth.figure;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.interval.ForestContent;
import org.isopleth.figure.interval.FunctionContent;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.MarkLabels;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OpenedSpec;

/** A figure of one kind: a whole figure, or one panel of a composed one. */
record SingleFigure(FigureContent content, FigureLayout layout) implements FigureParts {
    static SingleFigure of(OpenedSpec open) {
        FigureContent content = new FigureContent(open);
        FigureKind kind = open.spec().kind();
        FigureLayout layout = switch (kind) {
            case PANELS -> throw new IllegalArgumentException("A composed figure has no single layout");
            case TRIANGLE -> content.scales().size() > 1 ? new TriangleLayout(content) : new CurveLayout(content);
            case CURVES -> new CurveLayout(content);
            case RECTANGLE -> RectangleLayout.of(content);
            case SCATTER_3D -> new Scatter3DLayout(content);
            case WHISKERS -> new WhiskerLayout(content);
            case FOREST -> new ForestLayout(content, ForestContent.addedTo(content));
            case FUNCTION -> new FunctionLayout(content, FunctionContent.addedTo(content));
            case CORRELATIONS -> MatrixLayout.of(content);
        };
        // A layout may already have refused, with a more exact message.
        if (content.scales().size() < kind.minParameters()) {
            throw new BadInputException(
                    "This kind of figure needs " + kind.minParameters() + " parameters. Choose another.");
        }
        return new SingleFigure(content, layout);
    }

    @Override
    public double panelsAcross() {
        return layout.panelsAcross();
    }

    @Override
    public PanelArrangement arrange(double side, FigureSizes sizes) {
        PanelArrangement arranged = layout.arrange(side, sizes);
        decorate(
                arranged,
                sizes,
                (placement, legend) ->
                        placement.addLegend(legend, content.options().get(FigureOptions.LEGEND)));
        new Headings(arranged, sizes).title(content.options().get(FigureOptions.TITLE));
        return arranged;
    }

    /** Adds the labels of marks, then the legend by the given rule, and then any colour bar. */
    void decorate(PanelArrangement arranged, FigureSizes sizes, BiConsumer<LegendPlacement, Legend> addLegend) {
        new MarkLabels(content, arranged.slots(), arranged.area(), sizes).writeOn(arranged.sheet());
        LegendPlacement placement = new LegendPlacement(arranged, sizes);
        addLegend.accept(placement, legend(sizes));
        layout.colorBar(content).ifPresent(placement::addColorBar);
    }

    Legend legend(FigureSizes sizes) {
        return new LegendEntries(content, layout, sizes).legend();
    }

    @Override
    public Map<Integer, FigureContent> contents() {
        return Map.of(Target.WHOLE_FIGURE, content);
    }

    @Override
    public List<Warning> warnings() {
        return warnings("any panel");
    }

    /** Returns the warnings, with one for each run that has some of the parameters, but no pair that a panel shows. */
    List<Warning> warnings(String place) {
        Stream<Warning> onMissingRuns = content.results().stream()
                .filter(run -> content.open().spec().kind().hasContours()
                        && content.axesOf(run) > 0
                        && !layout.draws(content, run))
                .map(run -> content.open()
                        .from(
                                run.index(),
                                Warning.of("It is not drawn in " + place + ": it has no "
                                        + content.scales().stream()
                                                .map(AxisScale::name)
                                                .filter(name -> !run.posterior().has(name))
                                                .collect(Collectors.joining(" or "))
                                        + ".")));
        return Stream.concat(content.warnings().stream(), onMissingRuns).toList();
    }
}
