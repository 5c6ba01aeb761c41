package org.pinchoff.model;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.pinchoff.data.Encodings;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The characters of a document, however an editor saved it, and a parser that reads nothing but those. */
final class XmlText {
    private static final int HEAD = 4096;
    private static final Pattern DECLARATION = Pattern.compile("(?i)<\\?xml\\s[^<>]*\\?>");
    private static final Pattern ENCODING = Pattern.compile("(?i)<\\?xml\\s[^<>]*encoding\\s*=\\s*[\"']([a-z][-\\w]*)");

    private XmlText() {}

    /** Whether the first character after a byte-order mark and blanks opens a tag. */
    static boolean isXml(byte[] content) {
        for (byte value : content) {
            if (value > ' ') {
                return value == '<';
            }
        }
        return false;
    }

    /** The text with its declaration blanked, since an editor that changes the encoding leaves that as it was. */
    static InputSource source(byte[] content) throws IOException {
        PushbackReader text = new PushbackReader(
                charset(content)
                        .<Reader>map(known -> new InputStreamReader(new ByteArrayInputStream(content), known))
                        .orElseGet(() -> new StringReader(byLine(content))),
                HEAD);
        char[] head = new char[HEAD];
        String start = new String(head, 0, Math.max(0, text.read(head))).replaceFirst("^\\x{FEFF}+", "");
        text.unread(DECLARATION
                .matcher(start)
                .replaceFirst(found -> found.group().replaceAll("\\S", " "))
                .toCharArray());
        return new InputSource(text);
    }

    /** It refuses a DOCTYPE, and with that every entity, and words its messages in English. */
    static SAXParser parser(boolean namespaces) throws ParserConfigurationException, SAXException {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setNamespaceAware(namespaces);
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        SAXParser parser = factory.newSAXParser();
        parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
        return parser;
    }

    private static Optional<Charset> charset(byte[] content) {
        Matcher declared =
                ENCODING.matcher(new String(content, 0, Math.min(HEAD, content.length), StandardCharsets.ISO_8859_1));
        return Encodings.wide(content)
                .or(() -> Optional.of(StandardCharsets.UTF_8).filter(utf8 -> Encodings.isUtf8(content)))
                .or(() -> declared.results()
                        .map(found -> found.group(1))
                        .filter(name -> !name.matches("(?i)utf.*|.*ascii") && Charset.isSupported(name))
                        .findFirst()
                        .map(Charset::forName));
    }

    private static String byLine(byte[] content) {
        StringBuilder text = new StringBuilder();
        int start = 0;
        for (int end = 1; end <= content.length; end++) {
            if (end == content.length || content[end - 1] == '\n') {
                text.append(Encodings.decode(Arrays.copyOfRange(content, start, end)));
                start = end;
            }
        }
        return text.toString();
    }
}
