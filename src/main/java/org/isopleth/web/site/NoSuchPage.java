package org.isopleth.web.site;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;
import com.vaadin.flow.router.PageTitle;
import org.isopleth.web.ui.Elements;
import org.springframework.http.HttpStatus;

/** The page for an address that does not exist. */
@PageTitle("Isopleth")
public final class NoSuchPage extends Div implements HasErrorParameter<NotFoundException> {
    private static final long serialVersionUID = 1;

    public NoSuchPage() {
        Div why = Elements.alert();
        why.setText("There is no page at this address.");
        setClassName("home ended");
        add(Elements.topBar(), new Main(why, new Anchor("./", "Go to the home page")));
    }

    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<NotFoundException> parameter) {
        return HttpStatus.NOT_FOUND.value();
    }
}
