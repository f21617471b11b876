package org.isopleth.web.lab;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import org.isopleth.lessons.LessonScript;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.TypesetText;

/** A lesson's explanation, and its questions, whose answers stay folded until asked for. */
final class LessonText {
    private LessonText() {}

    static Div of(LessonScript script) {
        Div words = Elements.section("What is going on");
        script.blocks()
                .forEach(block -> words.add(
                        Elements.div(block.displayed() ? "formula" : "paragraph", new TypesetText(block.pieces()))));
        Div questions = Elements.section("Try it");
        for (LessonScript.Question question : script.questions()) {
            questions.add(Elements.div(
                    "question",
                    new TypesetText(question.asked()),
                    new NativeDetails("Answer", new TypesetText(question.answer()))));
        }
        return Elements.div("lesson-text", words, questions);
    }
}
