package org.isopleth.web.paper;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;

/** The warnings on one file or run, folded to their number. */
final class WarningFold {
    private WarningFold() {}

    static Optional<Component> of(List<String> warnings) {
        if (warnings.isEmpty()) {
            return Optional.empty();
        }
        Div list = Elements.div("form");
        warnings.forEach(warning -> list.add(HelpLinks.warning("caution", warning)));
        Details fold = Elements.collapsible(Numbers.count(warnings.size(), "warning"), list);
        fold.addClassName("warning-fold");
        return Optional.of(fold);
    }
}
