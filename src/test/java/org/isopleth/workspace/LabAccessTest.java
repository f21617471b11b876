package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.isopleth.edits.EditText;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.workspace.model.ViewVersion;
import org.junit.jupiter.api.Test;

class LabAccessTest extends GroupCase {
    private static final FigureSpec SMALL = FigureSpec.of(List.of("example:lab-density"));

    private OpenedSpec open(CallerKind who, FigureSpec spec) {
        return new FigureTasks(group.as(who), spec, Runnable::run).open().join();
    }

    @Test
    void onlyAStudentIsHeldToSmallFigures() throws IOException {
        start(DatabaseEngine.H2);
        assertThat(open(CallerKind.STRANGER, SMALL).parameters()).containsExactly("x");
        for (FigureSpec heavy : List.of(
                FigureSpec.of(Collections.nCopies(5, "example:lab-density")),
                FigureSpec.of(List.of("example:many"))
                        .withParameters(List.of("b1", "b2", "b3", "dz1", "dz2", "m1", "ns")),
                SMALL.withSetting("fine_bins_2D", "1024"),
                SMALL.withDataset(0, run -> run.withSetting("mult_bias_correction_order", "100")),
                SMALL.withDataset(0, run -> run.withEdits(Collections.nCopies(6, EditText.parse("cut x > -9")))),
                SMALL.withDataset(0, run -> run.withEdit(EditText.parse("derive z = " + "x + ".repeat(1100) + "x"))),
                SMALL.with(FigureOptions.DPI, "2400"))) {
            assertThatThrownBy(() -> open(CallerKind.STRANGER, heavy)).hasMessageContaining("Without an account");
            assertThat(open(CallerKind.VIEWER, heavy).datasets()).isNotEmpty();
        }
    }

    @Test
    void aViewOfALessonsSamplesIsSavedAndShared() throws IOException {
        start(DatabaseEngine.H2);
        ViewVersion saved = owner.views().create(group.project, "From the lab", "", SMALL);
        assertThat(open(CallerKind.VIEWER, saved.spec()).datasets().get(0).fingerprint())
                .isEqualTo(open(CallerKind.STRANGER, SMALL).datasets().get(0).fingerprint());
    }
}
