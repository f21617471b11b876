package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;

/** Writes a page's state into the address, with no new entry in the history and no new request. */
@Tag("iso-address")
@JsModule("./address-keeper.ts")
public final class AddressKeeper extends Component {
    private static final long serialVersionUID = 1;

    public void keep(String href) {
        getElement().setProperty("href", href);
    }
}
