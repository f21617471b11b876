package org.isopleth.latex;

import java.util.regex.Pattern;
import org.isopleth.samples.Parameter;

/** A piece of text that is either LaTeX maths that is safe to typeset, or plain text. */
public record Label(String text, boolean math) {
    public static final Label EMPTY = new Label("", false);

    private static final Pattern LATEX_MARK = Pattern.compile("[\\\\^_{}~]");
    /** A word of three letters beside a space, two shorter words, or an apostrophe or hyphen within a word. */
    private static final Pattern WORDS = Pattern.compile("(?i)[a-z]{3}[.,:]? +[a-z0-9(\\[]|[a-z0-9.,)] +[(\\[]?[a-z]{3}"
            + "|[a-z]{2}\\.? +[a-z]{2}|[a-z]{2}'[a-z]|[a-z]'[a-z]{2}|[a-z]{3}-[a-z]{3}");

    /**
     * Returns the parameter's label or symbol: as maths if it is safe, and else as plain text. With neither, it returns
     * the name.
     */
    public static Label of(Parameter parameter) {
        String tex = parameter.labelOrSymbol();
        if (tex.isEmpty()) {
            return new Label(parameter.name(), false);
        }
        return isWords(tex) ? new Label(tex, false) : ofTex(tex);
    }

    /** Returns whether a label is words with no LaTeX in it. Maths would drop their spaces, and make primes of apostrophes. */
    private static boolean isWords(String label) {
        return !LATEX_MARK.matcher(label).find() && WORDS.matcher(label).find();
    }

    /** Returns maths if the text is well-formed and has only known commands, and else plain text. */
    public static Label ofTex(String tex) {
        String standard = tex.replaceAll("\\\\bm(?![a-zA-Z])", "\\\\boldsymbol")
                .replaceAll("(?<=[_^])\\\\(rm|it|bf|cal)(?![a-zA-Z])", "\\\\math$1")
                .replace("\\mathdefault", "\\mathrm");
        return MathParser.wellFormed(standard)
                .map(maths -> new Label(maths, true))
                .orElse(new Label(tex, false));
    }

    /** Returns the label as it is written in a LaTeX document, outside maths mode. */
    public String latex() {
        return math ? "$" + text + "$" : LatexText.escape(text);
    }
}
