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
                            TargetDistribution.of1D("gaussian", "Gaussian", Part.of(1, 0, 0.5)),
                            TargetDistribution.of1D("skew", "Skew", Part.of(0.6, 0, 1), Part.of(0.4, 1, 0.4)),
                            TargetDistribution.of1D("tailed", "Tailed", Part.of(0.8, 0, 1), Part.of(0.2, 0, 3)),
                            TargetDistribution.of1D("broad", "Broad", Part.of(0.6, 0, 1), Part.of(0.4, 0.3, 2)),
                            TargetDistribution.of1D("flat", "Flat", Part.of(1, 0, 3))
                                    .within(new Bounds(-1, 2)),
                            TargetDistribution.of1D(
                                    "flat-top",
                                    "Flat top",
                                    Part.of(0.4, 0, 1),
                                    Part.of(0.2, 1.5, 1),
                                    Part.of(0.4, 3, 1)),
                            TargetDistribution.of1D(
                                    "bimodal-1", "Bimodal 1", Part.of(0.6, 0, 0.5), Part.of(0.4, 2, 0.5)),
                            TargetDistribution.of1D(
                                    "bimodal-2", "Bimodal 2", Part.of(0.5, 0, 0.2), Part.of(0.5, 2, 0.5)),
                            TargetDistribution.of1D(
                                    "trimodal",
                                    "Trimodal",
                                    Part.of(1, 0, 0.2),
                                    Part.of(1, 2, 0.7),
                                    Part.of(1, 5, 0.4))),
                    Stream.of(-1.5, -1.0, -0.5, 0.0, 1.0, 1.5).map(PaperTargets::gaussianAbove))
            .toList();

    public static final List<TargetDistribution> IN_2D = Stream.of(
                    ownTargets2D(),
                    wandAndJones(),
                    Stream.of(-2.0, -1.0, -0.5, 0.0, 1.0, 1.5, 2.0)
                            .map(cut -> target2D("cut-at-" + Numbers.exact(cut), titleOfCut(cut), TILTED)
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
        return TargetDistribution.of1D("cut-at-" + Numbers.exact(cut), titleOfCut(cut), Part.of(1, 0, 1))
                .within(above(cut));
    }

    private static String titleOfCut(double cut) {
        return "Gaussian, x > " + Numbers.exact(cut).replace('-', '−');
    }

    private static Bounds above(double cut) {
        return new Bounds(cut, Double.POSITIVE_INFINITY);
    }

    private static TargetDistribution target2D(String id, String title, Part... parts) {
        return TargetDistribution.of2D("2d-" + id, title, parts);
    }

    private static Stream<TargetDistribution> ownTargets2D() {
        return Stream.of(
                target2D("gaussian", "Gaussian", TILTED),
                target2D("bending", "Bending", new Part(0.6, 0, 0, ROOT_HALF, 1, 0.9), new Part(0.4, 2, 1.8, 1, 1, 0.8))
                        .within(above(-1), Bounds.NONE),
                target2D("hammer", "Hammer", new Part(1, 0, 0, ROOT_HALF, 1, 0.9), new Part(1, 1, 1.8, 0.3, 1, -0.7)),
                target2D(
                        "skew",
                        "Skew",
                        new Part(1, 0, 0, ROOT_HALF, 1, 0.1),
                        new Part(1, 0, 1.2, ROOT_HALF / 2, 0.5, 0.1)),
                target2D(
                        "broad-tail",
                        "Broad tail",
                        new Part(0.9, 0, 0, ROOT_HALF, 1, 0.1),
                        new Part(0.1, 0, 0.2, 2, Math.sqrt(8), 0.1)),
                target2D("rotating", "Rotating", new Part(0.6, 0, 0, 1, 1, 0.5), new Part(0.4, 0, 0.2, 2, 2, -0.5)),
                target2D("tight", "Tight", new Part(0.6, 0, 0, 1, 1, 0.99), new Part(0.4, 2.5, 3.5, 1, 1.5, 0.98)),
                target2D("cut-correlated", "Cut, correlated", new Part(1, 0, 0, 0.7, 1, 0.95))
                        .within(new Bounds(Double.NEGATIVE_INFINITY, 1.2), above(0.3)),
                target2D("flat", "Flat", new Part(1, 0, 0, 1, 2, 0)).within(new Bounds(-1, 0.2), new Bounds(-1, 2.1)));
    }

    private static Stream<TargetDistribution> wandAndJones() {
        double lift = 2 / Math.sqrt(3);
        return Stream.of(
                target2D(
                        "bimodal-wj1",
                        "Bimodal WJ1",
                        withEqualSds(1, -1, 0, TWO_THIRDS, 0),
                        withEqualSds(1, 1, 0, TWO_THIRDS, 0)),
                target2D(
                        "bimodal-wj2",
                        "Bimodal WJ2",
                        new Part(1, -1.5, 0, 0.25, 1, 0),
                        new Part(1, 1.5, 0, 0.25, 1, 0)),
                target2D(
                        "bimodal-wj3",
                        "Bimodal WJ3",
                        withEqualSds(1, -1, 1, TWO_THIRDS, 0.6),
                        withEqualSds(1, 1, -1, TWO_THIRDS, 0.6)),
                target2D(
                        "bimodal-wj4",
                        "Bimodal WJ4",
                        withEqualSds(1, 1, -1, TWO_THIRDS, 0.7),
                        withEqualSds(1, -1, 1, TWO_THIRDS, 0)),
                target2D(
                        "trimodal-wj1",
                        "Trimodal WJ1",
                        withEqualSds(9, -1.2, 1.2, 0.6, 0.3),
                        withEqualSds(9, 1.2, -1.2, 0.6, -0.6),
                        withEqualSds(2, 0, 0, 0.25, 0.2)),
                target2D(
                        "trimodal-wj2",
                        "Trimodal WJ2",
                        withEqualSds(1, -1.2, 0, 0.6, 0.7),
                        withEqualSds(1, 1.2, 0, 0.6, 0.7),
                        withEqualSds(1, 0, 0, 0.25, -0.7)),
                target2D(
                        "trimodal-wj3",
                        "Trimodal WJ3",
                        new Part(3, -1, 0, 0.6, 0.7, 0.6),
                        new Part(3, 1, lift, 0.6, 0.7, 0),
                        new Part(1, 1, -lift, 0.4, 0.7, 0)),
                target2D(
                        "quadrimodal",
                        "Quadrimodal",
                        withEqualSds(1, -1, 1, TWO_THIRDS, 0.4),
                        withEqualSds(3, -1, -1, TWO_THIRDS, 0.6),
                        withEqualSds(1, 1, -1, TWO_THIRDS, -0.7),
                        withEqualSds(3, 1, 1, TWO_THIRDS, -0.5)));
    }

    private static Part withEqualSds(double weight, double x, double y, double sd, double correlation) {
        return new Part(weight, x, y, sd, sd, correlation);
    }
}
