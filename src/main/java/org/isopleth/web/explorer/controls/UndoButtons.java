package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.shared.Registration;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.UndoHistory;
import org.isopleth.web.ui.Elements;

/** The buttons and keyboard shortcuts for undo and redo. */
public final class UndoButtons {
    /** In a text field, the keys belong to the text. */
    private static final String KEYS =
            "(event.ctrlKey || event.metaKey) && !event.target.matches('input[type=text], input[type=search], textarea') && ";

    private final UndoHistory history;
    private final ExplorerNavigator editor;
    private final Button undo = Elements.repeatable(Elements.symbolButton("↶ Undo", "Undo", () -> move(-1)));
    private final Button redo = Elements.repeatable(Elements.symbolButton("↷ Redo", "Redo", () -> move(1)));

    public UndoButtons(UndoHistory history, ExplorerNavigator editor) {
        this.history = history;
        this.editor = editor;
    }

    public Div root() {
        Div root = Elements.div("undo", undo, redo);
        root.addAttachListener(attach -> {
            Element body = attach.getUI().getElement();
            Registration keys = Registration.combine(
                    body.addEventListener("keydown", key -> move(-1))
                            .setFilter(KEYS + "event.key.toLowerCase() === 'z' && !event.shiftKey"),
                    body.addEventListener("keydown", key -> move(1))
                            .setFilter(KEYS + "event.key.toLowerCase() === (event.shiftKey ? 'z' : 'y')"));
            root.addDetachListener(detach -> {
                keys.remove();
                detach.unregisterListener();
            });
        });
        return root;
    }

    public void show() {
        undo.setEnabled(history.canMove(-1));
        redo.setEnabled(history.canMove(1));
    }

    private void move(int direction) {
        if (history.canMove(direction)) {
            FigureSpec spec = history.move(direction);
            editor.go(editor.address().with(spec, history.enlarged()));
        }
    }
}
