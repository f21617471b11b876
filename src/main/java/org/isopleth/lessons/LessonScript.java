package org.isopleth.lessons;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.latex.Label;

/**
 * The text of a lesson, read from the file of its name. Blank lines separate its blocks: the title, a summary, and then
 * paragraphs, formulas after {@code $$}, and questions after {@code ?} with their answers after {@code !}.
 */
public record LessonScript(String title, String summary, List<Block> blocks, List<Question> questions) {
    /**
     * A paragraph or a formula.
     *
     * @param displayed whether it is a formula on a line of its own
     */
    public record Block(List<Label> pieces, boolean displayed) {}

    public record Question(List<Label> asked, List<Label> answer) {}

    static LessonScript read(String id) {
        List<String> parts = Stream.of(textOf(id).strip().split("\\R\\R"))
                .map(part -> part.replaceAll("\\R", " "))
                .toList();
        List<Block> blocks = new ArrayList<>();
        List<Question> questions = new ArrayList<>();
        for (String part : parts.subList(2, parts.size())) {
            if (part.startsWith("? ")) {
                String[] sides = part.substring(2).split(" ! ", 2);
                questions.add(new Question(pieces(sides[0]), pieces(sides[1])));
            } else if (part.startsWith("$$ ")) {
                blocks.add(new Block(List.of(new Label("\\displaystyle " + part.substring(3), true)), true));
            } else {
                blocks.add(new Block(pieces(part), false));
            }
        }
        return new LessonScript(parts.get(0), parts.get(1), List.copyOf(blocks), List.copyOf(questions));
    }

    /** Splits text at its dollar signs. Use it only for the lab's own text, since the LaTeX is not checked. */
    public static List<Label> pieces(String text) {
        String[] parts = text.split("\\$", -1);
        return IntStream.range(0, parts.length)
                .filter(k -> !parts[k].isEmpty())
                .mapToObj(k -> new Label(parts[k], k % 2 == 1))
                .toList();
    }

    private static String textOf(String id) {
        try (InputStream in =
                Objects.requireNonNull(LessonScript.class.getResourceAsStream("/lessons/" + id + ".txt"), id)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
