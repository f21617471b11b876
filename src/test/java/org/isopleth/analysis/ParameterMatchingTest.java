package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class ParameterMatchingTest {
    /** Each parameter is written as its name and then its renames: "a=b=c". */
    private static Posterior dataset(String... parameters) {
        List<Parameter> described = Arrays.stream(parameters)
                .map(text -> List.of(text.split("=")))
                .map(names -> Parameter.named(names.get(0)).withRenames(names))
                .toList();
        double[][] columns = new double[parameters.length][];
        Arrays.setAll(columns, index -> new double[] {index, index + 1});
        Samples samples =
                new Samples(described, columns, new double[] {1, 1}, null, new int[] {2}, SamplerKind.UNCORRELATED);
        return Analysis.of(Run.of("toy", "test", samples), Settings.DEFAULTS);
    }

    private static List<Map<String, String>> automatic(List<String> preferred, Posterior... datasets) {
        return ParameterMatching.apply(List.of(datasets), Collections.nCopies(datasets.length, Map.of()), preferred)
                .ownNames();
    }

    private static ParameterMatching.Matched byHand(Map<String, String> ofSecond, Posterior... datasets) {
        List<Map<String, String>> matches = new ArrayList<>(Collections.nCopies(datasets.length, Map.of()));
        matches.set(1, ofSecond);
        return ParameterMatching.apply(List.of(datasets), matches, List.of());
    }

    @Test
    void followsRenamesEitherWayAndThroughAThirdDataset() {
        assertThat(automatic(List.of(), dataset("a=b"), dataset("b"))).containsExactly(Map.of(), Map.of("a", "b"));
        assertThat(automatic(List.of(), dataset("a"), dataset("b"), dataset("c=a=b")))
                .containsExactly(Map.of(), Map.of("a", "b"), Map.of("a", "c"));
    }

    @Test
    void takesAPreferredNameEvenIfItIsOnlyARename() {
        assertThat(automatic(List.of("b"), dataset("a"), dataset("b=a"))).containsExactly(Map.of("b", "a"), Map.of());
        assertThat(automatic(List.of("b"), dataset("a=b"))).containsExactly(Map.of("b", "a"));
        assertThat(automatic(List.of("b", "a"), dataset("a=b"))).containsExactly(Map.of());
    }

    @Test
    void equalNamesWinAndAmbiguousRenamesAreNotFollowed() {
        assertThat(automatic(List.of("b"), dataset("a", "b"), dataset("a=b"), dataset("c=a")))
                .containsExactly(Map.of(), Map.of(), Map.of("a", "c"));
        assertThat(automatic(List.of(), dataset("a", "b"), dataset("c=a=b"))).allMatch(Map::isEmpty);
        assertThat(automatic(List.of(), dataset("a"), dataset("b=a", "c=a"))).allMatch(Map::isEmpty);
    }

    @Test
    void matchesFixedParameters() {
        Samples samples = ToyRun.of(new double[] {1, 2}).run().samples();
        Run run = new Run(
                "fixed",
                "test",
                samples,
                Map.of("omk", 0.0),
                Run.StoredBurnIn.NONE,
                List.of(),
                Map.of("omk", List.of("omegak")),
                Optional.empty(),
                Provenance.NONE);
        assertThat(byHand(Map.of(), dataset("omegak"), Analysis.of(run, Settings.DEFAULTS))
                        .datasets()
                        .get(1)
                        .fixed())
                .containsOnlyKeys("omegak");
    }

    @Test
    void aMatchByHandDisplacesWithoutDropping() {
        ParameterMatching.Matched matched = byHand(Map.of("a", "b"), dataset("a", "a_run2"), dataset("a", "b"));
        assertThat(matched.ownNames().get(1)).isEqualTo(Map.of("a", "b", "a_run2_", "a"));
        assertThat(matched.datasets().get(1).quantiles("a", 0)).containsExactly(1);
        assertThat(byHand(Map.of("a", "c"), dataset("a"), dataset("b=a", "c"))
                        .ownNames()
                        .get(1))
                .isEqualTo(Map.of("a", "c"));
        assertThat(byHand(Map.of("a", "b", "b", "a"), dataset("a"), dataset("a", "b"))
                        .ownNames()
                        .get(1))
                .isEqualTo(Map.of("a", "b", "b", "a"));
    }

    @Test
    void anEmptyMatchUndoesOnlyThatOfItsDataset() {
        assertThat(byHand(Map.of("a", ""), dataset("a"), dataset("b=a"), dataset("b"))
                        .ownNames())
                .containsExactly(Map.of(), Map.of(), Map.of("a", "b"));
        assertThat(byHand(Map.of("a", ""), dataset("a"), dataset("a")).ownNames())
                .containsExactly(Map.of(), Map.of("a_run2", "a"));
    }

    @Test
    void refusesAMatchThatCannotBeMade() {
        assertThatThrownBy(() -> byHand(Map.of("a", "z"), dataset("a"), dataset("b")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no parameter named z");
        assertThatThrownBy(() -> byHand(Map.of("a", "b", "c", "b"), dataset("a"), dataset("b")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("both a and c");
    }

    @Test
    void matchesThousandsAndLeavesTheUnchangedAsTheyAre() {
        Posterior first =
                dataset(IntStream.range(0, 5000).mapToObj(k -> "a" + k).toArray(String[]::new));
        Posterior second = dataset(
                IntStream.range(0, 5000).mapToObj(k -> "b" + k + "=a" + k).toArray(String[]::new));
        ParameterMatching.Matched matched = byHand(Map.of(), first, second);
        assertThat(matched.datasets().get(0)).isSameAs(first);
        assertThat(matched.ownNames().get(1)).hasSize(5000).containsEntry("a4321", "b4321");
    }
}
