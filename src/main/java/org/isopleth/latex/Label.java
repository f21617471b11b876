package org.isopleth.latex;

import org.isopleth.samples.Parameter;

/** A piece of text, sorted into LaTeX maths that is safe to typeset and text that must stay plain. */
public record Label(String text, boolean math) {
    public static final Label EMPTY = new Label("", false);

    /** The parameter's label or symbol if it is safe, else that, or the name, as plain text. */
    public static Label of(Parameter parameter) {
        String tex = parameter.labelOrSymbol();
        return tex.isEmpty() ? new Label(parameter.name(), false) : ofTex(tex);
    }

    /** Maths if it is well-formed and has only known commands. */
    public static Label ofTex(String tex) {
        String standard = tex.replaceAll("\\\\bm(?![a-zA-Z])", "\\\\boldsymbol")
                .replaceAll("(?<=[_^])\\\\(rm|it|bf|cal)(?![a-zA-Z])", "\\\\math$1")
                .replace("\\mathdefault", "\\mathrm");
        return MathParser.wellFormed(standard)
                .map(maths -> new Label(maths, true))
                .orElse(new Label(tex, false));
    }

    /** For a LaTeX document, outside maths. */
    public String latex() {
        return math ? "$" + text + "$" : LatexText.escape(text);
    }
}
