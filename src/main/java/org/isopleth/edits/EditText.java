package org.isopleth.edits;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.formula.FormulaException;

/**
 * Parses and writes an edit as one line, as {@code --edit} takes it: its keyword, its short form, and any other fields
 * after semicolons.
 */
public final class EditText {
    private static final int MAX_QUOTED_LENGTH = 70;
    private static final Pattern FIELD = Pattern.compile("\\{(\\w+)}");
    /** Matches the start of an extra field. A semicolon after a backslash is a LaTeX space, and does not start one. */
    private static final Pattern EXTRA = Pattern.compile("(?<!\\\\);\\s*+([\\w.]++(?:\\[[^=;]*])?)\\s*+=");

    private static final String ONE_WORD = "(`[^`]++`|[^\\s=]++)";

    private EditText() {}

    static List<String> keysIn(String template) {
        return FIELD.matcher(template).results().map(field -> field.group(1)).toList();
    }

    private static boolean isName(String key) {
        return key.equals(Edit.NAME) || key.equals(Edit.TO);
    }

    public static Edit parse(String line) {
        String[] words = line.strip().split("\\s+|(?=;)", 2);
        Edit.Kind kind = Edit.Kind.named(words[0]);
        String rest = words.length > 1 ? words[1] : "";
        Map<String, String> fields = new HashMap<>();
        List<MatchResult> extras = EXTRA.matcher(rest).results().toList();
        int end = rest.length();
        for (int k = extras.size() - 1; k >= 0; k--) {
            fields.put(extras.get(k).group(1), rest.substring(extras.get(k).end(), end));
            end = extras.get(k).start();
        }
        Matcher form = patternOf(kind).matcher(rest.substring(0, end).strip());
        if (!form.matches()) {
            throw new BadInputException(
                    "The edit \"" + brief(line) + "\" is not understood. Write it as in: " + kind.example());
        }
        List<String> keys = kind.required();
        for (int k = 0; k < keys.size(); k++) {
            fields.put(keys.get(k), isName(keys.get(k)) ? form.group(k + 1).replace("`", "") : form.group(k + 1));
        }
        try {
            return new Edit(kind, fields);
        } catch (FormulaException error) {
            String formula = fields.getOrDefault(Edit.FORMULA, fields.getOrDefault(Edit.CONDITION, ""));
            throw new BadInputException(
                    "In the edit \"" + brief(line) + "\": " + messageWithCaret(formula.strip(), error), error);
        }
    }

    private static Pattern patternOf(Edit.Kind kind) {
        String spaced = kind.template()
                .replace(" +- ", "\\s*(?:\\+/?-|±)\\s*+")
                .replace(" = ", "\\s*+=\\s*+")
                .replace(" ", "(?:\\s*+=\\s*+|\\s++)");
        return Pattern.compile(FIELD.matcher(spaced)
                .replaceAll(field -> Matcher.quoteReplacement(isName(field.group(1)) ? ONE_WORD : "(.+?)")));
    }

    public static String of(Edit edit) {
        StringBuilder line =
                new StringBuilder(edit.kind().word() + (edit.kind().required().isEmpty() ? "" : " "));
        line.append(FIELD.matcher(edit.kind().template()).replaceAll(field -> {
            String text = edit.get(field.group(1));
            return Matcher.quoteReplacement(
                    isName(field.group(1)) && !text.matches("[^\\s=]+") ? "`" + text + "`" : text);
        }));
        edit.settings().forEach((key, text) -> line.append("; " + key + " = " + text));
        return line.toString();
    }

    /** Returns the error's message, and under it the formula with a caret at the error. */
    public static String messageWithCaret(String formula, FormulaException error) {
        int[] points = formula.codePoints().toArray();
        int from = Math.max(0, Math.min(error.position(), points.length) - MAX_QUOTED_LENGTH / 2);
        String shown = new String(points, from, Math.min(points.length - from, MAX_QUOTED_LENGTH));
        return error.getMessage() + "\n  " + shown + "\n  " + " ".repeat(error.position() - from) + "^";
    }

    static String brief(String text) {
        return text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "…" : text;
    }
}
