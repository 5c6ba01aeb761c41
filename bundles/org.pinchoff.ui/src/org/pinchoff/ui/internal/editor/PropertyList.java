package org.pinchoff.ui.internal.editor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.ui.views.properties.IPropertyDescriptor;
import org.eclipse.ui.views.properties.IPropertySource;
import org.eclipse.ui.views.properties.PropertyDescriptor;
import org.eclipse.ui.views.properties.TextPropertyDescriptor;

/** Named values for the Properties view, in the order in which they are added. */
public final class PropertyList implements IPropertySource {
    private final Map<String, Supplier<String>> readers = new LinkedHashMap<>();
    private final Map<String, Consumer<String>> writers = new HashMap<>();

    /** The attributes of a part of a document. Texts can be edited, and the edits undone. */
    public static PropertyList of(EObject part, History history) {
        PropertyList list = new PropertyList();
        for (EAttribute attribute : part.eClass().getEAllAttributes()) {
            String name = words(attribute.getName());
            list.readers.put(name, () -> Objects.toString(part.eGet(attribute), ""));
            // Other parts refer to this one by its key, which its editor keeps unique.
            boolean isKey = part.eContainmentFeature() != null
                    && part.eContainmentFeature().getEKeys().contains(attribute);
            if (!isKey && !attribute.isMany() && attribute.getEType().getInstanceClass() == String.class) {
                list.writers.put(
                        name,
                        text -> history.edit(
                                "Change " + name, () -> part.eSet(attribute, text.isBlank() ? null : text)));
            }
        }
        return list;
    }

    /** {@code unitWidth} as {@code Unit width}. */
    static String words(String name) {
        String spaced = name.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
        return Character.toUpperCase(spaced.charAt(0)) + spaced.substring(1);
    }

    /** Adds a value that cannot be edited. */
    public PropertyList with(String name, Object value) {
        readers.put(name, value::toString);
        return this;
    }

    @Override
    public IPropertyDescriptor[] getPropertyDescriptors() {
        return readers.keySet().stream()
                .map(name -> writers.containsKey(name)
                        ? new TextPropertyDescriptor(name, name)
                        : new PropertyDescriptor(name, name))
                .toArray(IPropertyDescriptor[]::new);
    }

    @Override
    public Object getPropertyValue(Object name) {
        return readers.getOrDefault(name.toString(), () -> "").get();
    }

    @Override
    public void setPropertyValue(Object name, Object value) {
        writers.getOrDefault(name.toString(), text -> {}).accept(value.toString());
    }

    @Override
    public Object getEditableValue() {
        return "";
    }

    @Override
    public boolean isPropertySet(Object name) {
        return false;
    }

    @Override
    public void resetPropertyValue(Object name) {}
}
