package org.isopleth.analysis.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isopleth.samples.Draws.gaussian;

import java.util.Locale;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ignore_rows=-1",
                "ignore_rows=1.5",
                "min_weight_ratio=2",
                "cool=0",
                "cool=NaN",
                "cool=1e999",
                "contours=68",
                "contours=0.68 1",
                "contours=0",
                "credible_interval_threshold=-1",
                "force_twotail=maybe",
                "range_confidence=0.5",
                "range_ND_contour=0.5",
                "smooth_scale_1D=wide",
                "smooth_scale_2D=-1e9",
                "boundary_correction_order=3",
                "mult_bias_correction_order=-1",
                "max_corr_2D=1",
                "use_effective_samples_2D=2",
                "fine_bins=1",
                "fine_bins_2D=100000",
                "num_bins=1",
                "num_bins_2D=2.5",
                "converge_test_limit=1",
                "max_scatter_points=0",
                "max_frac_twotail1=-1",
                "max_frac_twotail0=1",
                "limits[x]=1",
                "limits[x]=2 1",
                "limits[x]=0 N periodic",
                "limits[x]=0 1 round",
                "marker[x]=here",
                "estimator=best",
                "smoothing=1"
            })
    void refusesABadValueByName(String assignment) {
        assertThatThrownBy(() -> ToyRun.settings(assignment))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(assignment.split("=")[0]);
    }

    @ParameterizedTest
    @EnumSource
    void acceptsItsOwnDefaultInAnyCase(Setting setting) {
        Settings settings = Settings.DEFAULTS.with(setting.key().toUpperCase(Locale.ROOT), setting.defaultText());

        assertThat(settings.given()).isEqualTo(Map.of(setting.key(), setting.defaultText()));
        assertThat(settings.with(setting.key(), " ").given()).isEmpty();
    }

    @Test
    void keepsTheCaseOfParameterNamesAndReadsFortranExponents() {
        Settings settings = ToyRun.settings("MARKER[H0]=6.7d1", "Limits[tau]=0.01, N");

        assertThat(settings.marker("H0")).hasValue(67);
        assertThat(settings.marker("h0")).isEmpty();
        assertThat(settings.parametersNamed()).containsExactly("tau", "H0");
    }

    @Test
    void replacesTheRunsOwnBounds() {
        Parameter angle = Parameter.named("x").withBounds(new Bounds(0, 1), true);

        assertThat(Settings.DEFAULTS.bounded(angle)).isEqualTo(angle);
        assertThat(ToyRun.settings("limits[x]=N N").bounded(angle)).isEqualTo(Parameter.named("x"));
    }

    @Test
    void refusesALikelihoodContourThatIsNotThere() {
        ToyRun run = ToyRun.of(gaussian(1, 100));

        assertThatThrownBy(() -> run.analyse("range_ND_contour=3")).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> run.analyse("range_ND_contour=0").density("x")).hasMessageContaining("log-posterior");
    }
}
