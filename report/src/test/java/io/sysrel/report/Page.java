package io.sysrel.report;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Markup as the JDK's XML parser reads it, which refuses any that is not well formed. */
record Page(Document document) {
    static Page of(String markup) {
        try {
            return new Page(DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(markup))));
        } catch (IOException | ParserConfigurationException | SAXException e) {
            throw new AssertionError("not well formed: " + markup, e);
        }
    }

    /** That of a whole report's body. */
    static Page ofReport(String html) {
        return of(html.substring(html.indexOf("<body>"), html.lastIndexOf("</html>")));
    }

    List<Node> nodes(String xpath) {
        try {
            NodeList found =
                    (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, document, XPathConstants.NODESET);
            return IntStream.range(0, found.getLength()).mapToObj(found::item).toList();
        } catch (XPathExpressionException e) {
            throw new IllegalArgumentException(xpath, e);
        }
    }

    /** With plain spaces for those that do not break. */
    List<String> texts(String xpath) {
        return nodes(xpath).stream()
                .map(node -> node.getTextContent().replace('\u00a0', ' '))
                .toList();
    }

    /** The cells of the row with this name, in the table with this description. */
    List<String> row(String table, String name) {
        return texts("//div[@aria-label='" + table + "']//tr[th='" + name + "']/td");
    }
}
