package org.isopleth.latex;

import org.isopleth.samples.Parameter;

/** A piece of text that is either LaTeX maths that is safe to typeset, or plain text. */
public record Label(String text, boolean math) {
    public static final Label EMPTY = new Label("", false);

    /**
     * Returns the parameter's label or symbol: as maths if it is safe, and else as plain text. With neither, it returns
     * the name.
     */
    public static Label of(Parameter parameter) {
        String tex = parameter.labelOrSymbol();
        return tex.isEmpty() ? new Label(parameter.name(), false) : ofTex(tex);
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
