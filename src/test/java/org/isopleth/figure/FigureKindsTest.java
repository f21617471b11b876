package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FigureKindsTest {
    private static final List<String> NAMES = List.of("omegam", "sigma8", "H0", "mnu");

    private static Figure figureOf(FigureKind kind, int parameters) {
        return Figure.of(Figures.open(FigureSpec.of(List.of("example:cmb"))
                .withParameters(NAMES.subList(0, parameters))
                .choosing(FigureOptions.KIND, Option.idOf(kind))));
    }

    @ParameterizedTest
    @EnumSource(FigureKind.class)
    void drawsWithItsFewestParametersAndRefusesFewer(FigureKind kind) {
        assertThat(figureOf(kind, kind.minParameters()).panelCount()).isPositive();
        for (int count = 1; count < kind.minParameters(); count++) {
            int tooFew = count;
            assertThatThrownBy(() -> figureOf(kind, tooFew))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("needs");
        }
    }
}
