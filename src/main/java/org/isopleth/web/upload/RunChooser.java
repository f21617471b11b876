package org.isopleth.web.upload;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.isopleth.core.Numbers;
import org.isopleth.core.WordFilter;
import org.isopleth.formats.FoundRun;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.Elements;
import org.isopleth.workspace.ScannedUpload;
import org.isopleth.workspace.Uploads;
import org.isopleth.workspace.model.StoredDataset;

/** A dialog that asks which of the many runs in an upload to open. Closing it without a choice discards the upload. */
final class RunChooser {
    private static final int MAX_SHOWN = 200;
    private static final int MAX_WITHOUT_SEARCH = 5;

    private final ScannedUpload scanned;
    private final Set<FoundRun> chosen;
    private final Div list = div("run-choices");
    private final Checkbox all = Elements.check("", this::chooseAll);
    private final Button open = new Button();
    private String words = "";
    private boolean accepted;

    private RunChooser(ScannedUpload scanned) {
        this.scanned = scanned;
        chosen = new LinkedHashSet<>(scanned.likelyChoices());
    }

    static void open(ScannedUpload scanned, Consumer<List<FoundRun>> accept) {
        new RunChooser(scanned).show(accept);
    }

    private void show(Consumer<List<FoundRun>> accept) {
        TextField search = Elements.unlabelled(Elements.field("Search runs", this::fill));
        search.setPlaceholder("Search, by words in any order");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.setClearButtonVisible(true);
        search.setWidthFull();
        Dialog dialog = new Dialog(search, all, list);
        dialog.setHeaderTitle(
                "These files hold " + Numbers.count(scanned.choices().size(), "run"));
        dialog.setWidth("46rem");
        all.addClassName("choose-all");
        search.setVisible(scanned.choices().size() > MAX_WITHOUT_SEARCH);
        list.setClassName("short", !search.isVisible());
        dialog.setCloseOnOutsideClick(false);
        Detachment.whenRemoved(dialog, () -> {
            if (!accepted) {
                scanned.upload().discard();
            }
        });
        open.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        open.addClickListener(click -> {
            if (!accepted) {
                accepted = true;
                dialog.close();
                accept.accept(List.copyOf(chosen));
            }
        });
        dialog.getFooter().add(new Button("Cancel", click -> dialog.close()), open);
        fill("");
        dialog.open();
    }

    private List<FoundRun> matches() {
        WordFilter filter = WordFilter.of(words);
        return scanned.choices().stream()
                .filter(run -> filter.matches(pathOf(run)))
                .sorted(Comparator.comparing(FoundRun::isPlain))
                .toList();
    }

    /** Returns the matches that "Select all" takes. Tables beside a sampler's own files are usually its data. */
    private List<FoundRun> takenByAll() {
        return ScannedUpload.ofSamplers(matches());
    }

    private void chooseAll(boolean ticked) {
        if (ticked) {
            chosen.addAll(takenByAll());
        } else {
            matches().forEach(chosen::remove);
        }
        fill(words);
    }

    private void fill(String wanted) {
        words = wanted;
        List<FoundRun> matches = matches();
        list.removeAll();
        matches.stream().limit(MAX_SHOWN).forEach(run -> list.add(row(run)));
        if (matches.isEmpty()) {
            list.add(span("help", "No run has all those words in its path."));
        } else if (matches.size() > MAX_SHOWN) {
            list.add(span("help", "Search to find the other " + (matches.size() - MAX_SHOWN) + "."));
        }
        count();
    }

    /** Returns the run's path without the archive or folder that all the runs share. */
    private String pathOf(FoundRun run) {
        String top = run.id().substring(0, run.id().indexOf('/') + 1);
        List<FoundRun> all = scanned.choices();
        boolean isShared =
                all.get(0).id().startsWith(top) && all.get(all.size() - 1).id().startsWith(top);
        return (isShared ? run.id().substring(top.length()) : run.id())
                + run.analysis().map(analysis -> ": " + analysis).orElse("");
    }

    private Div row(FoundRun run) {
        Checkbox box = Elements.check(pathOf(run), ticked -> {
            if (ticked) {
                chosen.add(run);
            } else {
                chosen.remove(run);
            }
            count();
        });
        box.setValue(chosen.contains(run));
        return div("run-choice", box, span("help", run.kindInWords()));
    }

    private void count() {
        List<FoundRun> taken = takenByAll();
        all.setLabel(String.format(Locale.ROOT, "Select all %,d", taken.size())
                + (taken.size() < matches().size() ? " that samplers wrote" : words.isEmpty() ? "" : " that match"));
        all.setEnabled(!taken.isEmpty());
        all.setValue(!taken.isEmpty() && chosen.containsAll(taken));
        boolean tooMany = chosen.size() > Uploads.MAX_RUNS_AT_ONCE;
        open.setEnabled(!chosen.isEmpty() && !tooMany);
        open.setText(
                tooMany
                        ? "At most " + Uploads.MAX_RUNS_AT_ONCE + " at once"
                        : chosen.isEmpty()
                                ? "Open"
                                : (StoredDataset.canOverlay(chosen.size()) ? "Open " : "Add ")
                                        + Numbers.count(chosen.size(), "run"));
    }
}
