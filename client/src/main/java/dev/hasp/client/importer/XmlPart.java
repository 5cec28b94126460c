package dev.hasp.client.importer;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of an XML export. */
record XmlPart(Element element) {
    private static final int MAX_DEPTH = 100;

    /** A DOCTYPE is refused, so no entity can read a file, call a host or expand. */
    static XmlPart parse(String text) {
        String document = text.stripLeading();
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The default one prints parts of the file.
            builder.setErrorHandler(new DefaultHandler());
            return new XmlPart(
                    builder.parse(new InputSource(new StringReader(document))).getDocumentElement());
        } catch (SAXException | IOException e) {
            if (document.contains("<!DOCTYPE")) {
                throw new ImportException("it has a DOCTYPE, as a web page does and no KeePass export");
            }
            long blankLines = (text.substring(0, text.length() - document.length()) + ".")
                            .lines()
                            .count()
                    - 1;
            throw new ImportException(
                    blankLines + (e instanceof SAXParseException place ? Math.max(1, place.getLineNumber()) : 1),
                    "the XML is damaged, cut short or nested more than " + MAX_DEPTH + " deep");
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("The JDK's XML parser lacks a safeguard", e);
        }
    }

    String name() {
        return element.getTagName();
    }

    /** The elements that these names lead to, each a child of the one before. */
    List<XmlPart> all(String... path) {
        List<XmlPart> found = List.of(this);
        for (String name : path) {
            found = found.stream()
                    .flatMap(parent -> parent.children(name).stream())
                    .toList();
        }
        return found;
    }

    /** The text of the first of {@link #all}, or empty. */
    String text(String... path) {
        return all(path).stream()
                .findFirst()
                .map(part -> part.element.getTextContent())
                .orElse("");
    }

    String attribute(String name) {
        return element.getAttribute(name);
    }

    boolean isMarked(String attribute) {
        return attribute(attribute).equalsIgnoreCase("true");
    }

    private List<XmlPart> children(String name) {
        List<XmlPart> children = new ArrayList<>();
        for (Node node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
            if (node instanceof Element child && child.getTagName().equals(name)) {
                children.add(new XmlPart(child));
            }
        }
        return children;
    }
}
