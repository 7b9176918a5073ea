package io.sysrel.report.html;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The building blocks of the page. */
public final class Parts {

    private Parts() {}

    public static Element section(String id, String title) {
        return Element.of("section").set("id", id).add(Element.of("h2", title));
    }

    public static Element figure(String title, Element content, String caption) {
        return Element.of("figure", Element.of("h3", title), content, Element.of("figcaption", caption));
    }

    /** A table that scrolls sideways on a narrow screen. Its first columns are text, and the others numbers. */
    public static Element table(String description, int textColumns, List<String> header, List<List<Element>> rows) {
        Element head = Element.of("tr");
        for (int k = 0; k < header.size(); k++) {
            head.add(Element.of(k < textColumns ? "th" : "th.number", header.get(k))
                    .set("scope", "col"));
        }
        Element body = Element.of("tbody");
        rows.forEach(cells -> body.add(Element.of("tr").add(cells)));
        return scrolling(description, Element.of("table", Element.of("thead", head), body));
    }

    public static Element scrolling(String description, Element content) {
        return Element.of("div.scroll", content)
                .set("tabindex", "0")
                .set("role", "group")
                .set("aria-label", description);
    }

    public static Element name(String name) {
        return Element.of("th", name).set("scope", "row");
    }

    public static Element number(String text) {
        return Element.of("td.number", text);
    }

    /** A share as a bar, whose full length stands for {@code full}, and as a percentage. */
    public static Element bar(String classes, @Nullable Double share, double full) {
        double length = share == null ? 0 : 100 * Math.max(0, Math.min(1, share / full));
        Element fill = Element.of("span." + classes).set("style", String.format(Locale.ROOT, "width:%.1f%%", length));
        return Element.of(
                "td.bar", Element.of("div", Element.of("span.track", fill), Element.of("span", Format.percent(share))));
    }

    public static Element key(String classes, String text) {
        return Element.of("li", Element.of("span.swatch." + classes)).text(text);
    }

    /** One term of a description list, with a small remark under its value. */
    public static Element fact(String term, String value, String remark) {
        return Element.of("div", Element.of("dt", term), Element.of("dd", value).add(Element.of("span.note", remark)));
    }

    /** One term of a description list. */
    public static Element fact(String term, String value) {
        return Element.of("div", Element.of("dt", term), Element.of("dd", value));
    }

    /** A section that begins with a paragraph. */
    public static Element section(String id, String title, String introduction) {
        return section(id, title).add(Element.of("p", introduction));
    }

    /** A section with some figures in a layout such as {@code div.columns}; empty if there are none. */
    public static Optional<Element> filled(Element section, String layout, List<Element> figures) {
        return figures.isEmpty()
                ? Optional.empty()
                : Optional.of(section.add(Element.of(layout).add(figures)));
    }
}
