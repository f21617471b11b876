package org.isopleth.lessons;

import java.util.List;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.SquaredError;
import org.isopleth.lessons.LessonControl.Choice.Item;
import org.isopleth.lessons.LessonResult.Reading;

/** The lesson on the four treatments of a prior edge, in one dimension and in two. */
final class BoundaryLesson implements Lesson {
    private static final int NONE = -1;
    private static final int QUADRATIC = 2;

    static final LessonControl.Choice<Integer> CORRECTION = new LessonControl.Choice<>(
            "correction",
            "Correction",
            List.of(
                    new Item<>("none", "None", NONE),
                    new Item<>("renormalised", "Renormalised", 0),
                    new Item<>("linear", "Linear", 1),
                    new Item<>("quadratic", "Quadratic", QUADRATIC)),
            "none");
    private static final LessonControl.Slider WIDTH =
            LessonControl.Slider.geometric("h", "Bandwidth $h$", 0.08, 0.6, 0.25);
    private static final LessonControl.Slider ROWS =
            LessonControl.Slider.geometric("n", "Samples $N$", 300, 50_000, 10_000);
    private static final LessonControl.Slider EDGE =
            LessonControl.Slider.even("edge", "1D edge, at $x$", -2, 2, 0.1, 1);
    private static final LessonControl.Slider DISTANCE =
            LessonControl.Slider.even("distance", "2D edge, from the peak", -0.5, 2, 0.1, 1);
    private static final LessonControl.Slider ANGLE =
            LessonControl.Slider.even("angle", "2D edge, turned by (°)", 0, 355, 5, 45);

    private static final LessonRunSource SAMPLES_1D = new LessonRunSource(
            "edge",
            "Explore the 1D samples",
            List.of(EDGE, ROWS, LessonControl.SEED),
            values -> new CutGaussian(values.number(EDGE)).target().draw(values.whole(ROWS), values.random(0)));
    private static final LessonRunSource SAMPLES_2D = new LessonRunSource(
            "slant",
            "Explore the 2D samples",
            List.of(DISTANCE, ANGLE, ROWS, LessonControl.SEED),
            values -> slant(values).draw(values.whole(ROWS), values.random(1)),
            values -> List.of(slant(values).asCut()));

    private static SlantedPrior slant(ControlValues values) {
        return new SlantedPrior(values.number(ANGLE), values.number(DISTANCE));
    }

    @Override
    public String id() {
        return "boundaries";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(CORRECTION, WIDTH, ROWS, EDGE, DISTANCE, ANGLE);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(SAMPLES_1D, SAMPLES_2D);
    }

    @Override
    public LessonResult show(LessonContext context) {
        int order = context.values().pick(CORRECTION);
        CutGaussian cut = new CutGaussian(context.values().number(EDGE));
        Density1D truth = cut.target().curve();
        Density1D estimate =
                cut.estimate(context.open(SAMPLES_1D), context.values().number(WIDTH), order);
        SimplePlot curves = cut.newPlot(truth);
        LessonPlots.compare(curves, truth, estimate);

        SlantedPrior prior = slant(context.values());
        Density2D jointTruth = context.shared(
                "slanted truth",
                List.of(DISTANCE, ANGLE),
                Density2D.class,
                own -> slant(own.values()).truth());
        Density2D joint = context.shared(
                "slanted estimate",
                List.of(DISTANCE, ANGLE, ROWS, LessonControl.SEED, WIDTH, CORRECTION),
                Density2D.class,
                own -> slant(own.values())
                        .estimate(
                                own.open(SAMPLES_2D),
                                own.values().number(WIDTH),
                                own.values().pick(CORRECTION)));
        SimplePlot contours = prior.newPlot();
        LessonPlots.compare(contours, jointTruth, joint);
        return new LessonResult(
                List.of(
                        LessonPlots.panel("An edge in 1D", curves),
                        LessonPlots.panel("A slanted edge in 2D", contours)),
                List.of(
                        Reading.excess("edge", "1D: height at the edge", estimate.at(cut.edge()), truth.at(cut.edge())),
                        Reading.rough("error", "1D: error", SquaredError.of(truth, estimate)),
                        Reading.excess(
                                "slant",
                                "2D: height beside the edge",
                                prior.alongEdge(joint),
                                prior.alongEdge(jointTruth)),
                        Reading.rough("joint-error", "2D: error", SquaredError.of(jointTruth, joint))),
                switch (order) {
                    case NONE -> "The kernels extend beyond the edge, so the density there is too low.";
                    case 0 -> "No probability is lost, but any slope at the edge is flattened.";
                    case QUADRATIC ->
                        "The estimate follows the slope and the curvature. In 2D the kernel stays linear.";
                    default -> "The estimate follows the slope up to the edge.";
                });
    }
}
