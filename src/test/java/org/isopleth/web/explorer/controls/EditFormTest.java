package org.isopleth.web.explorer.controls;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.isopleth.edits.Edit;
import org.junit.jupiter.api.Test;

class EditFormTest {
    @Test
    void anEmptyFormNamesItsOwnFields() {
        EditForm form = new EditForm(Edit.Kind.WRAP, Map.of(), List.of(), () -> {});

        assertThatThrownBy(form::read).hasMessage("Fill in “Parameter” and “Ends of the period”.");
    }
}
