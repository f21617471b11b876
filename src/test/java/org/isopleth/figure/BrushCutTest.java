package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.BoxSelection;
import org.isopleth.figure.panel.BrushCut;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrushCutTest {
    private static final double[] UNIT = Draws.gaussian(1, 20_000);

    private static OpenedSpec open(FigureSpec spec, Map<String, ToyRun> runs) {
        return OpenedSpec.of(
                spec,
                IntStream.range(0, spec.datasets().size())
                        .mapToObj(index -> OpenedSpec.open(
                                spec,
                                index,
                                (source, settings) ->
                                        Analysis.of(runs.get(source).run(), settings)))
                        .toList(),
                List.of());
    }

    /** The angle is Gaussian about 0, with the given sd. Its period is from 0 to 360, and it is stored unwrapped. */
    @ParameterizedTest
    @CsvSource({
        "60, 300, 350, 0.2752, false",
        "60, 300, 350, 0.2752, true",
        "60, 10, 340, 0.8033, true",
        "60, -30, 60, 0.5328, false",
        "60, 330, 420, 0.5328, true",
        "900, 90, 180, 0.25, false"
    })
    void aCutOnAnAngleKeepsWhatWasSelected(double sd, double from, double to, double share, boolean inFile) {
        Parameter angle = Parameter.named("phi");
        ToyRun run = ToyRun.of(UNIT)
                .with(inFile ? angle.withBounds(new Bounds(0, 360), true) : angle, Draws.map(UNIT, z -> sd * z));
        Map<String, ToyRun> runs = Map.of("a", run);
        FigureSpec spec = FigureSpec.of(List.of("a"))
                .withSetting("limits[phi]", inFile ? "" : "0 360 periodic")
                .withBrush(Map.of("phi", new Bounds(from, to)));
        OpenedSpec before = open(spec, runs);
        BoxSelection selected = before.datasets().get(0).sampled().orElseThrow().select(spec.brush());

        Analysis after = open(BrushCut.of(before).appliedTo(spec), runs)
                .datasets()
                .get(0)
                .sampled()
                .orElseThrow();

        assertThat(selected.probability()).isCloseTo(share, within(0.012));
        assertThat(after.samples().rows()).isEqualTo(selected.rows());
        assertThat(after.parameter("phi").bounds()).isEqualTo(new Bounds(from, to));
        assertThat(after.parameter("phi").periodic()).isFalse();
        assertThat(after.warnings("phi")).isEmpty();
    }

    @Test
    void aTypedCutOnAnAngleThatIsStoredElsewhereOffersToWrapIt() {
        ToyRun run = ToyRun.of(UNIT)
                .with(Parameter.named("phi").withBounds(new Bounds(0, 360), true), Draws.map(UNIT, z -> 60 * z));

        assertThat(run.edited("cut phi > 90").overview().warnings()).anyMatch(text -> text.endsWith("wrap phi 0 360"));
        assertThat(run.edited("wrap phi 0 360", "cut phi > 90").overview().warnings())
                .noneMatch(text -> text.contains("wrap"));
    }

    @Test
    void aRunThatCannotBeCutIsNamedAndCanBeRemoved() {
        Map<String, ToyRun> runs = Map.of("far", ToyRun.of(Draws.map(UNIT, z -> z + 50)), "near", ToyRun.of(UNIT));
        FigureSpec spec = FigureSpec.of(List.of("far", "near")).withBrush(Map.of("x", new Bounds(0, 1)));

        BrushCut cut = BrushCut.of(open(spec, runs));

        assertThat(cut.uncut().get(0)).endsWith("cannot be cut, since none of its samples would be left.");
        assertThat(cut.appliedTo(spec).datasets())
                .extracting(run -> run.edits().size())
                .containsExactly(0, 1);
        assertThat(cut.appliedWithoutUncut(spec).datasets())
                .extracting(DatasetSpec::source)
                .containsExactly("near");
        assertThat(cut.appliedWithoutUncut(spec).colorOf(0)).isEqualTo(spec.colorOf(1));
    }
}
