package org.isopleth.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Tells a changed example from a changed method. If this test fails, the comparisons with GetDist mean nothing. */
class GetDistSamplesTest {
    @ParameterizedTest
    @FieldSource("org.isopleth.reference.GetDistCase#RUNS")
    void theExampleStillHasTheSamplesThatGetDistWasGiven(String name, @TempDir Path folder) throws Exception {
        GetDistCase stored = GetDistCase.firstOf(name);
        String root = folder.resolve(name).toString();

        Commands.output(stored.command("export", List.of("--set", "ignore_rows=0", "-o", root)));

        assertThat(checksumOfChains(folder))
                .as("The samples of %s have changed. If that is intended, run src/test/python/getdist_results.py", name)
                .isEqualTo(Json.text(stored.run(), "samplesSha256"));
    }

    /** Hashes the numbers and not their text, because Java 19 changed how doubles are printed. */
    private static String checksumOfChains(Path folder) throws IOException, NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
        try (Stream<Path> files = Files.list(folder)) {
            for (Path chain : files.filter(file -> file.toString().endsWith(".txt"))
                    .sorted()
                    .toList()) {
                for (String line : Files.readAllLines(chain)) {
                    for (String number : line.split(" ")) {
                        digest.update(
                                bytes.putDouble(0, Double.parseDouble(number)).array());
                    }
                }
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
