package org.isopleth.web.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.isopleth.analysis.Posterior;
import org.isopleth.report.table.TableFormat;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.table.TableLook;
import org.isopleth.summary.PublishedValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedListTest {
    /** In the text, a slash with blanks ends a line and an arrow is a tab. */
    private static PublishedList parse(String text) {
        return PublishedList.parse("H0", text.replace(" / ", "\n").replace('→', '\t'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Survey 2018 67.40 ± 0.50                          ! :Survey 2018:67.40 ± 0.50
            Survey Y3 -1.03 +0.1 -0.2                         ! :Survey Y3:-1.03 +0.1 -0.2
            Survey A, 2022, 73.0 +- 1.0                       ! :Survey A, 2022:73.0 +- 1.0
            Survey 2018,67.4,0.5                              ! :Survey 2018:67.4 +- 0.5
            A→73.3→+1.7→-1.8                                  ! :A:73.3 +1.7 -1.8
            A: < 0.12 (95% CL)                                ! :A:< 0.12 (95% CL)
            A & B & $67.4\\pm0.5$ \\\\                        ! :A B:$67.4\\pm0.5$
            Early / A 1 ± 2 / # Late 2020 / B 3 ± 4           ! Early:A:1 ± 2;Late 2020:B:3 ± 4
            z < 0.1: / A 1 ± 2 / : / B 3 ± 4                  ! z < 0.1:A:1 ± 2;:B:3 ± 4
            Early→A→1 ± 2 / →B→3 ± 4 / Late→C→5 ± 6           ! Early:A:1 ± 2;Early:B:3 ± 4;Late:C:5 ± 6
            A, Early, 1 ± 2 / B, Early, 3 ± 4                 ! Early:A:1 ± 2;Early:B:3 ± 4
            Name→Year→Value→Error / A→2018→67.4→0.5           ! :A 2018:67.4 +- 0.5
            Name→H0→err -→err + / A→73.3→1.8→1.7              ! :A:73.3 -1.8 +1.7
            Name→H0→Error up→Error down / A→73.3→1.7→-1.8     ! :A:73.3 +1.7 -1.8
            Name→z→H0→σ (95%) / A→0.5→73→2                    ! :A:73 +- 2 (95%)
            name,value,error / "A, B",73,2                    ! :A, B:73 +- 2
            A→2018→67.4 ± 0.5→2503.14738                      ! :A 2018:67.4 ± 0.5
            A→1 ± 2→Survey (2013) / B→3 ± 4→Survey (2013)     ! :A:1 ± 2;:B:3 ± 4
            Catalogue 2.1→< 3→95%                             ! :Catalogue 2.1:< 3 (95%)
            | Name | H0 | / |---|:-:| / | **Late** | | / | A | 1 ± 2 | ! Late:A:1 ± 2
            One step, $z<1$ / SNe~II 1 ± 2 / z~1   3 ± 4      ! One step, $z<1$:SNe II:1 ± 2;One step, $z<1$:z~1:3 ± 4
            label,value,group / A,1 ± 2,Early / B,3 ± 4,Late  ! Early:A:1 ± 2;Late:B:3 ± 4
            """)
    void readsWhatPeoplePasteAndWhatItWrites(String text, String entries) {
        PublishedList list = parse(text);
        assertThat(list.entries().stream().map(entry -> entry.group() + ":" + entry.label() + ":" + entry.value()))
                .containsExactly(entries.split(";"));
        assertThat(PublishedList.parse("H0", list.text())).isEqualTo(list);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "B 67,4 ± 1",
                "B 67,4 ± 0,5",
                "B 1,234.5 ± 3",
                "B 73.0",
                "B 73",
                "B 69.8 ± 0.8 ± 1.7",
                "73.0 ± 1.0",
                "B 73 ± 1 km/s",
                "B→73.3→1.7→1.8",
                "B→73→2→3",
                "B 73.3 +1.7 -1.8 +0.5 -0.4",
                "B 73 +2 -3 ± 1",
                "B 2018 67.4 0.5",
                "B 2018 ± 0.5",
                "B 9 ± 2.2",
                "B→2018→67.4",
                "B→9→70.0",
                "B→67.4→2018",
                "B→2018→67.4→0.5",
                "B - 1.0 ± 0.1",
                "B→2.1 ± 0.1→1e-9",
                "B→69.8 ± 0.8→1.7",
                "B 0.1 < x < 0.5",
                "B→67.4→2503.14738",
                "B"
            })
    void aLineThatCouldBeMisreadIsRefusedByItsNumber(String line) {
        assertThatThrownBy(() -> parse("A 1 ± 2 / " + line)).hasMessageStartingWith("Line 2, ");
    }

    @Test
    void aListReplacesOnlyItsOwnParameterAndKeepsStyles() {
        DatasetSpec run = DatasetSpec.of("example:cmb");
        DatasetSpec both = DatasetSpec.of("")
                .with(DatasetOptions.LABEL, "A")
                .with(DatasetOptions.COLOR, "#123456")
                .withValues(Map.of("H0", "1 +- 1", "S8", "2 +- 1"));
        DatasetSpec gone = DatasetSpec.of("").with(DatasetOptions.LABEL, "B").withValues(Map.of("H0", "3 +- 1"));

        List<DatasetSpec> after = parse("C 5 +- 1 / A 7 +- 1").appliedTo(List.of(both, gone, run));

        assertThat(after).extracting(dataset -> dataset.titleOr("run")).containsExactly("C", "A", "run");
        assertThat(after.get(1)).isEqualTo(both.withValues(Map.of("H0", "7 +- 1", "S8", "2 +- 1")));
        assertThat(parse("").appliedTo(List.of(both, run)))
                .containsExactly(both.withValues(Map.of("S8", "2 +- 1")), run);
    }

    @Test
    void everyBadLineIsListedWithItsOwnCause() {
        assertThat(PublishedListReader.read("H0", """
                Survey 2018\t67.4
                DR 2, 68.5
                A;67,4;0,5
                B 73 ± 1 km/s
                C & $69.8 \\pm 0.8\\,({\\rm stat}) \\pm 1.7$ & \\cite{c} \\\\
                D\t73.3\t1.7\t1.8
                """).faults())
                .zipSatisfy(
                        List.of("no error", "no error", "decimal point", "a unit", "two errors", "which error is up"),
                        (fault, cause) -> assertThat(fault).contains(cause));
    }

    @Test
    void aHeaderDecidesWhichColumnsAreErrors() {
        for (String header : List.of("z→H0", "H0→S8", "Value→Error (%)", "Value→Upper")) {
            assertThatThrownBy(() -> parse("Name→" + header + " / A→70.5→2.5")).hasMessageStartingWith("Line 2, ");
        }
    }

    @Test
    void anOrdinaryLatexTableIsReadWithoutItsReferences() {
        PublishedListReader.Reading reading = PublishedListReader.read("H0", """
                \\begin{tabular}{l|c@{}r} \\toprule
                Probe & $H_0$ [km/s/Mpc] & Source \\\\ \\midrule
                \\multicolumn{3}{l}{\\textbf{Near, $z<1$}} \\\\
                SNe~II \\& M\\"{u}on--2 & $75.4_{-3.7}^{+3.8}$ & \\cite{a} \\\\[2pt] % 70 +- 1
                \\cline{1-2}
                \\emph{Lens 9} \\citep[p.~2]{b} & $\\mathbf{64.8\\substack{+4.4 \\\\ -4.3}}$ & 2503.14738 \\\\
                \\textit{Far} & & \\\\
                \\citet{key} & 67.4 & $\\pm 0.5$
                \\bottomrule
                \\end{tabular}""");
        assertThat(reading.faults()).isEmpty();
        assertThat(reading.entries())
                .extracting(entry -> entry.group() + ":" + entry.label() + ":"
                        + PublishedValue.parse(entry.value()).latex())
                .containsExactly(
                        "Near, $z<1$:SNe II & Müon–2:75.4^{+3.8}_{-3.7}",
                        "Near, $z<1$:Lens 9:64.8^{+4.4}_{-4.3}",
                        "Far:key:67.4\\pm 0.5");
        assertThat(reading.notes()).contains("Column 3 (\\cite{a}) is ignored.");
    }

    @Test
    void ourOwnLatexTablePastesBackForEachParameter() {
        PublishedList first = parse(
                "Early $z>9$: / A & B_1   67.40 ± 0.50 / Late: / C   < 80 (95%) / D   7.1e1 ± 2e-1 / : / E   > 60 / F   70 +1 -2 (90%)");
        PublishedList second = PublishedList.parse("S8", "Late:\nC   0.8 ± 0.1");
        FigureSpec spec = FigureSpec.of(List.of("")).withDatasets(second.appliedTo(first.appliedTo(List.of())));
        List<Posterior> opened = IntStream.range(0, spec.datasets().size())
                .mapToObj(index -> OpenedSpec.open(spec, index, (source, settings) -> {
                    throw new AssertionError(source);
                }))
                .toList();
        String table =
                TableFormat.LATEX.write(TableLook.tableOf(OpenedSpec.of(spec, opened, List.of()), List.of("H0", "S8")));
        for (PublishedList list : List.of(first, second)) {
            assertThat(meaningOf(PublishedList.parse(list.parameter(), table)))
                    .containsExactlyInAnyOrderElementsOf(meaningOf(list));
        }
        assertThatThrownBy(() -> PublishedList.parse("w", table)).hasMessageContaining("2 values");
    }

    private static List<List<Object>> meaningOf(PublishedList list) {
        return list.entries().stream()
                .map(entry -> List.<Object>of(
                        entry.group(),
                        entry.label(),
                        PublishedValue.parse(entry.value()).limit()))
                .toList();
    }

    @Test
    void aLabelWithNumbersIsReadExactlyAndALineThatLacksAPartIsRefused() {
        var random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            String label = "Survey"
                    + List.of(
                                    " " + (1990 + random.nextInt(40)),
                                    " " + (1 + random.nextInt(99)),
                                    " DR" + random.nextInt(9),
                                    "-" + random.nextInt(9) + " 2020",
                                    " Y3 + 12")
                            .get(random.nextInt(5));
            String centre = String.format(Locale.ROOT, "%.2f", 50 * random.nextGaussian());
            String error = String.format(Locale.ROOT, "%.2f", 0.01 + random.nextDouble());
            for (String form : List.of("L→V", "L, V", "L,V", "L;V", "| L | V |", "L & V \\\\", "L V", "L   V")) {
                String line = form.replace("L", label);
                String separator = form.replaceAll(".*L|V.*", "");
                for (String value : List.of(centre + " ± " + error, centre + separator + error)) {
                    var reading = PublishedListReader.read(
                            "H0", line.replace("V", value).replace('→', '\t'));
                    if (reading.faults().isEmpty() || !(separator.isBlank() || separator.equals(","))) {
                        assertThat(meaningOf(new PublishedList("H0", reading.entries())))
                                .as(line + value)
                                .containsExactly(List.of(
                                        "",
                                        label,
                                        PublishedValue.parse(centre + "±" + error)
                                                .limit()));
                    }
                }
                for (String part : List.of(centre, "± " + error)) {
                    assertThatThrownBy(() -> parse(line.replace("V", part)), line + part)
                            .hasMessageStartingWith("Line 1, ");
                }
            }
        }
    }

    @Test
    void theEndsOfAnIntervalAreNotTakenForErrors() {
        String header = "Name\tH0\terror down\terror up\n";

        assertThatThrownBy(() -> PublishedList.parse("H0", header + "CMB\t67.4\t66.9\t67.9"))
                .hasMessageContaining("ends of an interval");
        assertThatThrownBy(() -> PublishedList.parse("H0", header + "CMB\t-1.0\t-1.2\t0.1"))
                .hasMessageContaining("ends of an interval");
        assertThat(PublishedList.parse("H0", header + "CMB\t0.05\t-0.03\t+0.06").entries())
                .hasSize(1);
    }

    @Test
    void aColumnOfAnotherParameterIsRefused() {
        assertThatThrownBy(() -> PublishedList.parse("H0", "Name\tS8\terr\nLensing\t0.76\t0.02"))
                .hasMessageContaining("headed S8, but the parameter is H0");
        assertThat(PublishedListReader.read("H0", "Name\tmnu\terr\nLensing\t0.76\t0.02")
                        .notes())
                .contains("The column mnu is taken as H0.");
    }
}
