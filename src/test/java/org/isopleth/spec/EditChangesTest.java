package org.isopleth.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isopleth.edits.EditText;
import org.junit.jupiter.api.Test;

class EditChangesTest {
    private static final List<String> PLOTTED = List.of("a", "b");
    private static final FigureSpec SPEC = FigureSpec.of(List.of("one", "two"));

    private static EditChanges of(FigureSpec spec) {
        return new EditChanges(spec, PLOTTED);
    }

    @Test
    void aDerivedParameterIsPlottedWhileSomeRunHasIt() {
        FigureSpec both = of(SPEC).adding(List.of(0, 1), EditText.parse("derive c = a + b"));
        FigureSpec one = of(both).removing(0, 0);

        assertThat(one.parameters()).containsExactly("a", "b", "c");
        assertThat(of(one).removing(1, 0).parameters()).containsExactly("a", "b");
        assertThat(of(one).replacing(1, 0, EditText.parse("derive d = a")).parameters())
                .containsExactly("a", "b", "d");
    }

    @Test
    void aRenameTakesTheAxisAlongAndGivesItBack() {
        FigureSpec before = SPEC.withParameters(PLOTTED).withAxis("a", axis -> axis.with(AxisOptions.MAX, "3"));
        FigureSpec renamed = of(before).adding(List.of(0), EditText.parse("rename a z"));

        assertThat(renamed.parameters()).containsExactly("z", "b");
        assertThat(renamed.axes()).containsOnlyKeys("z");
        assertThat(of(renamed).removing(0, 0)).isEqualTo(before);
    }

    @Test
    void aCombineGoesFirstAndBoundsReplaceTheirSetting() {
        FigureSpec spec = SPEC.withDataset(0, run -> run.withSetting("limits[a]", "0 N"));
        for (String line : List.of("bounds a 1 N", "combine two")) {
            spec = of(spec).adding(List.of(0), EditText.parse(line));
        }

        assertThat(spec.datasets().get(0).edits())
                .extracting(EditText::of)
                .containsExactly("combine two", "bounds a 1 N");
        assertThat(spec.datasets().get(0).settings()).isEmpty();
    }
}
