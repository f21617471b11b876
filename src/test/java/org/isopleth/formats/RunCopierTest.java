package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCopierTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"fit", "fit/chains", "fit/chains/weighted_post.txt"})
    void aRunWithAFileBesideItsFolderIsCopiedWholeHoweverItIsNamed(String root) throws IOException {
        Files.createDirectories(folder.resolve("fit/chains"));
        Files.createDirectories(folder.resolve("fit/info"));
        Files.writeString(
                folder.resolve("fit/chains/weighted_post.txt"), "weight logl a\n0.2 -3 1\n0.3 -2 2\n0.5 -1 4\n");
        Files.writeString(folder.resolve("fit/info/results.json"), "{\"logz\": -4.5, \"logzerr\": 0.25}");
        List<String> names = new ArrayList<>();
        assertThat(RunCopier.copy(folder.resolve(root), (name, bytes, content) -> names.add(name)))
                .isEqualTo("chains/weighted_post.txt");
        assertThat(names).containsExactly("chains/weighted_post.txt", "info/results.json");
    }
}
