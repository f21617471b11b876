package org.isopleth.lab;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.lab.TargetDistribution.Part;
import org.isopleth.samples.Bounds;

/** The test distributions of figures 4 and 5 of arXiv:1910.13970. Those marked WJ are from Wand and Jones (1993). */
public final class PaperTargets {
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final double TWO_THIRDS = 2.0 / 3;
    private static final Part TILTED = new Part(1, 0, 0, 0.7, 1, 0.3);

    public static final List<TargetDistribution> IN_1D = Stream.concat(
                    Stream.of(
                            TargetDistribution.line("gaussian", "Gaussian", Part.of(1, 0, 0.5)),
                            TargetDistribution.line("skew", "Skew", Part.of(0.6, 0, 1), Part.of(0.4, 1, 0.4)),
                            TargetDistribution.line("tailed", "Tailed", Part.of(0.8, 0, 1), Part.of(0.2, 0, 3)),
                            TargetDistribution.line("broad", "Broad", Part.of(0.6, 0, 1), Part.of(0.4, 0.3, 2)),
                            TargetDistribution.line("flat", "Flat", Part.of(1, 0, 3))
                                    .within(new Bounds(-1, 2)),
                            TargetDistribution.line(
                                    "flat-top",
                                    "Flat top",
                                    Part.of(0.4, 0, 1),
                                    Part.of(0.2, 1.5, 1),
                                    Part.of(0.4, 3, 1)),
                            TargetDistribution.line(
                                    "bimodal-1", "Bimodal 1", Part.of(0.6, 0, 0.5), Part.of(0.4, 2, 0.5)),
                            TargetDistribution.line(
                                    "bimodal-2", "Bimodal 2", Part.of(0.5, 0, 0.2), Part.of(0.5, 2, 0.5)),
                            TargetDistribution.line(
                                    "trimodal",
                                    "Trimodal",
                                    Part.of(1, 0, 0.2),
                                    Part.of(1, 2, 0.7),
                                    Part.of(1, 5, 0.4))),
                    Stream.of(-1.5, -1.0, -0.5, 0.0, 1.0, 1.5).map(PaperTargets::gaussianAbove))
            .toList();

    public static final List<TargetDistribution> IN_2D = Stream.of(
                    ownPlanes(),
                    wandAndJones(),
                    Stream.of(-2.0, -1.0, -0.5, 0.0, 1.0, 1.5, 2.0)
                            .map(cut -> plane("cut-at-" + Numbers.exact(cut), titleOfCut(cut), TILTED)
                                    .within(above(cut), Bounds.NONE)))
            .flatMap(Function.identity())
            .toList();

    public static final List<TargetDistribution> ALL =
            Stream.concat(IN_1D.stream(), IN_2D.stream()).toList();

    private PaperTargets() {}

    public static TargetDistribution named(String id) {
        return ALL.stream().filter(target -> target.id().equals(id)).findFirst().orElseThrow();
    }

    /** Returns a unit Gaussian that is cut off below. */
    public static TargetDistribution gaussianAbove(double cut) {
        return TargetDistribution.line("cut-at-" + Numbers.exact(cut), titleOfCut(cut), Part.of(1, 0, 1))
                .within(above(cut));
    }

    private static String titleOfCut(double cut) {
        return "Gaussian, x > " + Numbers.exact(cut).replace('-', '−');
    }

    private static Bounds above(double cut) {
        return new Bounds(cut, Double.POSITIVE_INFINITY);
    }

    private static TargetDistribution plane(String id, String title, Part... parts) {
        return TargetDistribution.plane("2d-" + id, title, parts);
    }

    private static Stream<TargetDistribution> ownPlanes() {
        return Stream.of(
                plane("gaussian", "Gaussian", TILTED),
                plane("bending", "Bending", new Part(0.6, 0, 0, ROOT_HALF, 1, 0.9), new Part(0.4, 2, 1.8, 1, 1, 0.8))
                        .within(above(-1), Bounds.NONE),
                plane("hammer", "Hammer", new Part(1, 0, 0, ROOT_HALF, 1, 0.9), new Part(1, 1, 1.8, 0.3, 1, -0.7)),
                plane(
                        "skew",
                        "Skew",
                        new Part(1, 0, 0, ROOT_HALF, 1, 0.1),
                        new Part(1, 0, 1.2, ROOT_HALF / 2, 0.5, 0.1)),
                plane(
                        "broad-tail",
                        "Broad tail",
                        new Part(0.9, 0, 0, ROOT_HALF, 1, 0.1),
                        new Part(0.1, 0, 0.2, 2, Math.sqrt(8), 0.1)),
                plane("rotating", "Rotating", new Part(0.6, 0, 0, 1, 1, 0.5), new Part(0.4, 0, 0.2, 2, 2, -0.5)),
                plane("tight", "Tight", new Part(0.6, 0, 0, 1, 1, 0.99), new Part(0.4, 2.5, 3.5, 1, 1.5, 0.98)),
                plane("cut-correlated", "Cut, correlated", new Part(1, 0, 0, 0.7, 1, 0.95))
                        .within(new Bounds(Double.NEGATIVE_INFINITY, 1.2), above(0.3)),
                plane("flat", "Flat", new Part(1, 0, 0, 1, 2, 0)).within(new Bounds(-1, 0.2), new Bounds(-1, 2.1)));
    }

    private static Stream<TargetDistribution> wandAndJones() {
        double lift = 2 / Math.sqrt(3);
        return Stream.of(
                plane("bimodal-wj1", "Bimodal WJ1", square(1, -1, 0, TWO_THIRDS, 0), square(1, 1, 0, TWO_THIRDS, 0)),
                plane("bimodal-wj2", "Bimodal WJ2", new Part(1, -1.5, 0, 0.25, 1, 0), new Part(1, 1.5, 0, 0.25, 1, 0)),
                plane(
                        "bimodal-wj3",
                        "Bimodal WJ3",
                        square(1, -1, 1, TWO_THIRDS, 0.6),
                        square(1, 1, -1, TWO_THIRDS, 0.6)),
                plane("bimodal-wj4", "Bimodal WJ4", square(1, 1, -1, TWO_THIRDS, 0.7), square(1, -1, 1, TWO_THIRDS, 0)),
                plane(
                        "trimodal-wj1",
                        "Trimodal WJ1",
                        square(9, -1.2, 1.2, 0.6, 0.3),
                        square(9, 1.2, -1.2, 0.6, -0.6),
                        square(2, 0, 0, 0.25, 0.2)),
                plane(
                        "trimodal-wj2",
                        "Trimodal WJ2",
                        square(1, -1.2, 0, 0.6, 0.7),
                        square(1, 1.2, 0, 0.6, 0.7),
                        square(1, 0, 0, 0.25, -0.7)),
                plane(
                        "trimodal-wj3",
                        "Trimodal WJ3",
                        new Part(3, -1, 0, 0.6, 0.7, 0.6),
                        new Part(3, 1, lift, 0.6, 0.7, 0),
                        new Part(1, 1, -lift, 0.4, 0.7, 0)),
                plane(
                        "quadrimodal",
                        "Quadrimodal",
                        square(1, -1, 1, TWO_THIRDS, 0.4),
                        square(3, -1, -1, TWO_THIRDS, 0.6),
                        square(1, 1, -1, TWO_THIRDS, -0.7),
                        square(3, 1, 1, TWO_THIRDS, -0.5)));
    }

    private static Part square(double weight, double x, double y, double sd, double correlation) {
        return new Part(weight, x, y, sd, sd, correlation);
    }
}
