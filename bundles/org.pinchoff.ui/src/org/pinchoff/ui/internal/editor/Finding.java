package org.pinchoff.ui.internal.editor;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;

/**
 * A line for the Problems view.
 *
 * @param isError whether the document cannot be used as it is; otherwise it is a warning
 * @param message whole sentences
 * @param part of the document that was checked
 * @param feature the part's field, if the problem lies in one
 */
public record Finding(
        boolean isError,
        String message,
        EObject part,
        @Nullable EStructuralFeature feature) {}
