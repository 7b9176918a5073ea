package io.sysrel.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** An HTML or SVG element. Text and attribute values are always escaped; there is no way to pass markup as a string. */
public final class Element {

    private static final Set<String> VOID = Set.of("meta", "link");

    private final String tag;
    private final StringBuilder attributes = new StringBuilder();
    private final List<Object> children = new ArrayList<>();

    private Element(String tag) {
        this.tag = tag;
    }

    /** An element from a tag and any classes, as in {@code "td.number"}. */
    public static Element of(String selector) {
        int dot = selector.indexOf('.');
        return dot < 0
                ? new Element(selector)
                : new Element(selector.substring(0, dot))
                        .set("class", selector.substring(dot + 1).replace('.', ' '));
    }

    public static Element of(String selector, String text) {
        return of(selector).text(text);
    }

    public static Element of(String selector, Element... children) {
        return of(selector).add(List.of(children));
    }

    public Element set(String name, String value) {
        attributes.append(' ').append(name).append("=\"").append(escape(value)).append('"');
        return this;
    }

    /** Sets a coordinate or a length. */
    public Element set(String name, double value) {
        return set(name, Format.coordinate(value));
    }

    public Element text(String text) {
        children.add(escape(text));
        return this;
    }

    public Element add(Element child) {
        children.add(child);
        return this;
    }

    public Element add(List<Element> more) {
        children.addAll(more);
        return this;
    }

    @Override
    public String toString() {
        StringBuilder html = new StringBuilder();
        write(html);
        return html.toString();
    }

    private void write(StringBuilder html) {
        html.append('<').append(tag).append(attributes).append('>');
        for (Object child : children) {
            if (child instanceof Element element) {
                element.write(html);
            } else {
                html.append(child);
            }
        }
        if (!VOID.contains(tag)) {
            html.append("</").append(tag).append('>');
        }
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                // Half of a surrogate pair, as left by a cut-off message, could not be written as UTF-8.
                default -> escaped.appendCodePoint(Character.getType(c) == Character.SURROGATE ? '?' : c);
            }
        });
        return escaped.toString();
    }
}
