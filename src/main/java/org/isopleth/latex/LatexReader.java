package org.isopleth.latex;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns text-mode LaTeX into the plain text that it prints. Maths between dollar signs, and unknown commands, stay. */
public final class LatexReader {
    /** Matches an argument in braces, with up to two more levels of braces in it. */
    public static final String ARGUMENT = "\\{(?:[^{}]++|\\{(?:[^{}]++|\\{[^{}]*+})*+})*+}";

    public static final Pattern CITATION = Pattern.compile("\\\\[cC]ite[a-z]*\\*?(?:\\[[^]]*])*\\{([^{}]*)}");

    private static final Map<String, String> SYMBOLS = Map.ofEntries(
            Map.entry("ss", "ß"),
            Map.entry("ae", "æ"),
            Map.entry("AE", "Æ"),
            Map.entry("oe", "œ"),
            Map.entry("OE", "Œ"),
            Map.entry("o", "ø"),
            Map.entry("O", "Ø"),
            Map.entry("l", "ł"),
            Map.entry("L", "Ł"),
            Map.entry("i", "ı"),
            Map.entry("aa", "å"),
            Map.entry("AA", "Å"),
            Map.entry("textbackslash", "\\"),
            Map.entry("textasciitilde", "~"),
            Map.entry("textasciicircum", "^"),
            Map.entry("quad", " "),
            Map.entry("qquad", " "),
            Map.entry("etal", "et al."));
    private static final Pattern STYLE =
            Pattern.compile("text(bf|it|rm|sc|sf|tt|sl)?|emph|mbox|underline|bf|it|em|rm|sc|bfseries|itshape|boldmath");
    private static final Pattern TOKEN = Pattern.compile("(?<maths>\\$[^$]*\\$)"
            + "|\\\\(?<accent>[`'^~=.\"]|[urHvc](?![a-zA-Z])) ?\\{?\\\\?(?<letter>[a-zA-Z])}?"
            + "|\\\\(?<command>[a-zA-Z]+) ?|\\\\(?<sign>.)|---?|``|''|[~{}]");

    private LatexReader() {}

    /** A citation is dropped. If there is nothing else, its key is the text. */
    public static String plain(String latex) {
        String text = withoutCommands(CITATION.matcher(latex).replaceAll("")).replaceAll(" ?(\\(\\)|\\[])", "");
        return text.isEmpty() ? withoutCommands(CITATION.matcher(latex).replaceAll("$1")) : text;
    }

    private static String withoutCommands(String latex) {
        Matcher token = TOKEN.matcher(latex);
        var text = new StringBuilder();
        while (token.find()) {
            token.appendReplacement(text, Matcher.quoteReplacement(printed(token)));
        }
        return token.appendTail(text).toString().replaceAll("\\s+", " ").strip();
    }

    private static String printed(Matcher token) {
        if (token.group("accent") != null) {
            char mark = LatexText.MARKS.charAt(LatexText.ACCENTS.indexOf(token.group("accent")));
            return Normalizer.normalize(token.group("letter") + mark, Normalizer.Form.NFC);
        }
        String command = token.group("command");
        if (command != null) {
            return STYLE.matcher(command).matches() ? "" : SYMBOLS.getOrDefault(command, token.group());
        }
        String sign = token.group("sign");
        if (sign != null) {
            return ",;: \\".contains(sign) ? " " : "!/-@".contains(sign) ? "" : sign;
        }
        return switch (token.group()) {
            case "--" -> "–";
            case "---" -> "—";
            case "``" -> "“";
            case "''" -> "”";
            case "~" -> " ";
            case "{", "}" -> "";
            default -> token.group();
        };
    }
}
