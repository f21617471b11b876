package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.server.streams.UploadEvent;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.MatrixFile;
import org.isopleth.spec.Gaussians;
import org.isopleth.spec.Option;
import org.isopleth.spec.TypedValues;
import org.isopleth.summary.gaussian.Gaussian;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.UiUpdates;

/** A dialog that enters a Gaussian, or several that make a mixture. */
final class GaussianDialog {
    private static final int MAX_BYTES = 1 << 20;

    private final Dialog dialog = HelpLinks.addTo(new Dialog(), HelpTopic.GAUSSIANS);
    private final List<Part> parts = new ArrayList<>();
    private final Div list = Elements.div("gaussian-parts");
    private final Div fault = Elements.alert();

    private record Part(TextArea means, TextArea matrix, Checkbox fisher, TextField weight) {
        Gaussian read() {
            return Gaussians.typed(
                    weight.isEmpty() ? 1 : Option.numberIn(weight.getValue().strip(), "The weight"),
                    means.getValue(),
                    matrix.getValue(),
                    fisher.getValue());
        }
    }

    private GaussianDialog() {}

    /** Opens the dialog. The consumer may still refuse the Gaussians by throwing. */
    static void open(List<Gaussian> existing, Consumer<List<Gaussian>> accept) {
        GaussianDialog form = new GaussianDialog();
        existing.forEach(gaussian -> form.fill(form.addPart(), gaussian));
        if (existing.isEmpty()) {
            form.addPart();
        }
        form.show(accept);
    }

    private void show(Consumer<List<Gaussian>> accept) {
        Button draw = new Button(
                "Draw it",
                click -> FailureMessages.runShowingErrorIn(fault, () -> {
                    accept.accept(parts.stream().map(Part::read).toList());
                    dialog.close();
                }));
        draw.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        dialog.setHeaderTitle("A Gaussian, drawn exactly");
        dialog.setWidth("40rem");
        dialog.setCloseOnOutsideClick(false);
        dialog.add(
                list,
                Elements.symbolButton(
                        "Add another, to make a mixture", "Add another, to make a mixture", this::addPart),
                fault);
        dialog.getFooter().add(new Button("Cancel", click -> dialog.close()), draw);
        dialog.open();
    }

    private Part addPart() {
        Part part = new Part(
                new TextArea("Means"),
                new TextArea("Matrix"),
                new Checkbox("It is a Fisher matrix"),
                new TextField("Weight"));
        part.means().setPlaceholder("omegam = 0.31, H0 = 68");
        part.means()
                .setHelperText(
                        "A parameter of the matrix with no mean is marginalised over. With no matrix, write H0 = 73 +- 1.");
        part.matrix().setPlaceholder("# omegam H0\n 1e-4  -6e-3\n-6e-3   0.64");
        part.matrix().setHelperText("A .covmat, or bare rows in the order of the means.");
        part.matrix().addClassName("matrix");
        part.weight().setPlaceholder("1");
        part.weight().addClassName("weight");
        Div box = Elements.div("gaussian-part", part.means(), part.matrix());
        Button remove = Elements.symbolButton("Remove", "Remove this Gaussian", () -> {
            parts.remove(part);
            list.remove(box);
        });
        remove.addClassName("remove");
        box.add(Elements.div(
                "pair middle",
                loader(part),
                part.fisher(),
                Elements.span("weight", "Weight"),
                Elements.unlabelled(part.weight()),
                remove));
        parts.add(part);
        list.add(box);
        return part;
    }

    private Component loader(Part part) {
        com.vaadin.flow.component.upload.Upload upload =
                new com.vaadin.flow.component.upload.Upload((UploadEvent event) -> {
                    try (InputStream in = event.getInputStream()) {
                        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
                        String name = event.getFileName();
                        UiUpdates.apply(
                                event.getUI(),
                                () -> FailureMessages.runShowingErrorIn(fault, () -> {
                                    if (bytes.length > MAX_BYTES) {
                                        throw new BadInputException(
                                                name + " is over 1 MiB, which is too large for a matrix.");
                                    }
                                    part.matrix().setValue(Gaussians.textOf(MatrixFile.parse(bytes, name)));
                                }));
                    }
                });
        upload.setDropAllowed(false);
        upload.setUploadButton(new Button("Load a file"));
        upload.addAllFinishedListener(finished -> upload.clearFileList());
        return upload;
    }

    private void fill(Part part, Gaussian gaussian) {
        part.means().setValue(new TypedValues(Gaussians.meansOf(gaussian), Map.of()).text());
        part.matrix().setValue(Gaussians.textOf(new MatrixFile(gaussian.names(), gaussian.matrix())));
        part.fisher().setValue(gaussian.fisher());
        part.weight().setValue(Numbers.exact(gaussian.weight()));
    }
}
