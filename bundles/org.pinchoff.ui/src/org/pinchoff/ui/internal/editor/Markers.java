package org.pinchoff.ui.internal.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.pinchoff.data.InputException;

/** Turns {@link Finding}s into the Problems view's markers, and a marker back into its place in the document. */
final class Markers {
    private static final String TYPE = "org.pinchoff.ui.problem";
    private static final String PART = "part";
    private static final String FEATURE = "feature";

    private Markers() {}

    /** Replaces a file's markers. Call it in a job. */
    static void replace(IFile file, EObject document, List<Finding> findings) {
        List<EObject> parts = parts(document);
        set(
                file,
                findings.stream()
                        .map(finding -> attributes(finding, parts.indexOf(finding.part())))
                        .toList());
    }

    static void clear(IFile file) {
        set(file, List.of());
    }

    static void unreadable(IFile file, InputException cause) {
        set(
                file,
                List.of(Map.of(
                        IMarker.SEVERITY,
                        IMarker.SEVERITY_ERROR,
                        IMarker.MESSAGE,
                        cause.problem(),
                        IMarker.LOCATION,
                        cause.line() > 0 ? "Line " + cause.line() : "File")));
    }

    /** Markers that say the same stay, so that the Problems view keeps its selection. */
    private static void set(IFile file, List<Map<String, Object>> wanted) {
        ICoreRunnable change = monitor -> {
            if (file.exists()) {
                List<Map<String, Object>> missing = new ArrayList<>(wanted);
                for (IMarker marker : file.findMarkers(TYPE, false, IResource.DEPTH_ZERO)) {
                    if (!missing.remove(marker.getAttributes())) {
                        marker.delete();
                    }
                }
                for (Map<String, Object> attributes : missing) {
                    file.createMarker(TYPE, attributes);
                }
            }
        };
        try {
            file.getWorkspace().run(change, null, IWorkspace.AVOID_UPDATE, null);
        } catch (CoreException e) {
            ILog.of(Markers.class).warn("Cannot mark the problems of " + file, e);
        }
    }

    /** Calls back with the marker's part and its feature, or null for none. */
    static void locate(IMarker marker, EObject document, BiConsumer<EObject, EStructuralFeature> place) {
        List<EObject> parts = parts(document);
        int index = marker.getAttribute(PART, -1);
        if (index >= 0 && index < parts.size()) {
            EObject part = parts.get(index);
            place.accept(part, part.eClass().getEStructuralFeature(marker.getAttribute(FEATURE, "")));
        }
    }

    private static Map<String, Object> attributes(Finding finding, int index) {
        EObject part = finding.part();
        EStructuralFeature name = part.eClass().getEStructuralFeature("name");
        String kind = PropertyList.words(part.eClass().getName());
        return Map.of(
                IMarker.SEVERITY,
                finding.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING,
                IMarker.MESSAGE,
                finding.message(),
                IMarker.LOCATION,
                name != null && part.eIsSet(name) ? kind + " " + part.eGet(name) : kind,
                PART,
                index,
                FEATURE,
                finding.feature() == null ? "" : finding.feature().getName());
    }

    private static List<EObject> parts(EObject document) {
        List<EObject> parts = new ArrayList<>(List.of(document));
        document.eAllContents().forEachRemaining(parts::add);
        return parts;
    }
}
