package org.isopleth.web.manual;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.isopleth.service.SiteAddresses;

/** The places in the manual that the pages link to. A test follows each of them. */
public enum HelpTopic {
    PLOT("the Plot tab", "use/browser#plot"),
    LIMITS("the Limits tab", "use/tables"),
    CONVERGENCE("the Convergence tab", "use/convergence"),
    CORRELATIONS("the Correlations tab", "use/tables#correlations"),
    COMPARE("the Compare tab", "use/browser#the-other-tabs"),
    CONTROLS("these controls", "use/browser#controls"),
    EDITS("editing samples", "use/editing"),
    FIGURE_OPTIONS("the options of a figure", "reference/figures"),
    PYTHON("using this server from Python", "use/python#your-groups-server"),
    PRIVATE_SERVER("the private server", "use/python#the-private-server"),
    MARKS("marks", "use/marks"),
    PANELS("composed figures", "use/panels#composed-figures"),
    MODELS("comparing models", "use/evidence"),
    SAVAGE_DICKEY("the Savage-Dickey ratio", "use/savage-dickey"),
    TENSION("tension", "use/tension"),
    NESTED("nested runs", "use/nested"),
    CROSS_VALIDATION("cross-validation", "use/cross-validation"),
    SHIFTS("comparing two runs", "use/editing#comparing-two-runs"),
    READING("correcting a guess", "reference/formats#correcting-a-guess"),
    GAUSSIANS("Gaussians", "use/datasets#gaussians"),
    PUBLISHED("published values", "use/published#pasting-a-list"),
    TABLES("tables of many runs", "use/tables#many-runs"),
    SAVING("saved views", "use/sharing#saved-views"),
    SHARING("links for guests", "use/sharing#links-for-guests"),
    NEW_CHAINS("new chains", "use/revisions"),
    GRID("the grid", "use/grid"),
    PAPER("papers", "use/whole-paper"),
    LAB("the lab", "use/lab");

    /** Keeps an address short. The start of a warning is enough to know it by. */
    private static final int MAX_WARNING_LENGTH = 500;

    private final String subject;
    private final String address;

    HelpTopic(String subject, String address) {
        this.subject = subject;
        this.address = address;
    }

    /** Returns the address that leads to the section on a warning. See {@link WarningSections}. */
    public static String hrefOfWarning(String warning) {
        String start = warning.substring(0, Math.min(warning.length(), MAX_WARNING_LENGTH));
        return SiteAddresses.HELP + "/why?warning=" + URLEncoder.encode(start, StandardCharsets.UTF_8);
    }

    public String title() {
        return "Help on " + subject;
    }

    public String href() {
        return SiteAddresses.HELP + "/" + address;
    }
}
