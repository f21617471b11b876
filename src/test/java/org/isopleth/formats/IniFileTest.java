package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IniFileTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Map<String, String> read(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("job.ini"), text);
        return IniFile.read(file, Map.of("CHAINS", "/data/$1"), warnings::add).stream()
                .collect(Collectors.toMap(IniFile.Entry::key, IniFile.Entry::value));
    }

    @Test
    void variablesAreReplacedOnceAndAnUnsetOneIsReported() throws IOException {
        assertThat(read("a = $(CHAINS)/run\nb = x$(NONE)y\nc = $$(CHAINS)\n"))
                .isEqualTo(Map.of("a", "/data/$1/run", "b", "xy", "c", "$(CHAINS)"));
        assertThat(warnings).singleElement().asString().contains("line 2", "NONE is not set");
    }

    @Test
    void endStopsOnlyItsOwnFile() throws IOException {
        Files.writeString(folder.resolve("other.ini"), "a = 1\nEND\nb = 1\n");

        assertThat(read("INCLUDE(other.ini)\nc = 1\nEND\nd = 1\nnotes\n")).containsOnlyKeys("a", "c");
        assertThat(warnings).isEmpty();
    }

    @Test
    void theFirstDefaultOutranksTheSecond() throws IOException {
        Files.writeString(folder.resolve("one.ini"), "a = 1\nb = 1\n");
        Files.writeString(folder.resolve("two.ini"), "a = 2\nc = 2\n");

        assertThat(read("DEFAULT(one.ini)\nDEFAULT(two.ini)\nb = 0\n")).isEqualTo(Map.of("a", "1", "b", "0", "c", "2"));
    }

    @Test
    void linesThatAreNoSettingsGetOneWarning() throws IOException {
        assertThat(read("a = 1\nignore_rows 0.3\nmore words\n")).containsOnlyKeys("a");
        assertThat(warnings).singleElement().asString().contains("line 2", "2 such lines");
    }
}
