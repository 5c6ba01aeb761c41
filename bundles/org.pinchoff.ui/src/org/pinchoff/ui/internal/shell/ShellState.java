package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.emf.common.notify.Notification;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EContentAdapter;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.Preview;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.ShellsPackage;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.ElementValue;
import org.pinchoff.shell.ShellEdits;
import org.pinchoff.shell.Shells;
import org.pinchoff.ui.internal.editor.History;
import org.pinchoff.workflow.Previews;

/** The shell that is open, and what its pages share: the size, the measurement and the part that are chosen. */
final class ShellState {
    private final Shell shell;
    private final History history;
    private final Supplier<Path> file;
    private final List<Runnable> listeners = new ArrayList<>();
    private Optional<Size> size;
    private @Nullable List<Size> listed;
    private @Nullable Preview preview;
    private @Nullable Layer layer;
    private @Nullable Element element;

    ShellState(Shell shell, History history, Supplier<Path> file) {
        this.shell = shell;
        this.history = history;
        this.file = file;
        size = preview().flatMap(Previews::size);
        shell.eAdapters().add(new EContentAdapter() {
            @Override
            public void notifyChanged(Notification change) {
                super.notifyChanged(change);
                if (!ShellsPackage.Literals.SIZED_VALUE__VALUE.equals(change.getFeature())) {
                    listed = null;
                }
            }
        });
    }

    /** The sizes that the shell lists. Every label asks for them at every step of a drag, so they are kept. */
    List<Size> sizes() {
        if (listed == null) {
            listed = Shells.sizes(shell);
        }
        return listed;
    }

    Shell shell() {
        return shell;
    }

    History history() {
        return history;
    }

    Path file() {
        return file.get();
    }

    /** Runs the listener now, and after each edit and each choice. The widget must live as long as this state. */
    void onChange(Widget owner, Runnable listener) {
        listeners.add(listener);
        history.onChange(owner, listener);
    }

    /** The size whose values are on show; nothing if the shell lists none. */
    Optional<Size> size() {
        List<Size> sizes = sizes();
        return sizes.isEmpty() ? Optional.empty() : size.or(() -> Optional.of(sizes.get(0)));
    }

    /** A measurement of another size gives way to one of this size, if there is one. */
    void choose(Size chosen) {
        size = Optional.of(chosen);
        if (preview().flatMap(Previews::size).filter(own -> !own.equals(chosen)).isPresent()) {
            shell.getPreviews().stream()
                    .filter(other -> Previews.size(other).equals(size))
                    .findFirst()
                    .ifPresent(other -> preview = other);
        }
        chosen();
    }

    Optional<Preview> preview() {
        return Optional.ofNullable(preview)
                .filter(shell.getPreviews()::contains)
                .or(() -> shell.getPreviews().stream().findFirst());
    }

    /** The shell is shown at the measurement's size, if that is known. */
    void choose(Preview chosen) {
        preview = chosen;
        size = Previews.size(chosen).or(() -> size);
        chosen();
    }

    /** Nothing only if the shell is empty. */
    Optional<Layer> layer() {
        return Optional.ofNullable(layer)
                .filter(shell.getLayers()::contains)
                .or(() -> shell.getLayers().stream().reduce((outer, inner) -> inner));
    }

    Optional<Element> element() {
        return Optional.ofNullable(element)
                .filter(chosen -> layer().filter(own -> own.getElements().contains(chosen))
                        .isPresent());
    }

    /** Selects the element or the layer that a part of the shell belongs to. */
    void select(EObject part) {
        element = null;
        for (EObject owner = part; owner != null; owner = owner.eContainer()) {
            if (owner instanceof Element found) {
                element = found;
            } else if (owner instanceof Layer found) {
                layer = found;
            }
        }
        chosen();
    }

    /** The value at the chosen size; NaN if the element has none. */
    double value(Element of) {
        return valueAt(of, size()).map(ElementValue::value).orElse(Double.NaN);
    }

    /** The value at the chosen size, with its unit. */
    String text(Element of, int digits) {
        double value = value(of);
        return Double.isNaN(value) ? "?" : Quantities.format(value, unit(of), digits);
    }

    void set(Element of, double value) {
        history.edit("Change " + of.getName(), () -> ShellEdits.set(of, size(), value));
    }

    void toggleLock(Element of) {
        history.edit((of.isLocked() ? "Unlock " : "Lock ") + of.getName(), () -> of.setLocked(!of.isLocked()));
    }

    /** Nothing for an element that is broken, of which the Problems view tells. */
    static Optional<ElementValue> valueAt(Element of, Optional<Size> size) {
        try {
            return Optional.of(Shells.value(of, size));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    static String unit(Element of) {
        return ElementKind.of(of).map(ElementKind::unit).orElse("");
    }

    /** Such as "2  Series T", by which layers of one kind are told apart. */
    String title(Layer of) {
        return (shell.getLayers().indexOf(of) + 1) + "  " + capitalised(Shells.label(of), of.getName() == null);
    }

    static String capitalised(String words) {
        return capitalised(words, true);
    }

    private static String capitalised(String words, boolean wanted) {
        return wanted && !words.isEmpty() ? Character.toUpperCase(words.charAt(0)) + words.substring(1) : words;
    }

    private void chosen() {
        List.copyOf(listeners).forEach(Runnable::run);
    }
}
