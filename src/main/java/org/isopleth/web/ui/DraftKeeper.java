package org.isopleth.web.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.TextArea;

/**
 * Keeps the unsent text of a field in the browser's tab, where it outlasts a reload, a restart of the server and a new
 * sign-in. The script {@code drafts.ts} stores it as it is typed.
 */
public final class DraftKeeper {
    private final UI ui = UI.getCurrent();
    private final TextArea field;
    private final Runnable onRestored;
    private String key = "";

    /** @param onRestored runs when a draft has been put back, and should bring the field into view */
    public DraftKeeper(TextArea field, Runnable onRestored) {
        this.field = field;
        this.onRestored = onRestored;
        field.addAttachListener(attach -> restore());
        field.addValueChangeListener(change -> {
            if (!change.isFromClient() && field.isEmpty()) {
                ui.getPage().executeJs("sessionStorage.removeItem($0)", key);
            }
        });
    }

    /** Says whose draft the field holds, and on what. Only the same account gets it back, on the same subject. */
    public void keepFor(String accountId, String subject) {
        String next = "isopleth.draft." + accountId + "." + subject;
        if (!next.equals(key)) {
            key = next;
            field.getElement().setAttribute("data-draft", key);
            restore();
        }
    }

    private void restore() {
        if (!key.isEmpty()) {
            ui.getPage()
                    .executeJs("return sessionStorage.getItem($0) ?? ''", key)
                    .then(String.class, text -> {
                        if (!text.isEmpty()) {
                            field.setValue(text);
                            onRestored.run();
                        }
                    });
        }
    }
}
