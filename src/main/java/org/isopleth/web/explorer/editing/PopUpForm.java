package org.isopleth.web.explorer.editing;

import com.vaadin.flow.component.Component;
import java.util.function.Consumer;
import org.isopleth.spec.FigureSpec;

/** The contents of a pop-up, with the way to bring them up to date when the spec changes. */
record PopUpForm(Component root, Consumer<FigureSpec> update) {}
