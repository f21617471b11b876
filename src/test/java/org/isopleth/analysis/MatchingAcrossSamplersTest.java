package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.EditText;
import org.isopleth.latex.Label;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchingAcrossSamplersTest {
    private static final String COSMOSIS = "cosmological_parameters--";
    private static final int ROWS = 2000;

    /**
     * Each parameter is "name=mean", perhaps with "*scale" and then "|label", and has an sd of 2% of its mean. The word
     * montepython gives the format. Every run draws the same deviates, so matched values agree exactly.
     */
    private static Run run(String description) {
        List<Parameter> parameters = new ArrayList<>();
        List<double[]> columns = new ArrayList<>();
        double[] minusLogPosterior = new double[ROWS];
        for (String word :
                description.replace("montepython ", "").replace("~", COSMOSIS).split(" ")) {
            String[] labelled = word.split("\\|");
            String[] sides = labelled[0].split("=");
            String[] numbers = sides[1].split("\\*");
            parameters.add(Parameter.named(sides[0])
                    .withLabel(labelled.length > 1 ? labelled[1] : "")
                    .withScale(numbers.length > 1 ? Double.parseDouble(numbers[1]) : 1));
            var random = new Random(columns.size());
            double[] values = new double[ROWS];
            for (int row = 0; row < ROWS; row++) {
                double deviate = random.nextGaussian();
                values[row] = Double.parseDouble(numbers[0]) * (1 + 0.02 * deviate);
                minusLogPosterior[row] += deviate * deviate / 2;
            }
            columns.add(values);
        }
        double[] weights = new double[ROWS];
        Arrays.fill(weights, 1);
        var samples = new Samples(
                parameters,
                columns.toArray(double[][]::new),
                weights,
                minusLogPosterior,
                new int[] {ROWS},
                SamplerKind.UNCORRELATED);
        return Run.of("toy", description.startsWith("montepython") ? "montepython" : "table", samples);
    }

    private static Analysis dataset(String description, String... settings) {
        return Analysis.of(run(description), ToyRun.settings(settings));
    }

    private static List<Posterior> matched(List<String> shown, Posterior... datasets) {
        return ParameterMatching.apply(List.of(datasets), Collections.nCopies(datasets.length, Map.of()), shown)
                .datasets();
    }

    private static Posterior second(Posterior first, Posterior second) {
        return matched(List.of(), first, second).get(1);
    }

    private static List<String> names(Posterior dataset) {
        return dataset.parameters().stream().map(Parameter::name).toList();
    }

    private static List<String> notes(Posterior dataset) {
        return MatchNotes.of(dataset, names(dataset)).stream()
                .map(Warning::text)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "omegam=0.3, Omega_m=0.3, 1",
        "omegam=0.3, ~omega_m=0.3, 1",
        "Omega_m=0.3, omega_m=0.3, 1",
        "omch2=0.12, omegach2=0.12, 1",
        "omch2=0.12, montepython omega_cdm=0.12, 1",
        "omegamh2=0.14, montepython omega_m=0.14, 1",
        "Omega_b=0.049, ~omega_b=0.049, 1",
        "sigma8=0.8, COSMOLOGICAL_PARAMETERS--SIGMA_8=0.8, 1",
        "ombh2=0.022, montepython omega_b=2.2*0.01, 0.01",
        "ombh2=0.022, montepython x0=2.2*0.01|10^{2}\\omega_{b}, 0.01",
        "ombh2=0.022, omega_b=2.2, 0.01",
        "omega_b=2.2*0.01, omega_b=22*0.001, 0.1",
        "H0=70, ~h0=0.7, 100",
        "h=0.7, H0=70, 0.01",
        "As=2e-9, montepython A_s=2*1e-9, 1e-9",
        "As=2e-9, A=2|10^9A_s, 1e-9",
        "theta=1.04|100\\theta_{MC}, cosmomc_theta=0.0104, 100",
        "100*theta_s=1.04, theta_s=0.0104, 100",
        "calib=1, montepython calib=1000*0.001, 0.001",
        "chirp_mass=30, mchirp=30, 1",
        "mass_1=36, m1=36, 1",
        "mass_ratio=0.8 mass_1=36, q=0.8, 1",
        "log_sigma=2, logsigma=2, 1",
        "beta_1=2, beta1=2, 1"
    })
    void oneQuantityGetsOneNameAndUnit(String one, String other, double factor) {
        Analysis first = dataset(one);
        String name = names(first).get(0);
        Posterior matched = second(first, dataset(other));

        assertThat(names(matched)).containsExactly(name);
        assertThat(matched.matchOf(name).factor()).isEqualTo(factor);
        assertThat(matched.summary(name).mean()).isCloseTo(first.summary(name).mean(), withinPercentage(1e-9));
        assertThat(matched.summary(name).sd()).isCloseTo(first.summary(name).sd(), withinPercentage(1e-9));
        assertThat(notes(matched)).singleElement().asString().contains(factor == 1 ? "Names are matched" : "converted");
    }

    @ParameterizedTest
    @CsvSource({
        "omegam=0.3, montepython omega_m=0.14",
        "omegam=0.3, montepython omega_m=0.3",
        "omegam=0.3, omega_m=0.14",
        "omegam=0.3, Omega_m=0.14|\\Omega_mh^2",
        "Omega_b=0.049, montepython omega_b=0.049",
        "ombh2=0.022, ~omega_b=0.022",
        "ombh2=0.022, omega_b=0.049|\\omega_b",
        "montepython omega_b=0.022, ~omega_b=0.049",
        "omch2=0.12, Omega_cdm=0.12",
        "theta=1.04 omegam=0.3, 100*theta_s=1.04",
        "mnu=0.1, montepython m_ncdm=0.1",
        "sigma8=0.8, S8=0.8",
        "sigma8=0.8, s8=0.8",
        "H0=70, h=180",
        "mass_ratio=0.8 mass_1=36, q=1.25",
        "mass_1=36, mass_1_source=33",
        "theta_jn=1, inclination=1",
        "w=-1, w0=-1",
        "mu=1, m_u=1",
        "param1=1, param_1=1",
        "Sigma=1, sigma=1",
        "beta_1=2, beta1=200"
    })
    void differentQuantitiesStayApart(String one, String other) {
        Analysis own = dataset(other);

        assertThat(second(dataset(one), own)).isSameAs(own);
    }

    @ParameterizedTest
    @CsvSource({
        "H0=70, H0=0.7, same units",
        "ra=3, ra=172, same units",
        "omega_m=0.14, omega_m=0.31, same units",
        "montepython omega_b=0.022, omega_b=0.049|\\Omega_b, different quantities",
        "q=0.8 mass_1=36, q=1.25|q, different quantities",
        "montepython calib=1000*0.001, calib=1000, not applied"
    })
    void equalNamesThatDisagreeAreLeftAsTheyAreWithAWarning(String one, String other, String warning) {
        Posterior matched = second(dataset(one), dataset(other));

        assertThat(matched.matchOf(names(matched).get(0)).factor()).isEqualTo(1);
        assertThat(notes(matched)).singleElement().asString().contains(warning);
    }

    @Test
    void aTensionIsNoReasonForDoubt() {
        assertThat(notes(second(dataset("H0=60 omegam=0.25 chi2=10"), dataset("H0=75 omegam=0.35 chi2=2000"))))
                .isEmpty();
    }

    @Test
    void theDatasetThatHasTheNameKeepsItsNumbersAndGivesTheLabel() {
        Analysis stored = dataset("montepython omega_b=2.2*0.01|10^{2}\\omega_b");
        Analysis physical = dataset("ombh2=0.022");

        List<Posterior> asOmegaB = matched(List.of("omega_b"), physical, stored);
        assertThat(asOmegaB.get(1)).isSameAs(stored);
        assertThat(asOmegaB.get(0).matchOf("omega_b").factor()).isEqualTo(100);
        assertThat(Posterior.labelAmong(asOmegaB, "omega_b").map(Label::text)).contains("10^{2}\\omega_b");
        assertThat(Posterior.labelAmong(matched(List.of("ombh2"), stored, physical), "ombh2")
                        .map(Label::text))
                .contains("\\Omega_{\\rm b} h^2");
    }

    @Test
    void boundsBestFitAndFixedValuesAreConverted() {
        Analysis own = dataset("h=0.7")
                .withEdits(List.of(EditText.parse("bounds h 0.07 0.9")), (source, unused) -> dataset(source));
        Posterior converted = second(dataset("H0=70"), own);
        Run base = run("Omega_m=0.3");
        var fixed = new Run("fixed", "table", base.samples(), Map.of("h", 0.6736), base.burnIn(), List.of());

        assertThat(converted.parameter("H0").bounds()).isEqualTo(new Bounds(7, 90));
        assertThat(converted.bestFit().orElseThrow().values().get("H0"))
                .isCloseTo(100 * own.bestFit().orElseThrow().values().get("h"), withinPercentage(1e-9));
        assertThat(second(dataset("H0=70"), Analysis.of(fixed, Settings.DEFAULTS))
                        .fixed())
                .isEqualTo(Map.of("H0", 67.36));
        assertThat(matched(List.of(), Analysis.of(fixed, Settings.DEFAULTS), dataset("H0=70"))
                        .get(0)
                        .fixed())
                .as("a dataset that varies the parameter names it")
                .isEqualTo(Map.of("H0", 67.36));
    }

    @ParameterizedTest
    @CsvSource({"limits[H0]=50 90", "limits[h]=0.5 0.9"})
    void limitsAreInTheUnitOfTheirName(String setting) {
        assertThat(second(dataset("H0=70"), dataset("h=0.7", setting))
                        .parameter("H0")
                        .bounds())
                .isEqualTo(new Bounds(50, 90));
    }

    @Test
    void limitsThatFitOnlyTheStoredValuesAreConverted() {
        Posterior matched = second(dataset("omega_b=2.2*0.01"), dataset("omega_b=22*0.001", "limits[omega_b]=18 N"));

        assertThat(matched.parameter("omega_b").bounds().lower()).isEqualTo(1.8);
    }

    @Test
    void theEdgesOfCutsAreConverted() {
        Analysis own = dataset("h=0.7 Omega_m=0.3")
                .withEdits(
                        List.of(EditText.parse("cut h > 0.69"), EditText.parse("cut h + Omega_m < 1.01")),
                        (source, unused) -> dataset(source));
        Analysis converted = second(dataset("H0=70"), own).sampled().orElseThrow();

        assertThat(converted.parameter("H0").bounds().lower()).isEqualTo(69);
        assertThat(converted.surface("H0", "Omega_m").at(70.5, 0.303))
                .isCloseTo(own.surface("h", "Omega_m").at(0.705, 0.303) / 100, withinPercentage(0.5));
    }

    @Test
    void aConvertedParameterHasTheLogarithmOfItsConvertedValues() {
        Posterior converted = second(dataset("H0=100"), dataset("h=1")).inLogOf(Set.of("H0"));

        assertThat(converted.quantiles("H0", 0.5)[0]).isCloseTo(2, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"false, 1e-4", "true, 1e4"})
    void aGaussianIsConverted(boolean fisher, double entry) {
        var gaussian = new Gaussian(1, List.of("h"), List.of(0.73), List.of(List.of(entry)), fisher);
        Posterior converted = second(dataset("H0=70"), MixturePosterior.of("g", List.of(gaussian), Settings.DEFAULTS));

        assertThat(converted.summary("H0").mean()).isCloseTo(73, withinPercentage(1e-9));
        assertThat(converted.summary("H0").sd()).isCloseTo(1, withinPercentage(1e-9));
    }

    @Test
    void namesThatAreBothShownStayApart() {
        Analysis other = dataset("Omega_m=0.3");

        assertThat(matched(List.of("omegam", "Omega_m"), dataset("omegam=0.3"), other)
                        .get(1))
                .isSameAs(other);
    }

    @Test
    void aDatasetWithBothNamesKeepsEachRowUnlessOnlyOneIsShown() {
        Analysis both = dataset("H0=70 h=0.7");

        assertThat(names(second(both, dataset("h=0.7")))).containsExactly("h");
        assertThat(names(matched(List.of("H0"), both, dataset("h=0.7")).get(1))).containsExactly("H0");
    }

    @Test
    void aLoneDatasetAnswersToAnotherNameButIsNeverConverted() {
        assertThat(names(matched(List.of("omegam", "H0"), dataset("Omega_m=0.3 h=0.7"))
                        .get(0)))
                .containsExactly("omegam", "h");
        Posterior byHand = ParameterMatching.apply(
                        List.of(dataset("h=0.7 Omega_m=0.3")), List.of(Map.of("H0", "h")), List.of("H0"))
                .datasets()
                .get(0);
        assertThat(byHand.matchOf("H0").factor()).isEqualTo(1);
    }

    @Test
    void aMatchByHandIsConvertedAndAThirdDatasetJoinsIt() {
        List<Posterior> matched = ParameterMatching.apply(
                        List.of(dataset("H0=70"), dataset("h=0.7"), dataset("~h0=0.7")),
                        List.of(Map.of("Hubble", "H0"), Map.of("Hubble", "h"), Map.of()),
                        List.of("Hubble"))
                .datasets();

        assertThat(matched).extracting(each -> each.matchOf("Hubble").factor()).containsExactly(1.0, 100.0, 100.0);
    }

    @Test
    void everyLabelOfTheTableCanBeTypeset() {
        assertThat(QuantityTable.fields().stream().flatMap(List::stream))
                .allMatch(line -> Label.ofTex(line.label()).math() && line.lowest() < line.highest());
    }
}
