package org.isopleth.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.Typeface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HouseStyleTest {
    @TempDir
    Path folder;

    private FigureSpec figure(String fields) throws IOException {
        Files.createDirectories(folder.resolve("styles"));
        write(
                "styles/base.json",
                "{'font': 'sans', 'width': '100mm', 'palette': ['#112233'], 'axes': {'H0': {'label': 'h', 'tickCount': 3}}}");
        write(
                "styles/house.json",
                "{'extends': 'base.json', 'width': '120mm', 'fontSize': 9, 'settings': {'IGNORE_ROWS': 0.3}}");
        return SpecFile.read(
                write("figure.json", "{'version': 1, 'datasets': [{'source': 'a'}, {'source': 'b'}], " + fields + "}"));
    }

    private Path write(String name, String json) throws IOException {
        return Files.writeString(folder.resolve(name), json.replace('\'', '"'));
    }

    @Test
    void aFigureWinsOverItsStyleWhichWinsOverItsOwnBase() throws IOException {
        FigureSpec spec = figure(
                "'extends': 'styles/house.json', 'fontSize': 7, 'axes': {'H0': {'label': 'H'}}, 'settings': {'ignore_rows': 0.1}");

        assertThat(spec.options().given())
                .containsAllEntriesOf(Map.of("font", "sans", "width", "120mm", "fontSize", "7"));
        assertThat(spec.axis("H0").given()).isEqualTo(Map.of("label", "H", "tickCount", "3"));
        assertThat(spec.settingsOf(0).number(Setting.IGNORE_ROWS)).isEqualTo(0.1);
        assertThat(List.of(spec.colorOf(0), spec.colorOf(1))).containsExactly("#112233", FigureSpec.PALETTE.get(0));
        assertThat(PackedSpec.unpack(PackedSpec.pack(spec), "link")).isEqualTo(spec);
    }

    @Test
    void aPresetOfTheFigureReplacesTheSizeOfTheStyle() throws IOException {
        FigureSpec typed = figure("'extends': 'styles/house.json', 'preset': 'slide'");
        FigureSpec chosen = figure("'extends': 'styles/house.json'").choosing(FigureOptions.PRESET, "slide");

        assertThat(chosen).isEqualTo(typed);
        assertThat(typed.options().given()).doesNotContainKeys("width", "fontSize");
    }

    @Test
    void aFigureCanGoBackToADefaultThatItsStyleChanges() throws IOException {
        FigureSpec spec = figure("'extends': 'styles/house.json', 'kind': 'panels', 'panels': [{}]");

        for (int panel : List.of(-1, 0)) {
            FigureSpec serif = spec.withPanel(panel, part -> part.with(FigureOptions.FONT, ""));
            assertThat(PackedSpec.unpack(PackedSpec.pack(serif), "link")
                            .options()
                            .get(FigureOptions.FONT))
                    .isEqualTo(Typeface.SERIF);
        }
    }

    @Test
    void anotherStyleReplacesOnlyWhatTheFigureDidNotChoose() throws IOException {
        FigureSpec spec = figure("'extends': 'styles/house.json', 'fontSize': 7");
        FigureSpec restyled =
                StyleJson.read("{\"fontSize\": 12, \"dpi\": 100}", "new").appliedTo(spec);

        assertThat(restyled.options().given()).isEqualTo(Map.of("fontSize", "7", "dpi", "100"));
        assertThat(restyled.axes()).isEmpty();
        assertThat(restyled.settings()).isEmpty();
    }

    @Test
    void theLookOfAFigureHasNothingThatChangesANumber() throws IOException {
        FigureSpec spec = figure(
                "'font': 'sans', 'title': 'T', 'settings': {'ignore_rows': 0.1}, 'axes': {'m': {'label': 'M', 'log': true, 'max': 2}}");

        assertThat(HouseStyle.lookOf(spec))
                .isEqualTo(StyleJson.read("{\"font\": \"sans\", \"axes\": {\"m\": {\"label\": \"M\"}}}", "look"));
    }

    @Test
    void aShortPaletteGoesOnWithColoursUnlikeItsOwn() throws IOException {
        assertThat(figure("'palette': ['#0072b2']").colorOf(1)).isEqualTo(FigureSpec.PALETTE.get(1));
    }

    @Test
    void aFaultNamesTheStyleFile() throws IOException {
        write("circle.json", "{'extends': 'circle.json'}");
        write("typo.json", "{'widht': '3in'}");

        assertThatThrownBy(() -> figure("'extends': 'circle.json'"))
                .hasMessageContaining("circle.json: the styles extend one another");
        assertThatThrownBy(() -> figure("'extends': 'typo.json'"))
                .hasMessageContaining("typo.json: there is no field named widht");
        assertThatThrownBy(() -> figure("'extends': 'none.json'"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("none.json");
    }

    @Test
    void aSpecThatIsSentToAServerOpensNoFile() throws IOException {
        String file = write("secret.json", "{'font': 'sans'}").toString();

        assertThatThrownBy(() -> SpecJson.read(
                        "{\"version\": 1, \"datasets\": [{\"source\": \"a\"}], \"extends\": {\"extends\": \"" + file
                                + "\"}}",
                        "body"))
                .hasMessageContaining("must be written out here");
    }
}
