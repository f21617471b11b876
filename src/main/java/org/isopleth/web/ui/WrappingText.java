package org.isopleth.web.ui;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import java.util.regex.Pattern;

/** Text that may hold a long name such as base_w_plikHM_TTTEEE. A line then ends between its words, never within one. */
public final class WrappingText extends Span {
    private static final long serialVersionUID = 1;
    private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=[_/+])(?=\\p{Alnum})");

    @Override
    public void setText(String text) {
        if (!text.equals(getText())) {
            removeAll();
            for (String part : BETWEEN_WORDS.split(text, -1)) {
                getElement().appendChild(Element.createText(part), new Element("wbr"));
            }
        }
    }
}
