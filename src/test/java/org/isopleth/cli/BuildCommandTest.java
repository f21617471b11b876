package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Hashes;
import org.isopleth.report.Pdflatex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

class BuildCommandTest {
    private static final String PAPER = """
            {"version": 1, "style": {"preset": "one-column"},
             "runs": {"desi": {"source": "chains/desi", "label": "DESI", "settings": {"ignore_rows": 0.3}},
                      "cmb_2018 + lensing": "chains/cmb", "shoes": {"values": {"H0": "73.04 +- 1.04"}}},
             "figures": {"wide": {"datasets": ["desi"], "parameters": ["H0", "w_0"]},
                         "both.svg": {"kind": "whiskers", "parameters": ["H0"]}},
             "tables": {"limits": {"datasets": ["desi", {"run": "cmb_2018 + lensing", "label": "CMB"}]}}}""";

    @TempDir
    Path folder;

    private void chains(String root, double hubble, double offsetOfSecondChain) throws IOException {
        Path base = folder.resolve("chains/" + root);
        Files.createDirectories(base.getParent());
        Files.writeString(Path.of(base + ".paramnames"), "H0 H_0\nw_0 w_0\n");
        for (int chain = 1; chain <= 2; chain++) {
            var random = new Random(chain + root.length() * 10L);
            double mean = hubble + (chain - 1) * offsetOfSecondChain;
            Files.writeString(
                    Path.of(base + "_" + chain + ".txt"),
                    Stream.generate(() -> "1 0 " + (mean + 0.5 * random.nextGaussian()) + " "
                                    + Math.abs(random.nextGaussian()) + "\n")
                            .limit(1000)
                            .collect(Collectors.joining()));
        }
    }

    @BeforeEach
    void writeThePaper() throws IOException {
        chains("desi", 68, 0);
        chains("cmb", 67, 0);
        describe(PAPER);
    }

    private void describe(String json) throws IOException {
        Files.writeString(folder.resolve("paper.json"), json);
    }

    private Outcome build(String... more) {
        return Outcome.of(
                folder,
                Stream.concat(Stream.of("build", "@paper.json", "--out", "@out"), Stream.of(more))
                        .toArray(String[]::new));
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    private List<String> written() throws IOException {
        return texts(build("--json").json().path("written"));
    }

    private Map<String, String> contentsOf(String name) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder.resolve(name))) {
            for (Path file : files.toList()) {
                contents.put(file.getFileName().toString(), Hashes.of(Files.readAllBytes(file)));
            }
        }
        return contents;
    }

    @Test
    void newChainsRemakeOnlyTheirFilesAndSayWhatMoved() throws IOException {
        assertThat(build("--check").status()).isEqualTo(1);
        assertThat(folder.resolve("out")).doesNotExist();
        assertThat(written()).containsExactly("wide.pdf", "both.svg", "limits.tex", "numbers.tex");
        Outcome again = build();
        assertThat(again.out()).contains("up to date");
        assertThat(again.err()).doesNotContain("Making", "Finding");

        chains("cmb", 66, 0);
        Map<String, String> before = contentsOf("out");
        Outcome check = build("--check");
        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out()).contains("H0 in cmb_2018 + lensing (68%): 6", "σ");
        assertThat(contentsOf("out")).isEqualTo(before);

        Outcome rebuilt = build("--json");
        assertThat(rebuilt.err()).doesNotContain("Making wide.pdf", "limits of desi");
        assertThat(texts(rebuilt.json().path("written"))).containsExactly("both.svg", "limits.tex", "numbers.tex");
        JsonNode changes = rebuilt.json().path("changes");
        assertThat(changes).hasSize(1);
        assertThat(changes.get(0).path("sigmas").asDouble()).isCloseTo(-2, within(0.1));
        assertThat(build("--check").status()).isZero();
    }

    @Test
    void aNewRangesFileOrAnEditedOutputIsNoticed() throws IOException {
        build();
        Files.writeString(folder.resolve("chains/desi.ranges"), "w_0 0 N\n");
        JsonNode bounded = build("--json").json();
        assertThat(texts(bounded.path("written"))).contains("wide.pdf", "numbers.tex");
        assertThat(bounded.path("changes").get(0).path("now").asText()).startsWith("<");

        Files.writeString(folder.resolve("out/limits.tex"), "typed by hand");
        Files.delete(folder.resolve("out/wide.pdf"));
        assertThat(written()).containsExactly("wide.pdf", "limits.tex");
    }

    @Test
    void aCheckoutWithoutTheRecordIsStillUpToDate() throws IOException {
        build();
        Files.delete(folder.resolve("out").resolve(BuildRecord.FILE));
        assertThat(build("--check").status()).isZero();
        Files.writeString(folder.resolve("out").resolve(BuildRecord.FILE), "<<<<<<< a merge conflict");
        chains("desi", 69, 0);
        assertThat(build().err())
                .contains("is damaged, so everything is made again")
                .doesNotContain("Error");
        assertThat(build("--check").status()).isZero();
    }

    @Test
    void everyBuildNamesTheRunsThatHaveNotConverged() throws IOException {
        chains("cmb", 67, 2);
        build();
        JsonNode again = build("--json").json();
        assertThat(texts(again.path("unconverged"))).containsExactly("cmb_2018 + lensing");
        assertThat(folder.resolve("out/limits.tex"))
                .content()
                .contains("% Warning: CMB: The chains have not converged");
        assertThat(texts(again.path("warnings"))).anyMatch(warning -> warning.startsWith("cmb_2018 + lensing: "));
    }

    @Test
    void aFailureNamesItsFigureAndLeavesTheEarlierFiles() throws IOException {
        build();
        Map<String, String> before = contentsOf("out");
        chains("desi", 69, 0);
        Map<String, String> faults = Map.of(
                "\"kind\": \"whiskers\", \"parameters\": [\"H1\"]", "H1",
                "\"kind\": \"panels\", \"panels\": [{\"parameters\": [\"H0\"]}, {\"parameters\": [\"H2\"]}]",
                        "Panel 2");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            describe(PAPER.replace("\"kind\": \"whiskers\", \"parameters\": [\"H0\"]", fault.getKey()));
            Outcome failed = build();
            assertThat(failed.status()).isEqualTo(2);
            assertThat(failed.err()).contains("Error: The figure both.svg: ", fault.getValue());
        }
        describe(PAPER.replace("\"runs\"", "\"numbers\": [\"w*\", \"H_0\"], \"runs\""));
        assertThat(build().err()).contains("numbers lists H_0, but no run");
        describe(PAPER);
        Files.writeString(folder.resolve("chains/cmb_2.txt"), "1 0 67 1\n1 0 oops 1\n1 0 67 1\n");
        assertThat(build().err()).contains("The figure both.svg: ", "cmb_2.txt", "line 2");
        assertThat(contentsOf("out")).isEqualTo(before);
    }

    @Test
    void aRemovedFigureGoesAndTheUsersOwnFilesStay() throws IOException {
        build();
        Files.writeString(folder.resolve("out/main.tex"), "\\documentclass{article}");
        describe(PAPER.replace("\"limits\"", "\"main\""));
        assertThat(build().err()).contains("main.tex was not made by a build");
        assertThat(folder.resolve("out/main.tex")).hasContent("\\documentclass{article}");

        describe(PAPER.replace("\"wide\"", "\"narrow\""));
        assertThat(texts(build("--json").json().path("removed"))).containsExactly("wide.pdf");
        assertThat(contentsOf("out")).containsKeys("narrow.pdf", "main.tex").doesNotContainKey("wide.pdf");
    }

    @Test
    void aRecordCannotNameAFileOutsideItsFolder() throws IOException {
        build();
        Path record = folder.resolve("out").resolve(BuildRecord.FILE);
        Files.copy(folder.resolve("out/wide.pdf"), folder.resolve("mine.pdf"));
        Files.writeString(record, Files.readString(record).replace("wide.pdf", "../mine.pdf"));
        assertThat(build().status()).isZero();
        assertThat(folder.resolve("mine.pdf")).exists();
    }

    @Test
    void anArchiveWithItsSamplesBuildsTheSameFilesElsewhere() throws IOException {
        assertThat(build("--archive", "@all.zip", "--samples").status()).isZero();
        Path unpacked = folder.resolve("unpacked");
        try (var zip = FileSystems.newFileSystem(folder.resolve("all.zip"));
                Stream<Path> all = Files.walk(zip.getPath("/"))) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                Path copy = unpacked.resolve(file.toString().substring(1));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
        FileSystemUtils.deleteRecursively(folder.resolve("chains"));
        Outcome elsewhere = Outcome.of(folder, "build", "@unpacked/paper.json", "--out", "@again");
        assertThat(elsewhere.err()).doesNotContain("Error", "fingerprint");
        Map<String, String> expected = contentsOf("out");
        expected.remove(BuildRecord.FILE);
        assertThat(contentsOf("again")).containsAllEntriesOf(expected);
        assertThat(contentsOf("unpacked/out")).containsAllEntriesOf(expected);
    }

    @Test
    void theMacrosGiveTheLimitsOfStatsUnderTheRunsBurnIn() throws IOException, InterruptedException {
        build();
        JsonNode limits = Outcome.of(folder, "stats", "@chains/desi", "H0", "--set", "ignore_rows=0.3", "--json")
                .json()
                .path("parameters")
                .get(0)
                .path("limits");
        Path out = folder.resolve("out");
        Pdflatex.run(out, """
                \\documentclass{article}\\usepackage{graphicx}\\input{numbers}\\begin{document}
                A$H_0=\\result{desi}{H0}{68}$B\\result{shoes}{H0}{68}C\\result{cmb_2018 + lensing}{w_0}{mean}D
                \\begin{table}\\input{limits}\\caption{\\result{desi}{H0}{95}}\\end{table}
                \\includegraphics{wide}\\end{document}""").succeeded();
        assertThat(Pdflatex.textIn(out))
                .contains("AH0=" + limits.get(0).path("latex").asText().replace("\\pm ", "±") + "B73.04±1.04C0.")
                .contains("Table1:" + limits.get(1).path("latex").asText().substring(0, 4));
    }

    @Test
    void aRenamedParameterAndALostChainAreNotHidden() throws IOException {
        describe(PAPER.replace("w_0", "mnu"));
        for (String root : List.of("desi", "cmb")) {
            Files.writeString(folder.resolve("chains/" + root + ".paramnames"), "H0 H_0\nmnu \\Sigma m_\\nu\n");
        }
        build();
        Files.writeString(folder.resolve("chains/cmb.paramnames"), "h h\nm_nu \\Sigma m_\\nu\n");
        Files.delete(folder.resolve("chains/cmb_2.txt"));
        Path chain = folder.resolve("chains/cmb_1.txt");
        Files.write(
                chain,
                Files.readAllLines(chain).stream()
                        .map(line -> line.split(" "))
                        .map(row -> "1 0 " + (Double.parseDouble(row[2]) + 1.5) / 100 + " " + row[3])
                        .toList());
        JsonNode rebuilt = build("--json").json();
        assertThat(rebuilt.at("/changes/0/parameter").asText()).isEqualTo("H0");
        assertThat(rebuilt.at("/changes/0/sigmas").asDouble()).isCloseTo(3, within(0.15));
        assertThat(texts(rebuilt.path("warnings")))
                .contains(
                        "cmb_2018 + lensing has 1 chain, where it had 2. Check that no file is missing.",
                        "cmb_2018 + lensing no longer has macros for H0 and mnu. It now has h and m_nu.");
        assertThat(Files.readString(folder.resolve("out/limits.tex"))).containsOnlyOnce("$\\Sigma m_\\nu$");
    }
}
