package org.pinchoff.model;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.emf.ecore.xmi.FeatureNotFoundException;
import org.eclipse.emf.ecore.xmi.IllegalValueException;
import org.eclipse.emf.ecore.xmi.UnresolvedReferenceException;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.pinchoff.data.InputException;
import org.pinchoff.model.documents.Device;
import org.pinchoff.model.documents.DocumentsPackage;
import org.pinchoff.model.documents.FittedModel;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsPackage;
import org.pinchoff.model.tables.TablesPackage;
import org.xml.sax.SAXParseException;

/** Documents as XML text, with or without OSGi. Reading never opens another file or address. */
public final class DocumentXml {
    /** The version that is written, and the newest that is read. */
    public static final int FORMAT_VERSION = 1;

    private static final String VERSION_ATTRIBUTE = "formatVersion";

    private static final List<EPackage> PACKAGES =
            List.of(DocumentsPackage.eINSTANCE, ShellsPackage.eINSTANCE, TablesPackage.eINSTANCE);

    private DocumentXml() {}

    /** The class of the document that starts with these bytes, or nothing if they are not the start of one. */
    public static Optional<EClass> kindOf(byte[] start) {
        return XmlText.isXml(start) ? RootElement.tryRead(start).flatMap(DocumentXml::classOf) : Optional.empty();
    }

    /** Whether these bytes start as XML does. */
    public static boolean isXml(byte[] start) {
        return XmlText.isXml(start);
    }

    /** Reads a {@link Device}, {@link Shell} or {@link FittedModel}. The file only names the place in messages. */
    public static <T extends EObject> T read(Path file, byte[] content, Class<T> kind) {
        checkRoot(file, content, kind);
        XMLResource resource = newResource(file);
        try {
            resource.load(XmlText.source(content), Map.of(XMLResource.OPTION_DEFER_IDREF_RESOLUTION, true));
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(file, resource, e);
        }
        EObject root = resource.getContents().get(0);
        if (!EcoreUtil.ExternalCrossReferencer.find(root).isEmpty() || holdsProxy(root)) {
            throw new InputException(file, "It refers to a part of another file, which a document may not do.");
        }
        return kind.cast(root);
    }

    /** The text of a document, in UTF-8 and with the present format version. The document itself is not touched. */
    public static byte[] write(EObject document) {
        EObject copy = EcoreUtil.copy(document);
        copy.eSet(copy.eClass().getEStructuralFeature(VERSION_ATTRIBUTE), FORMAT_VERSION);
        XMLResource resource = newResource(Path.of(""));
        resource.getContents().add(copy);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            resource.save(bytes, Map.of(XMLResource.OPTION_ENCODING, "UTF-8", Resource.OPTION_LINE_DELIMITER, "\n"));
        } catch (IOException | RuntimeException e) {
            throw new InputException("The document cannot be written as XML: " + e.getMessage());
        }
        return bytes.toByteArray();
    }

    private static void checkRoot(Path file, byte[] content, Class<?> kind) {
        if (!XmlText.isXml(content)) {
            throw new InputException(
                    file, "It is " + (content.length == 0 ? "empty, " : "") + "not " + noun(kind) + ".");
        }
        RootElement root = RootElement.read(file, content);
        String version = root.attributes().getOrDefault(VERSION_ATTRIBUTE, "");
        boolean numbered = version.matches("[1-9]\\d{0,8}");
        if (root.namespace().startsWith("urn:pinchoff:") && numbered && Integer.parseInt(version) > FORMAT_VERSION) {
            throw new InputException(
                    file,
                    root.line(),
                    "It has format version " + version + ", and this Pinchoff reads up to version " + FORMAT_VERSION
                            + ". Open it with a newer Pinchoff.");
        }
        Class<?> found = classOf(root).<Class<?>>map(EClass::getInstanceClass).orElse(Object.class);
        if (found != kind) {
            throw new InputException(file, "It is " + noun(found) + ", not " + noun(kind) + ".");
        }
        if (!numbered) {
            throw new InputException(
                    file,
                    root.line(),
                    "Its formatVersion is missing or is no version. Write formatVersion=\"" + FORMAT_VERSION + "\".");
        }
    }

    private static String noun(Class<?> kind) {
        return Map.<Class<?>, String>of(
                        Device.class, "a device (.device)",
                        Shell.class, "a shell (.shell)",
                        FittedModel.class, "a fitted model (.rfmodel)")
                .getOrDefault(kind, "some other XML file");
    }

    private static Optional<EClass> classOf(RootElement root) {
        return PACKAGES.stream()
                .filter(known -> known.getNsURI().equals(root.namespace()))
                .map(known -> known.getEClassifier(root.name()))
                .filter(EClass.class::isInstance)
                .map(EClass.class::cast)
                .findFirst();
    }

    private static boolean holdsProxy(EObject root) {
        for (Iterator<EObject> parts = EcoreUtil.getAllContents(root, false); parts.hasNext(); ) {
            if (parts.next().eIsProxy()) {
                return true;
            }
        }
        return root.eIsProxy();
    }

    private static InputException damaged(Path file, Resource resource, Exception failure) {
        Object first = resource.getErrors().isEmpty()
                ? failure.getCause()
                : resource.getErrors().get(0);
        int line = first instanceof Resource.Diagnostic diagnostic ? diagnostic.getLine() : 0;
        if (first instanceof XMIException wrapper && wrapper.getCause() instanceof SAXParseException) {
            first = wrapper.getCause();
        }
        String cause;
        if (first instanceof SAXParseException syntax) {
            return RootElement.notWellFormed(file, syntax);
        } else if (first instanceof FeatureNotFoundException unknown) {
            cause = "\"" + unknown.getName() + "\" has no meaning here.";
        } else if (first instanceof IllegalValueException wrong) {
            cause = "\"" + wrong.getValue() + "\" is no value for "
                    + wrong.getFeature().getName() + ".";
        } else if (first instanceof UnresolvedReferenceException missing) {
            cause = "It refers to " + missing.getReference() + ", which the file does not hold.";
        } else {
            String message = first instanceof Exception other ? other.getMessage() : failure.getMessage();
            cause = String.valueOf(message).replaceFirst(" \\(document, .*\\)$", "");
        }
        return new InputException(file, Math.max(line, 0), cause + " Mend the file, or restore a copy.");
    }

    private static XMLResource newResource(Path file) {
        ResourceSet resources = new ResourceSetImpl();
        // With no handler, a reference to another file or an address cannot be followed.
        resources.getURIConverter().getURIHandlers().clear();
        XMLResource resource = new GuardedResource(file, PACKAGES);
        resources.getResources().add(resource);
        return resource;
    }
}
