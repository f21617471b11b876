package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Shape;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.Target;
import org.isopleth.lab.Example;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Trials;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.PanelSpec;
import org.isopleth.spec.SpecFile;
import org.isopleth.spec.SpecJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No text touches other text, strays into a panel, or leaves the page. */
class LaidOutBoxesTest {
    private static final double MIN_GAP = 0.4;
    private static final List<String> RUNS = List.of("cosmology", "cmb", "joint", "extremes", "bao", "clusters");
    private static final List<String> NAMES =
            List.of("omegam", "sigma8", "H0", "mnu", "ns", "S8", "As", "theta", "wide");
    private static final List<FigureKind> SINGLE_KINDS =
            Stream.of(FigureKind.values()).filter(kind -> !kind.isComposed()).toList();
    private static final List<String> LABELS = List.of(
            "$\\frac{a^2}{b_1}$ and $\\int_0^\\infty f$",
            "cmb_TTTEEE_lowl_lowE_lensing_post_BAO_Pantheon_zre6p5",
            "A very long description, which goes on and on about $\\Sigma m_\\nu$ and the priors that were put on it",
            "Жé 100%");

    static List<Path> gallery() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs/use/gallery"))) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("gallery")
    void inTheGallery(Path file) {
        assertThat(faults(SpecFile.read(file))).isEmpty();
    }

    @Test
    void theGalleryShowsEveryKindAndEverySpec() throws IOException {
        assertThat(gallery().stream().map(file -> SpecFile.read(file).kind())).contains(FigureKind.values());
        assertThat(Path.of("docs/use/gallery.md"))
                .content()
                .contains(gallery().stream()
                        .map(file -> file.getFileName().toString().replace(".json", ".png"))
                        .toList());
    }

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Trials.count(50, 200));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void inRandomFigures(int seed) {
        FigureSpec spec = randomSpec(Draws.random(seed));
        assertThat(faults(spec)).as(SpecJson.write(spec, false)).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void inRandomForestsAndListsOfValues(int seed) {
        Random random = Draws.random(seed);
        boolean isForest = seed % 2 == 0;
        FigureSpec spec = FigureSpec.of(
                        List.of("example:schools", "example:schools-separate").subList(0, 1 + random.nextInt(2)))
                .with(FigureOptions.KIND, isForest ? "forest" : "whiskers")
                .withParameters(
                        isForest
                                ? List.of("mu", one(List.of("theta[*]", "theta[1*]"), random))
                                : some(List.of("mu", "tau"), 1 + random.nextInt(2), random))
                .withAdded(IntStream.range(0, isForest ? random.nextInt(2) : random.nextInt(25))
                        .mapToObj(k -> DatasetSpec.of("")
                                .withValues(Map.of(
                                        "mu", one(List.of("2.1 +0.4 -0.3", "1.50 +- 0.25", "< 3 (95%)"), random)))
                                .with(
                                        DatasetOptions.LABEL,
                                        random.nextInt(4) > 0 ? "Survey (" + k + ")" : one(LABELS, random))
                                .with(
                                        DatasetOptions.GROUP,
                                        one(List.of("", "Early", LABELS.get(0), LABELS.get(2)), random)))
                        .toList())
                .with(FigureOptions.RIDGES, "" + random.nextBoolean())
                .with(FigureOptions.TITLES, "" + random.nextBoolean())
                .with(FigureOptions.PRESET, one(List.of("", "one-column", "two-columns", "slide"), random))
                .withAxis("mu", axis -> axis.with(AxisOptions.LABEL, random.nextBoolean() ? "" : one(LABELS, random)));
        assertThat(faults(spec)).as(SpecJson.write(spec, false)).isEmpty();
    }

    static IntStream fewerSeeds() {
        return IntStream.rangeClosed(1, Trials.count(15, 200));
    }

    @ParameterizedTest
    @MethodSource("fewerSeeds")
    void inRandomComposedFigures(int seed) {
        Random random = Draws.random(seed);
        List<PanelSpec> panels = IntStream.rangeClosed(0, random.nextInt(5))
                .mapToObj(k -> randomPanel(random))
                .toList();
        FigureSpec spec = FigureSpec.of(RUNS.subList(0, 3).stream()
                        .map(id -> Example.PREFIX + id)
                        .toList())
                .withPanels(panels)
                .with(FigureOptions.KIND, "panels")
                .with(FigureOptions.COLUMNS, one(List.of("", "1", "2"), random))
                .with(FigureOptions.TITLE, one(List.of("", LABELS.get(2)), random))
                .with(FigureOptions.FONT, one(FigureOptions.FONT.choices(), random))
                .with(FigureOptions.LEGEND, one(FigureOptions.LEGEND.choices(), random))
                .with(FigureOptions.LETTERS, "" + random.nextBoolean())
                .with(FigureOptions.SHARE_X, "" + random.nextBoolean())
                .with(FigureOptions.SHARE_Y, "" + random.nextBoolean())
                .with(FigureOptions.PRESET, one(List.of("", "two-columns"), random))
                .withAxis("H0", axis -> axis.with(AxisOptions.TICK_ROTATION, one(List.of("", "30", "90"), random)));

        assertThat(faults(spec)).as(SpecJson.write(spec, false)).isEmpty();
    }

    private static PanelSpec randomPanel(Random random) {
        FigureKind kind = one(SINGLE_KINDS, random);
        boolean isPlain = random.nextBoolean();
        return PanelSpec.INHERITING
                .withParameters(
                        some(NAMES.subList(0, 3), isPlain ? 1 + random.nextInt(2) : kind.minParameters(), random))
                .withDatasets(Optional.of(List.of(0, 1 + random.nextInt(2))))
                .with(FigureOptions.KIND, isPlain ? "" : Option.idOf(kind))
                .with(FigureOptions.FUNCTION, "H0*(1 + omegam*z)")
                .with(FigureOptions.OVER, "z=0:2")
                .with(FigureOptions.TITLE, one(List.of("", "Short", LABELS.get(0)), random))
                .with(PanelSpec.COLUMN_SPAN, one(List.of("", "", "", "2"), random))
                .with(PanelSpec.ROW_SPAN, one(List.of("", "", "", "2"), random));
    }

    private static FigureSpec randomSpec(Random random) {
        List<String> sources = new ArrayList<>(List.of(RUNS.get(0)));
        sources.addAll(some(RUNS.subList(1, RUNS.size()), random.nextInt(RUNS.size()), random));
        List<String> names = new ArrayList<>(some(NAMES.subList(0, 6), 3, random));
        names.addAll(some(NAMES, random.nextInt(4), random));
        FigureKind kind = one(SINGLE_KINDS, random);
        boolean needsMany = kind.minParameters() > 1;
        FigureSpec spec = FigureSpec.of(
                        sources.stream().map(id -> Example.PREFIX + id).toList())
                .withParameters(needsMany ? names : names.subList(0, random.nextInt(names.size()) + 1))
                .with(FigureOptions.KIND, Option.idOf(kind))
                .with(FigureOptions.LEGEND, one(FigureOptions.LEGEND.choices(), random))
                .with(FigureOptions.TITLES, "" + random.nextBoolean())
                .with(FigureOptions.UNIT_AREA, "" + random.nextBoolean())
                .with(FigureOptions.COLOR_BY, one(List.of("", "", "ns"), random))
                .with(FigureOptions.PRESET, one(List.of("", "one-column", "two-columns", "slide"), random));
        spec = random.nextInt(3) > 0
                ? spec
                : spec.withAxis(names.get(0), axis -> axis.with(AxisOptions.LABEL, one(LABELS, random)));
        spec = random.nextInt(3) > 0 ? spec : spec.withAxis(names.get(1), axis -> axis.with(AxisOptions.LOG, "true"));
        spec = random.nextInt(3) > 0
                ? spec
                : spec.withDataset(0, run -> run.with(DatasetOptions.LABEL, one(LABELS, random)));
        return random.nextInt(3) > 0
                ? spec
                : spec.withDataset(sources.size() - 1, run -> run.with(DatasetOptions.ROLE, "upper"));
    }

    private static <T> T one(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> some(List<String> choices, int count, Random random) {
        List<String> shuffled = new ArrayList<>(choices);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, count);
    }

    private static List<String> faults(FigureSpec spec) {
        Figure figure = Figures.of(spec);
        List<Shape> boxes =
                figure.texts().stream().map(text -> text.box(MIN_GAP / 2)).toList();
        assertThat(boxes).hasSizeGreaterThan(2);
        // Legends, the labels of marks and insets lie over panels by design.
        List<Rectangle2D> overlays = figure.handles().stream()
                .map(FigureHandle::handle)
                .filter(handle -> handle.target().kind() == Target.Kind.MARK_TEXT
                        || (handle.target().kind() == Target.Kind.LEGEND
                                && handle.area().contains(handle.box())))
                .map(Handle::box)
                .toList();
        boolean mayEnter = IntStream.range(
                        0, spec.kind().isComposed() ? spec.panels().size() : 1)
                .mapToObj(index -> spec.kind().isComposed() ? spec.panel(index).kind() : spec.kind())
                .anyMatch(kind -> kind == FigureKind.SCATTER_3D || kind == FigureKind.CORRELATIONS);
        // Whiskers have their numbers wholly inside their panels, and so do panels that touch have their letters.
        boolean mayLieInside =
                spec.kind() == FigureKind.WHISKERS || spec.options().get(FigureOptions.SHARE_X);
        var page = new Rectangle2D.Double(
                0, 0, figure.frame().width(), figure.frame().height());
        List<String> faults = new ArrayList<>();
        for (int k = 0; k < boxes.size(); k++) {
            Shape box = boxes.get(k);
            if (!page.contains(box.getBounds2D())) {
                faults.add(box.getBounds() + " is clipped");
            }
            if (!mayEnter
                    && overlays.stream().noneMatch(box::intersects)
                    && figure.panelBoxes().stream()
                            .filter(panel -> !mayLieInside || !panel.contains(box.getBounds2D()))
                            .anyMatch(box::intersects)) {
                faults.add(box.getBounds() + " enters a panel");
            }
            boxes.subList(0, k).stream()
                    .filter(other -> touch(box, other))
                    .forEach(other -> faults.add(box.getBounds() + " touches " + other.getBounds()));
        }
        if (!figure.panelBoxes().stream().allMatch(page::contains)) {
            faults.add("A panel is clipped");
        }
        return faults;
    }

    private static boolean touch(Shape one, Shape other) {
        if (!one.intersects(other.getBounds2D())) {
            return false;
        }
        Area common = new Area(one);
        common.intersect(new Area(other));
        return !common.isEmpty();
    }
}
