package org.pinchoff.shell;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.ShellsFactory;
import org.pinchoff.model.shells.ShellsPackage;

/** The kinds of layer that a shell is stacked from. */
public enum LayerKind {
    SHUNT_PI("shunt Π", ShellsPackage.Literals.SHUNT_PI),
    SERIES_TEE("series T", ShellsPackage.Literals.SERIES_TEE),
    LINE("line", ShellsPackage.Literals.TRANSMISSION_LINE),
    TWO_PORT("measured 2-port", ShellsPackage.Literals.MEASURED_TWO_PORT),
    FOUR_PORT("measured 4-port", ShellsPackage.Literals.MEASURED_FOUR_PORT),
    MEASURED_SHUNT("measured shunt", ShellsPackage.Literals.MEASURED_SHUNT),
    MEASURED_SERIES("measured series", ShellsPackage.Literals.MEASURED_SERIES),
    SUBCIRCUIT("subcircuit", ShellsPackage.Literals.SUBCIRCUIT);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The generated package is frozen.
    private final EClass type;

    LayerKind(String label, EClass type) {
        this.label = label;
        this.type = type;
    }

    public static LayerKind of(Layer layer) {
        return Arrays.stream(values())
                .filter(kind -> kind.type.equals(layer.eClass()))
                .findFirst()
                .orElseThrow();
    }

    /** For a menu or a sentence, such as "shunt Π". */
    public String label() {
        return label;
    }

    /** Empty for a kind that is made from a file. */
    public List<ElementKind> elements() {
        return switch (this) {
            case SHUNT_PI -> List.copyOf(EnumSet.range(ElementKind.CGSP, ElementKind.CDSP));
            case SERIES_TEE -> List.copyOf(EnumSet.range(ElementKind.LG, ElementKind.RS));
            case LINE -> List.copyOf(EnumSet.range(ElementKind.LINE_IMPEDANCE, ElementKind.LINE_LOSS));
            default -> List.of();
        };
    }

    /** A layer whose elements have their default values at any size. A kind that is made from a file has no data yet. */
    public Layer create() {
        Layer layer = (Layer) ShellsFactory.eINSTANCE.create(type);
        for (ElementKind kind : elements()) {
            Element element = ShellsFactory.eINSTANCE.createElement();
            element.setName(kind.symbol());
            element.getValues().add(Shells.sizedValue(Optional.empty(), kind.defaultValue()));
            layer.getElements().add(element);
        }
        return layer;
    }
}
