package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.combobox.ComboBox;
import java.util.Optional;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.upload.RunChoice;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;

/** A dialog that puts another run in the place of one of a figure's. */
final class ReplaceRunDialog {
    private ReplaceRunDialog() {}

    static void open(Workspace workspace, SpecEditor editor, int index, String title) {
        ComboBox<RunChoice> other = new ComboBox<>("Replace it by", RunChoice.allIn(workspace));
        other.setItemLabelGenerator(RunChoice::title);
        Forms.ask(
                "Replace " + title,
                "Replace",
                () -> {
                    RunChoice choice =
                            other.getOptionalValue().orElseThrow(() -> new BadInputException("Choose a run."));
                    editor.edit(spec -> spec.withDataset(index, run -> replaced(workspace, run, choice.dataset())));
                },
                other,
                Elements.span(
                        "help",
                        "It keeps the colour, style, burn-in, edits and matched names, and a legend that you typed. Check that the legend is still true."));
    }

    /** A label that is only the old dataset's name would be wrong for the new one. */
    private static DatasetSpec replaced(Workspace workspace, DatasetSpec run, DatasetSpec other) {
        DatasetSpec replaced = SpecSources.withSamples(run, other.source(), ReadingCorrections.among(other.settings()));
        Optional<String> oldName = workspace.datasets().find(run.source()).map(StoredDataset::name);
        if (run.options()
                .find(DatasetOptions.LABEL)
                .filter(label -> !oldName.equals(Optional.of(label)))
                .isEmpty()) {
            replaced = replaced.with(DatasetOptions.LABEL, other.options().text(DatasetOptions.LABEL));
        }
        String burnIn = Setting.IGNORE_ROWS.key();
        return replaced.withSetting(
                burnIn, run.settings().getOrDefault(burnIn, other.settings().getOrDefault(burnIn, "")));
    }
}
