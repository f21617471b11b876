package org.isopleth.web;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import org.isopleth.lessons.Script;

/** A lesson's explanation, and its questions, whose answers stay folded until asked for. */
final class LessonText {
    private LessonText() {}

    static Div of(Script script) {
        Div words = Elements.section("What is going on");
        script.blocks()
                .forEach(block -> words.add(
                        Elements.div(block.displayed() ? "formula" : "paragraph", new TypesetText(block.pieces()))));
        Div questions = Elements.section("Try it");
        for (Script.Question question : script.questions()) {
            questions.add(Elements.div(
                    "question",
                    new TypesetText(question.asked()),
                    new NativeDetails("Answer", new TypesetText(question.answer()))));
        }
        return Elements.div("lesson-text", words, questions);
    }
}
