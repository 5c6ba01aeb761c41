package org.pinchoff.model;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EDataType;
import org.eclipse.emf.ecore.EEnum;
import org.eclipse.emf.ecore.EEnumLiteral;
import org.eclipse.emf.ecore.EFactory;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLHelper;
import org.eclipse.emf.ecore.xmi.XMLLoad;
import org.eclipse.emf.ecore.xmi.impl.SAXXMIHandler;
import org.eclipse.emf.ecore.xmi.impl.XMIHelperImpl;
import org.eclipse.emf.ecore.xmi.impl.XMILoadImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.pinchoff.data.InputException;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An EMF resource that loads only the product's own classes, within limits, and stops at the first fault. */
final class GuardedResource extends XMIResourceImpl {
    private static final int MOST_DEPTH = 32;
    private static final int MOST_ELEMENTS = 2_000_000;
    private static final int MOST_OF_A_KIND = 50_000;
    /** The lists that may be longer, and those whose work grows faster than their length. */
    private static final Map<String, Integer> OTHER_LIMITS =
            Map.of("graph", MOST_ELEMENTS, "layers", 100, "parts", 1000, "values", 1000, "nodes", 1000);

    private final Path file;
    private final List<EPackage> packages;

    /** The file only names the place in messages. */
    GuardedResource(Path file, List<EPackage> packages) {
        super(URI.createURI("document"));
        this.file = file;
        this.packages = packages;
    }

    @Override
    protected XMLHelper createXMLHelper() {
        return new XMIHelperImpl(this) {
            @Override
            protected Object createFromString(EFactory factory, EDataType type, String text) {
                if (type.equals(EcorePackage.Literals.EDOUBLE)) {
                    return StoredTables.number(text);
                }
                List<EEnumLiteral> words = type instanceof EEnum choice ? choice.getELiterals() : List.of();
                return super.createFromString(
                        factory,
                        type,
                        words.stream()
                                .map(EEnumLiteral::getLiteral)
                                .filter(text::equalsIgnoreCase)
                                .findFirst()
                                .orElse(text));
            }
        };
    }

    @Override
    protected XMLLoad createXMLLoad() {
        return new XMILoadImpl(createXMLHelper()) {
            @Override
            protected SAXParser makeParser() throws ParserConfigurationException, SAXException {
                return XmlText.parser(false);
            }

            @Override
            protected DefaultHandler makeDefaultHandler() {
                return new Handler(helper, options);
            }
        };
    }

    private final class Handler extends SAXXMIHandler {
        /** For each open element, how many children of each name it has. */
        private final Deque<Map<String, Integer>> open = new ArrayDeque<>();

        private int total;

        Handler(XMLHelper helper, Map<?, ?> options) {
            super(GuardedResource.this, helper, options);
        }

        @Override
        public void startElement(String namespace, String local, String name, Attributes given) throws SAXException {
            int count = open.isEmpty() ? 1 : open.getFirst().merge(name, 1, Integer::sum);
            limit(count, OTHER_LIMITS.getOrDefault(name, MOST_OF_A_KIND), "<" + name + "> in one list");
            limit(++total, MOST_ELEMENTS, "elements");
            open.push(new HashMap<>());
            limit(open.size(), MOST_DEPTH, "elements inside each other");
            super.startElement(namespace, local, name, given);
        }

        @Override
        public void endElement(String namespace, String local, String name) {
            open.pop();
            super.endElement(namespace, local, name);
        }

        /** EMF would fetch an unknown namespace or its schema location, or load a class of that name. */
        @Override
        protected EPackage getPackageForURI(String namespace) {
            return packages.stream()
                    .filter(known -> known.getNsURI().equals(namespace))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            file,
                            getLineNumber(),
                            "It uses a type from outside Pinchoff's namespaces. Mend the file, or restore a copy."));
        }

        /** EMF would go on, and keep an exception for every further fault. */
        @Override
        public void error(XMIException fault) {
            super.error(fault);
            throw new IllegalStateException(fault);
        }

        private void limit(int count, int most, String things) {
            if (count > most) {
                throw new InputException(
                        file, getLineNumber(), "It has more than the limit of " + most + " " + things + ".");
            }
        }
    }
}
