package org.isopleth.samples;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a LaTeX label from the name of a parameter that its files do not label. A name that is not clearly a symbol
 * gets none.
 */
public final class DefaultLabels {
    private static final Set<String> GREEK =
            Set.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu"
                            + " nu xi pi rho sigma tau upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon"
                            + " Phi Psi Omega ell")
                    .split(" "));

    /** Names that mean one thing wherever they occur, and whose spelling does not give their symbol. */
    private static final Map<String, String> CUSTOMARY = table("""
            ombh2 omegabh2 : \\Omega_{\\rm b} h^2
            omch2 omegach2 : \\Omega_{\\rm c} h^2
            ommh2 omegamh2 : \\Omega_{\\rm m} h^2
            omnuh2 omeganuh2 : \\Omega_\\nu h^2
            omegam Omegam OmegaM Om0 : \\Omega_{\\rm m}
            omegab Omegab Ob0 : \\Omega_{\\rm b}
            omegak Omegak omk Ok0 : \\Omega_K
            omegal OmegaL Ode0 : \\Omega_\\Lambda
            ns : n_{\\rm s}
            As : A_{\\rm s}
            logA ln10^{10}A_s ln_A_s_1e10 : \\ln(10^{10} A_{\\rm s})
            100*theta_s 100theta_s : 100\\theta_{\\rm s}
            mnu : \\Sigma m_\\nu
            Neff nnu : N_{\\rm eff}
            YHe yhe : Y_{\\rm He}
            wa : w_a
            rdrag : r_{\\rm drag}
            fNL fnl : f_{\\rm NL}
            chi2 chisq : \\chi^2
            Teff teff : T_{\\rm eff}
            logg : \\log g
            feh FeH : [{\\rm Fe/H}]
            mass_1 : m_1
            mass_2 : m_2
            chirp_mass : \\mathcal{M}
            luminosity_distance : d_L
            """);

    private static final Pattern LOGARITHM = Pattern.compile("(log10|log|ln)_?([A-Za-z].*)");
    private static final Pattern SYMBOL = Pattern.compile(
            "([A-Za-z]+)(?:(\\d+)|[_.]([A-Za-z0-9][A-Za-z0-9_.]{0,15}))?(?:\\[([\\d,]+)]|\\(([A-Z])(?:<->([A-Z]))?\\))?");

    private DefaultLabels() {}

    private static Map<String, String> table(String lines) {
        Map<String, String> byName = new HashMap<>();
        lines.lines().map(line -> line.split(" : ")).forEach(sides -> {
            for (String name : sides[0].split(" ")) {
                byName.put(name, sides[1]);
            }
        });
        return Map.copyOf(byName);
    }

    public static Optional<String> of(String name) {
        return symbolOf(name).or(() -> logarithm(name));
    }

    private static Optional<String> logarithm(String name) {
        Matcher parts = LOGARITHM.matcher(name);
        // Without an underscore, a small letter more likely ends an abbreviation: logp, lnk, logs.
        if (!parts.matches() || name.matches("(log|ln)[a-z]")) {
            return Optional.empty();
        }
        String function = parts.group(1).equals("log10") ? "\\log_{10} " : "\\" + parts.group(1) + " ";
        return symbolOf(parts.group(2)).map(argument -> function + argument);
    }

    private static Optional<String> symbolOf(String name) {
        Matcher parts = SYMBOL.matcher(name);
        if (CUSTOMARY.containsKey(name) || !parts.matches() || !isLetter(parts.group(1))) {
            return Optional.ofNullable(CUSTOMARY.get(name));
        }
        String below = Stream.of(parts.group(2), parts.group(3), parts.group(4))
                .filter(Objects::nonNull)
                .flatMap(words -> Arrays.stream(words.split("[_.,]+")))
                .map(word -> isLetter(word) || word.matches("\\d+") ? letter(word) : "\\mathrm{" + word + "}")
                .collect(Collectors.joining(","));
        String states = parts.group(5) == null
                ? ""
                : "(\\mathrm{" + parts.group(5) + "}"
                        + (parts.group(6) == null ? "" : "\\leftrightarrow\\mathrm{" + parts.group(6) + "}") + ")";
        String subscript = below.isEmpty() ? "" : below.length() == 1 ? "_" + below : "_{" + below + "}";
        return Optional.of(letter(parts.group(1)) + subscript + states);
    }

    private static boolean isLetter(String word) {
        return word.matches("[A-Za-z]") || GREEK.contains(word);
    }

    private static String letter(String word) {
        return GREEK.contains(word) ? "\\" + word : word;
    }

    /**
     * Returns any text as upright maths, with a dash for each ASCII sign that TeX would not accept. Text beyond ASCII is
     * returned as it is, and so is shown as plain text.
     */
    public static String upright(String text) {
        if (!text.matches("\\p{ASCII}*")) {
            return text;
        }
        String kept =
                text.replaceAll("[^A-Za-z0-9.+_ !'()*,/:;=?\\[\\]%&#-]", "-").replaceAll("[_%&#]", "\\\\$0");
        // In maths an apostrophe would be a prime, and other punctuation would be spaced as an operator.
        return kept.matches("[A-Za-z0-9.+_ \\\\-]*")
                ? "\\mathrm{" + kept.replace(" ", "\\ ") + "}"
                : "\\mbox{" + kept + "}";
    }
}
