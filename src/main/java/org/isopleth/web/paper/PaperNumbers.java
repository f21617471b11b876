package org.isopleth.web.paper;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Optional;
import org.isopleth.latex.Label;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.NumberMacros;
import org.isopleth.paper.PaperNames;
import org.isopleth.revision.PrintedLimits;
import org.isopleth.web.ui.CopyField;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.TypesetText;

/** The section in which a user looks up a number of the paper, and copies the macro that puts it into the text. */
final class PaperNumbers {
    private final BuildRecord build;
    private final ComboBox<String> run = Elements.nameBox("Run", name -> showRun());
    private final ComboBox<String> parameter = Elements.nameBox("Parameter", name -> showValues());
    private final Div values = Elements.div("macros");
    private final Div root;

    PaperNumbers(PaperActions actions, OpenPaper open) {
        build = open.build();
        List<String> names =
                build.runs().stream().map(BuildRecord.RunNumbers::name).toList();
        run.setItems(names);
        names.stream().findFirst().ifPresent(run::setValue);
        List.of(run, parameter).forEach(box -> box.setClearButtonVisible(false));
        showRun();
        root = Forms.section(
                "Numbers",
                actions.download(open, PaperNames.NUMBERS, "Download " + PaperNames.NUMBERS),
                Elements.span(
                        "help",
                        "Put \\input{numbers} in your LaTeX. A macro then gives each limit, so your text is updated"
                                + " with the chains."),
                Elements.div("paper-numbers", Elements.div("choices", run, parameter), values));
    }

    Div root() {
        return root;
    }

    private Optional<BuildRecord.RunNumbers> chosen() {
        return run.getOptionalValue().flatMap(build::run);
    }

    private void showRun() {
        Optional<String> before = parameter.getOptionalValue();
        List<String> names = chosen().stream()
                .flatMap(numbers -> numbers.limits().stream())
                .map(PrintedLimits::parameter)
                .toList();
        parameter.setItems(names);
        before.filter(names::contains).or(() -> names.stream().findFirst()).ifPresent(parameter::setValue);
        showValues();
    }

    private void showValues() {
        values.removeAll();
        chosen().ifPresent(numbers -> numbers.limits().stream()
                .filter(limits -> limits.parameter().equals(parameter.getValue()))
                .forEach(limits -> show(numbers, limits)));
    }

    private void show(BuildRecord.RunNumbers numbers, PrintedLimits limits) {
        String name = limits.parameter();
        NumberMacros.valuesOf(limits)
                .forEach((key, latex) -> values.add(
                        new CopyField("Macro for " + key, NumberMacros.call(numbers.name(), name, key)),
                        new TypesetText(List.of(new Label(latex, true)))));
        numbers.notes().stream()
                .filter(note -> note.parameter().equals(name))
                .forEach(note -> values.add(HelpLinks.warning("caution", note.text())));
    }
}
