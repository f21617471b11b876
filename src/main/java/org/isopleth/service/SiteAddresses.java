package org.isopleth.service;

import jakarta.servlet.http.HttpServletRequest;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.PackedSpec;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.ViewVersion;

/**
 * The addresses of a server's pages, and how users sign in to it.
 *
 * @param url its public address, with no slash at the end; empty if each request's own is to be used
 * @param provider what its single sign-on is called; empty if it has none
 * @param isTemporary whether all that it stores is deleted when it ends
 */
public record SiteAddresses(boolean hasAccounts, String url, String provider, boolean isTemporary) {
    public static final String SIGN_IN = "sign-in";
    public static final String JOIN = "join";
    public static final String EXPLORE = "explore";
    public static final String PAPER = "paper";

    /** The start of the lasting addresses of a paper's files. */
    public static final String FILES = "files";

    /** The folder in which the Python client is offered. */
    public static final String PYTHON = "api/v1/python";

    public static final String LAB = "lab";
    public static final String HELP = "help";
    public static final String SINGLE_SIGN_ON = "oauth2/authorization/sso";

    /** The address to which the form on the sign-in page is posted. */
    public static final String LOGIN = "login";

    /** Returns the server's address, with a slash at its end. */
    public String base(HttpServletRequest request) {
        return (url.isEmpty()
                        ? request.getScheme() + "://" + request.getHeader("Host") + request.getContextPath()
                        : url)
                + "/";
    }

    public static String ofFigure(FigureSpec spec) {
        return EXPLORE + "?figure=" + PackedSpec.pack(spec);
    }

    public static String ofView(String id) {
        return EXPLORE + "?view=" + id;
    }

    public static String ofVersion(ViewVersion version) {
        return ofView(version.viewId()) + "&version=" + version.number();
    }

    public static String ofLink(ShareLink link) {
        return EXPLORE + "?link=" + link.token();
    }

    public static String ofPaper(String id) {
        return PAPER + "?view=" + id;
    }

    public static String ofPaperLink(String token) {
        return PAPER + "?link=" + token;
    }

    /** Returns the address to which a file's name is added, for its lasting address. */
    public static String ofPaperFiles(String token) {
        return FILES + "/" + token + "/";
    }

    public static String ofOneTimeLink(String secret) {
        return JOIN + "?ticket=" + secret;
    }
}
