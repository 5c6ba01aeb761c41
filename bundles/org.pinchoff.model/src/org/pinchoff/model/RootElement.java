package org.pinchoff.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** The first tag of an XML file, read before the rest.  */
record RootElement(String namespace, String name, Map<String, String> attributes, int line) {

    static Optional<RootElement> tryRead(byte[] content) {
        try {
            return Optional.of(read(Path.of(""), content));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    static RootElement read(Path file, byte[] content) {
        Finder finder = new Finder();
        try {
            XmlText.parser(true).parse(XmlText.source(content), finder);
        } catch (SAXParseException e) {
            throw notWellFormed(file, e);
        } catch (SAXException | IOException e) {
            if (finder.found != null) {
                return finder.found;
            }
            throw new InputException(file, "It cannot be read as XML: " + e.getMessage());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        throw new InputException(file, "It holds no XML element.");
    }

    static InputException notWellFormed(Path file, SAXParseException cause) {
        String detail = String.valueOf(cause.getMessage());
        return new InputException(
                file,
                Math.max(cause.getLineNumber(), 0),
                detail.contains("disallow-doctype-decl")
                        ? "A document may not have a DOCTYPE. Remove it."
                        : "The XML is cut short or damaged: " + detail + " Mend the file, or restore a copy.");
    }

    private static final class Finder extends DefaultHandler {
        private @Nullable Locator locator;
        private @Nullable RootElement found;

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String namespace, String name, String qualified, Attributes attributes)
                throws SAXException {
            Map<String, String> values = new HashMap<>();
            for (int i = 0; i < attributes.getLength(); i++) {
                values.put(attributes.getQName(i), attributes.getValue(i));
            }
            found = new RootElement(namespace, name, values, locator == null ? 0 : locator.getLineNumber());
            throw new SAXException("The rest is not needed.");
        }
    }
}
