package org.pinchoff.shell;

import java.util.List;
import java.util.Optional;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.SizedValue;

/** Changes to a shell's values that keep its sizes and rules in order. */
public final class ShellEdits {
    private ShellEdits() {}

    /** Changes the value that holds at the size. Where a rule gave it, the size is listed from now on. */
    public static void set(Element element, Optional<Size> size, double value) {
        ElementKind.of(element).flatMap(kind -> kind.objection(value)).ifPresent(objection -> {
            throw new InputException(objection);
        });
        entry(element, size)
                .or(() -> element.getValues().size() == 1 ? entry(element, Optional.empty()) : Optional.empty())
                .ifPresentOrElse(
                        sized -> sized.setValue(value),
                        () -> element.getValues().add(Shells.sizedValue(size, value)));
    }

    /** Changes the value of this size and no other: a value for any size is first listed for each of the shell's. */
    public static void setAtOnly(Shell shell, Element element, Size size, double value) {
        if (entry(element, Optional.empty()).isPresent()) {
            list(element, Shells.sizes(shell));
        }
        set(element, Optional.of(size), value);
    }

    /** Makes the value of one size hold at any. */
    public static void useForAnySize(Element element, Optional<Size> size) {
        double value = Shells.value(element, size).value();
        element.getValues().clear();
        element.getValues().add(Shells.sizedValue(Optional.empty(), value));
    }

    /** Lists a size with the values that the rules give it. The first size of a shell takes the values that it has. */
    public static void addSize(Shell shell, Size size) {
        List<Size> sizes = Shells.sizes(shell);
        if (sizes.contains(size)) {
            throw new InputException("The shell lists " + size + " already.");
        }
        for (Element element : Shells.elements(shell).toList()) {
            if (sizes.isEmpty()) {
                list(element, List.of(size));
            } else if (entry(element, Optional.empty()).isEmpty()) {
                set(
                        element,
                        Optional.of(size),
                        Shells.value(element, Optional.of(size)).value());
            }
        }
    }

    /** An element that lists no other size keeps its value, for any size. */
    public static void removeSize(Shell shell, Size size) {
        Shells.elements(shell)
                .forEach(element -> entry(element, Optional.of(size)).ifPresent(sized -> {
                    if (element.getValues().size() == 1) {
                        useForAnySize(element, Optional.of(size));
                    } else {
                        element.getValues().remove(sized);
                    }
                }));
    }

    private static void list(Element element, List<Size> sizes) {
        List<SizedValue> values = sizes.stream()
                .map(Optional::of)
                .map(size -> Shells.sizedValue(size, Shells.value(element, size).value()))
                .toList();
        element.getValues().clear();
        element.getValues().addAll(values);
    }

    private static Optional<SizedValue> entry(Element element, Optional<Size> size) {
        return element.getValues().stream()
                .filter(sized -> size.isPresent()
                        ? Shells.readableSize(sized).equals(size)
                        : sized.getSize() == null || sized.getSize().isBlank())
                .findFirst();
    }
}
