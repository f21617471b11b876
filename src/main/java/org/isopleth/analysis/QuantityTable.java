package org.isopleth.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The names that samplers give to the usual quantities of cosmology and of gravitational-wave astronomy. */
final class QuantityTable {
    /*
     * A line has a quantity, a unit, the range in which the mean must lie in that unit, a label, and names.
     * A name that starts with -- is in CosmoSIS's section of cosmological parameters.
     * The marks after a name are those of Evidence.
     *
     * Near relatives are kept apart on purpose: the three acoustic angles, one neutrino's mass and the sum, the
     * frames of the detector and the source, and the angles of the orbital and the total angular momentum.
     */
    private static final String COSMOLOGY = """
            ombh2 | 1 | 0.003 0.12 | \\Omega_{\\rm b} h^2 | ombh2 omegabh2 Omega_bh2 Omega_b_h2 Obh2 --ombh2 omega_b@
            ombh2 | 1 | 0.018 0.026 | \\omega_{\\rm b} | omega_b
            ombh2 | 0.01 | 1.5 3.5 | 10^{2}\\,\\omega_{\\rm b} | omega_b 100*omega_b 100omega_b
            omch2 | 1 | 0.001 1 | \\Omega_{\\rm c} h^2 | omch2 omegach2 Omega_ch2 Omega_c_h2 Och2 --omch2 omega_c!
            omch2 | 1 | 0.001 1 | \\omega_{\\rm cdm} | omega_cdm@
            omch2 | 1 | 0.05 0.18 | \\omega_{\\rm c} | omega_cdm
            ommh2 | 1 | 0.01 1 | \\Omega_{\\rm m} h^2 | ommh2 omegamh2 Omega_mh2 Omega_m_h2 Omh2 --ommh2
            ommh2 | 1 | 0.01 1 | \\omega_{\\rm m} | omega_m@
            omnuh2 | 1 | 0 0.1 | \\Omega_\\nu h^2 | omnuh2 omeganuh2 --omnuh2
            omegam | 1 | 0.01 1.5 | \\Omega_{\\rm m} | omegam Omega_m Omegam OmegaM Omega_M Omega0_m Omega_m0 Om0 Om? --omega_m omega_m!
            omegam | 1 | 0.22 0.5 | \\Omega_{\\rm m} | omega_m
            omegab | 1 | 0.005 0.3 | \\Omega_{\\rm b} | Omega_b Omegab OmegaB Ob0 Ob? --omega_b omegab! omega_b!
            omegab | 1 | 0.03 0.1 | \\Omega_{\\rm b} | omegab
            omegac | 1 | 0.01 1.5 | \\Omega_{\\rm c} | Omega_c Omega_cdm Omegac --omega_c omegac! omega_c!
            omegac | 1 | 0.19 0.5 | \\Omega_{\\rm cdm} | omegac
            omegal | 1 | -1 2 | \\Omega_\\Lambda | omegal Omega_Lambda Omega_lambda Omega_L OmegaL omega_de Ode0 --omega_lambda
            omegak | 1 | -1 1 | \\Omega_K | omegak omk Omega_k Omega_K Omegak Ok0 --omega_k
            H0 | 1 | 20 200 | H_0 | H0 H_0 h0? hubble? --hubble
            H0 | 100 | 0.2 2 | h | --h0
            H0 | 100 | 0.4 1.1 | h | h? h0? hubble? little_h
            sigma8 | 1 | 0.1 3 | \\sigma_8 | sigma8 sigma_8 --sigma_8 --sigma8_input
            S8 | 1 | 0.1 3 | S_8 | S8 S_8 --s_8 --s8 --s_8_input
            ns | 1 | 0.5 1.5 | n_{\\rm s} | ns? n_s? --n_s
            nrun | 1 | -0.5 0.5 | n_{\\rm run} | nrun n_run --n_run --nrun alpha_s@
            As | 1 | 1e-10 2e-8 | A_{\\rm s} | As A_s --a_s
            As | 1e-9 | 0.5 6 | 10^9 A_{\\rm s} | As_1e9 A_s_1e9 As1e9 --a_s_1e9 As? A_s? A!
            logA | 1 | 0.5 6 | \\ln(10^{10} A_{\\rm s}) | logA? ln10^{10}A_s ln_A_s_1e10 ln10As ln1e10As --log1e10as
            tau | 1 | 0.001 0.5 | \\tau_{\\rm reio} | tau_reio --tau
            tau | 1 | 0.001 0.5 | \\tau | tau?
            zrei | 1 | 2 40 | z_{\\rm reio} | zrei z_reio zre z_re
            thetaMC | 1 | 0.009 0.012 | \\theta_{\\rm MC} | cosmomc_theta theta_MC theta_mc --cosmomc_theta
            thetaMC | 0.01 | 0.9 1.2 | 100\\theta_{\\rm MC} | theta_MC_100 100theta_MC theta_MC theta_mc --cosmomc_theta theta!
            thetaMC | 0.01 | 1.02 1.06 | 100\\theta_{\\rm MC} | theta?
            thetaS | 1 | 0.009 0.012 | \\theta_{\\rm s} | theta_s?
            thetaS | 0.01 | 0.9 1.2 | 100\\theta_{\\rm s} | 100*theta_s 100theta_s theta_s_100 theta_s_1e2 theta_s?
            thetaStar | 1 | 0.009 0.012 | \\theta_* | thetastar theta_star?
            thetaStar | 0.01 | 0.9 1.2 | 100\\theta_* | 100*theta_star 100theta_star theta_star_100 thetastar theta_star?
            mnu | 1 | 0 6 | \\Sigma m_\\nu | mnu m_nu sum_mnu M_tot@ --mnu
            nnu | 1 | 0.5 10 | N_{\\rm eff} | nnu Neff? N_eff? --nnu
            yhe | 1 | 0.05 0.6 | Y_{\\rm He} | yhe YHe Y_He yheused --yhe
            w | 1 | -3 -0.2 | w_0 | w0_fld w? w0? w_0? --w
            wa | 1 | -5 5 | w_a | wa_fld wa? w_a? --wa
            r | 1 | 0 3 | r | --r_t r?
            Alens | 1 | 0 5 | A_{\\rm L} | Alens A_lens A_L?
            rdrag | 1 | 80 220 | r_{\\rm drag} | rdrag r_drag rs_drag rs_d
            calPlanck | 1 | 0.9 1.1 | y_{\\rm cal} | calPlanck A_planck planck--a_planck
            """;

    private static final String GRAVITATIONAL_WAVES = """
            mass1 | 1 | 0 1e9 | m_1 | mass_1 mass1 m1?
            mass2 | 1 | 0 1e9 | m_2 | mass_2 mass2 m2?
            mchirp | 1 | 0 1e9 | \\mathcal{M} | chirp_mass mchirp chirpmass mc?
            mtotal | 1 | 0 1e9 | M | total_mass? mtotal?
            srcmass1 | 1 | 0 1e9 | m_1^{\\rm source} | mass_1_source m1_source srcmass1
            srcmass2 | 1 | 0 1e9 | m_2^{\\rm source} | mass_2_source m2_source srcmass2
            srcmchirp | 1 | 0 1e9 | \\mathcal{M}^{\\rm source} | chirp_mass_source mc_source srcmchirp
            srcmtotal | 1 | 0 1e9 | M^{\\rm source} | total_mass_source mtotal_source srcmtotal
            q | 1 | 0 1 | q | mass_ratio? q?
            inverseQ | 1 | 1.000001 1e9 | m_1/m_2 | inverted_mass_ratio mass_ratio? q?
            eta | 1 | 0 0.25 | \\eta | symmetric_mass_ratio eta?
            distance | 1 | 10 1e6 | d_L | luminosity_distance distMPC distance? dist?
            thetaJN | 1 | 0 3.1416 | \\theta_{JN} | theta_jn
            iota | 1 | 0 3.1416 | \\iota | iota? inclination?
            psi | 1 | 0 6.2832 | \\psi | psi? polarization? polarisation?
            ra | 1 | 0 6.2832 | \\alpha | ra? rightascension? right_ascension?
            dec | 1 | -1.5708 1.5708 | \\delta | dec? declination?
            time | 1 | 6e8 3e9 | t_c | geocent_time tc? time?
            a1 | 1 | 0 1 | a_1 | a_1? a1? spin1_a
            a2 | 1 | 0 1 | a_2 | a_2? a2? spin2_a
            tilt1 | 1 | 0 3.1416 | \\theta_1 | tilt_1? tilt1? spin1_polar
            tilt2 | 1 | 0 3.1416 | \\theta_2 | tilt_2? tilt2? spin2_polar
            spin1z | 1 | -1 1 | \\chi_1 | spin_1z spin1z a1z chi_1?
            spin2z | 1 | -1 1 | \\chi_2 | spin_2z spin2z a2z chi_2?
            chiEff | 1 | -1 1 | \\chi_{\\rm eff} | chi_eff chieff
            lambdaTilde | 1 | 0 1e5 | \\tilde\\Lambda | lambda_tilde lambdat
            """;

    private static final List<List<Line>> FIELDS = List.of(parse(COSMOLOGY), parse(GRAVITATIONAL_WAVES));

    /** What must be true before a name is taken for the quantity of its line. */
    enum Evidence {
        /** Nothing more. Such a name also shows which field the datasets are from. */
        NONE,
        /** Marked ?. Some dataset must have a name that shows the field. */
        FIELD,
        /** Marked @. The dataset must be from CLASS, or the label must agree. */
        CLASS,
        /** Marked !. The label must agree. */
        LABEL
    }

    /**
     * One way in which a quantity is written.
     *
     * @param unit the factor that turns such a value into the quantity's first unit
     */
    record Line(
            String quantity, double unit, double lowest, double highest, String label, Map<String, Evidence> names) {}

    private QuantityTable() {}

    /** Returns the lines of each field of science. */
    static List<List<Line>> fields() {
        return FIELDS;
    }

    static List<Line> linesWith(String name) {
        return FIELDS.stream()
                .flatMap(List::stream)
                .filter(line -> line.names().containsKey(name))
                .toList();
    }

    /** Returns the first line for a quantity in this unit. */
    static Optional<Line> lineFor(String quantity, double unit) {
        return FIELDS.stream()
                .flatMap(List::stream)
                .filter(line -> line.quantity().equals(quantity) && Math.abs(line.unit() / unit - 1) < 1e-9)
                .findFirst();
    }

    private static List<Line> parse(String table) {
        return table.lines()
                .map(line -> line.split(" \\| "))
                .map(cells -> new Line(
                        cells[0],
                        Double.parseDouble(cells[1]),
                        Double.parseDouble(cells[2].split(" ")[0]),
                        Double.parseDouble(cells[2].split(" ")[1]),
                        cells[3],
                        Arrays.stream(cells[4].split(" "))
                                .collect(Collectors.toUnmodifiableMap(
                                        word -> word.replaceFirst("[?@!]$", ""), QuantityTable::evidence))))
                .toList();
    }

    private static Evidence evidence(String word) {
        return switch (word.charAt(word.length() - 1)) {
            case '?' -> Evidence.FIELD;
            case '@' -> Evidence.CLASS;
            case '!' -> Evidence.LABEL;
            default -> Evidence.NONE;
        };
    }
}
