package org.isopleth.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.Optional;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.PackedSpec;
import org.junit.jupiter.api.Test;

class FigureAddressTest {
    private static final FigureSpec TRIANGLE = FigureSpec.of(List.of("library:lower", "library:upper"))
            .withParameters(List.of("a", "b", "c"))
            .with(FigureOptions.PRESET, "two-columns");
    private static final FigureSpec HALVES = TRIANGLE.withDataset(1, run -> run.with(DatasetOptions.ROLE, "upper"));

    @Test
    void anAddressWithTheWholeFigureAndAPanelShowsThatPanelUnchanged() {
        FigureAddress address = FigureAddress.of(
                QueryParameters.fromString("figure=" + PackedSpec.pack(TRIANGLE) + "&panel=a&panel=c"),
                Optional.empty());

        assertThat(address.spec().kind()).isEqualTo(FigureKind.RECTANGLE);
        assertThat(address.spec().parameters()).containsExactly("a", "c");
        assertThat(address.spec().options().text(FigureOptions.PRESET)).isEqualTo("two-columns");
        assertThat(address.showsUnchanged(TRIANGLE)).isTrue();
        assertThat(address.queryOfSaved().getParameters()).containsOnlyKeys("panel");
        assertThat(FigureAddress.of(address.query(), Optional.empty())).isEqualTo(address);
        assertThat(address.whole()).isEqualTo(new FigureAddress(TRIANGLE));
    }

    @Test
    void theWholeFigureTakesItsPanelsChangesButNotItsSize() {
        FigureAddress panel = new FigureAddress(HALVES).enlarging(List.of("c", "a"));
        assertThat(panel.spec().datasets()).extracting(DatasetSpec::source).containsExactly("library:upper");
        assertThat(panel.spec().colorOf(0)).isEqualTo(HALVES.colorOf(1));

        FigureAddress edited = panel.with(panel.spec()
                .with(FigureOptions.PRESET, "one-column")
                .withAxis("a", axis -> axis.with(AxisOptions.MIN, "2"))
                .withDataset(0, run -> run.with(DatasetOptions.LABEL, "Upper")));

        assertThat(edited.showsUnchanged(HALVES)).isFalse();
        assertThat(edited.whole().spec())
                .isEqualTo(HALVES.withColorsKept()
                        .withAxis("a", axis -> axis.with(AxisOptions.MIN, "2"))
                        .withDataset(1, run -> run.with(DatasetOptions.LABEL, "Upper")));
    }

    @Test
    void aPanelWithOtherParametersIsNoLongerAPanel() {
        FigureAddress panel = new FigureAddress(TRIANGLE).enlarging(List.of("a"));

        assertThat(panel.with(panel.spec().withParameters(List.of("a", "b"))).view())
                .isEmpty();
    }

    @Test
    void aSlideNamesNoRunThatItsSpecLacks() {
        List<String> names = List.of("a", "b");

        assertThat(new FigureAddress(TRIANGLE).enlarging(names).slide().place()).containsOnlyKeys("PANEL", "WHOLE");
        assertThat(new FigureAddress(HALVES).enlarging(names).slide().place()).isEmpty();
    }
}
