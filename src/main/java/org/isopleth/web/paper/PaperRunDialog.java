package org.isopleth.web.paper;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.EditText;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.paper.adding.BuildDialog;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.workspace.model.StoredDataset;

/** A dialog that changes one run in all of a paper's figures, tables and numbers. */
final class PaperRunDialog {
    private final PaperActions actions;
    private final OpenPaper open;
    private final String oldName;
    private final DatasetSpec old;
    private final TextField name;
    private final TextField label;
    private final TextField burnIn;
    private final ComboBox<StoredDataset> chains = new ComboBox<>("Other chains in its place");
    private final Div warnings = Elements.div("form");
    private Optional<String> color = Optional.empty();

    private PaperRunDialog(PaperActions actions, OpenPaper open, String oldName) {
        this.actions = actions;
        this.open = open;
        this.oldName = oldName;
        old = Objects.requireNonNull(open.paper().runs().get(oldName));
        name = Forms.text("Name in macros", oldName);
        label = Forms.text("Label", old.options().text(DatasetOptions.LABEL));
        burnIn = Forms.text("Burn-in", old.settings().getOrDefault(Setting.IGNORE_ROWS.key(), ""));
    }

    static void open(PaperActions actions, OpenPaper open, String name, String color) {
        new PaperRunDialog(actions, open, name).show(color);
    }

    private void show(String shownColor) {
        Input picker = Elements.colorInput(chosen -> color = Optional.of(chosen));
        picker.setValue(shownColor.isEmpty() ? FigureSpec.PALETTE.get(0) : shownColor);
        label.setHelperText("For legends and tables, with maths between dollar signs.");
        burnIn.setPlaceholder(open.paper().style().settings().getOrDefault(Setting.IGNORE_ROWS.key(), "the run's own"));
        burnIn.setHelperText("A share such as 30%, or a number of rows."
                + (old.edits().isEmpty()
                        ? ""
                        : " Then come its edits: "
                                + old.edits().stream().map(EditText::of).collect(Collectors.joining("; ")) + "."));
        chains.setItems(actions.context().workspace().datasets().list());
        chains.setItemLabelGenerator(StoredDataset::name);
        chains.setClearButtonVisible(true);
        chains.setHelperText("It keeps its name, label, colour, burn-in and edits.");
        chains.addValueChangeListener(change -> Forms.attempt(this::showEffects));
        burnIn.setVisible(old.isSampled());
        chains.setVisible(old.isSampled());
        actions.ask(
                "The run " + oldName,
                "Apply",
                this::prepare,
                name,
                Elements.div("label-and-color", label, picker),
                burnIn,
                chains,
                warnings);
    }

    private void showEffects() {
        warnings.removeAll();
        chains.getOptionalValue().stream()
                .flatMap(
                        other -> actions
                                .context()
                                .workspace()
                                .papers()
                                .effectsOfAdding(open.id(), List.of(other.source()))
                                .warnings()
                                .stream())
                .forEach(warning -> warnings.add(HelpLinks.warning("caution", warning)));
    }

    private BuildDialog.Build prepare() {
        String newName = name.getValue().strip();
        DatasetSpec styled = old.with(DatasetOptions.LABEL, label.getValue())
                .with(DatasetOptions.COLOR, color.orElse(old.options().text(DatasetOptions.COLOR)))
                .withSetting(Setting.IGNORE_ROWS.key(), burnIn.getValue());
        DatasetSpec changed =
                chains.getOptionalValue().map(other -> other.inPlaceOf(styled)).orElse(styled);
        return actions.changing(open, "Changed the run " + newName, paper -> {
            if (!old.equals(paper.runs().get(oldName))) {
                throw new BadInputException("A colleague has just changed this run. Open it again.");
            }
            return paper.withRun(oldName, changed).withRunRenamed(oldName, newName);
        });
    }
}
