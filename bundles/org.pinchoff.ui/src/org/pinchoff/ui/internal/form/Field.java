package org.pinchoff.ui.internal.form;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.fieldassist.ControlDecoration;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.ISharedImages;
import org.pinchoff.data.InputException;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Widgets;

/**
 * A labelled text or list that shows a value and changes it. It takes two cells of a grid. Typed text counts on Enter
 * or when the focus leaves, and Escape takes it back. A writer refuses a value with an {@link InputException}, whose
 * message then shows at the field.
 */
public final class Field {
    private final Label label;
    private final Control control;
    private final Supplier<String> reader;
    private final Consumer<String> writer;
    private final ControlDecoration refusal;
    private Consumer<Field> typing = field -> {};
    private boolean typed;
    private boolean refused;
    private boolean refreshing;

    private Field(Label label, Control control, Supplier<String> reader, Consumer<String> writer) {
        this.label = label;
        this.control = control;
        this.reader = reader;
        this.writer = writer;
        control.setData(this);
        label.setLayoutData(new GridData());
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(70, SWT.DEFAULT)
                .applyTo(control);
        refusal = new ControlDecoration(control, SWT.LEFT | SWT.TOP);
        refusal.setImage(Icons.shared(ISharedImages.IMG_DEC_FIELD_ERROR));
        control.addListener(SWT.Modify, event -> {
            if (!refreshing) {
                typed = true;
                typing.accept(this);
            }
        });
        for (int type : new int[] {SWT.Selection, SWT.DefaultSelection, SWT.FocusOut}) {
            control.addListener(type, event -> commit());
        }
        control.addListener(SWT.Traverse, event -> {
            if (event.detail == SWT.TRAVERSE_ESCAPE && typed) {
                event.doit = false;
                refresh();
                typing.accept(this);
            }
        });
        // The wheel scrolls the page; over a list it would change the value unasked.
        control.addListener(SWT.MouseVerticalWheel, event -> event.doit = !(control instanceof Combo));
        refresh();
    }

    /** The reader may give null for an empty value. */
    public static Field text(Composite parent, String label, Supplier<String> reader, Consumer<String> writer) {
        return new Field(Widgets.label(parent, label), new Text(parent, SWT.BORDER), reader, writer);
    }

    /** A text with a Browse button in its cell. What the browser gives counts as typed and committed. */
    public static Field browsing(
            Composite parent,
            String label,
            Supplier<String> reader,
            Consumer<String> writer,
            Supplier<Optional<String>> browser) {
        Label name = Widgets.label(parent, label);
        Composite cell = Widgets.grid(parent, 2);
        Text text = new Text(cell, SWT.BORDER);
        Field field = new Field(name, text, reader, writer);
        Widgets.button(
                cell,
                "Browse…",
                () -> browser.get().ifPresent(chosen -> {
                    text.setText(chosen);
                    field.commit();
                }));
        return field;
    }

    /** A list. A present value that is not among the choices is shown all the same. */
    public static Field choice(
            Composite parent, String label, List<String> choices, Supplier<String> reader, Consumer<String> writer) {
        return new Field(Widgets.label(parent, label), combo(parent, SWT.READ_ONLY, choices), reader, writer);
    }

    /** A text with a list of suggestions. */
    public static Field suggesting(
            Composite parent, String label, List<String> choices, Supplier<String> reader, Consumer<String> writer) {
        return new Field(Widgets.label(parent, label), combo(parent, SWT.DROP_DOWN, choices), reader, writer);
    }

    public Field help(String sentences) {
        label.setToolTipText(Widgets.literal(sentences));
        control.setToolTipText(Widgets.literal(sentences));
        return this;
    }

    /** Grey words in an empty text. */
    public Field hint(String words) {
        if (control instanceof Text text) {
            text.setMessage(words);
        }
        return this;
    }

    /** Hears of each key that leaves text not yet committed, or takes it back. */
    public Field onTyping(Consumer<Field> listener) {
        typing = listener;
        return this;
    }

    /** Makes each key count at once, as a wizard needs. */
    public Field eager() {
        return onTyping(field -> write());
    }

    public Control control() {
        return control;
    }

    public String label() {
        return label.getText();
    }

    public void dispose() {
        cell().dispose();
        label.dispose();
    }

    /** Runs something, and gives its message if it refuses the user's input. */
    public static Optional<String> objection(Runnable attempt) {
        try {
            attempt.run();
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e.getMessage());
        }
    }

    /** Why a field in the control has refused its text. Work must not start on the value that it still holds. */
    public static Optional<String> refusalIn(Control root) {
        if (root.getData() instanceof Field field && field.refused) {
            return Optional.of(field.label() + ": " + field.refusal.getDescriptionText());
        }
        return root instanceof Composite box
                ? Arrays.stream(box.getChildren())
                        .flatMap(child -> refusalIn(child).stream())
                        .findFirst()
                : Optional.empty();
    }

    /** Whether there is typed text that has not been committed. */
    public boolean isTyped() {
        return typed && !control.isDisposed();
    }

    /** Hands typed text to the writer. */
    public void commit() {
        if (isTyped() && write() && !control.isDisposed()) {
            refresh();
            typing.accept(this);
        }
    }

    /** Shows the reader's value. */
    public void refresh() {
        String value = Objects.requireNonNullElse(reader.get(), "");
        refreshing = true;
        if (control instanceof Combo combo && !value.equals(text())) {
            if (combo.indexOf(value) < 0 && (combo.getStyle() & SWT.READ_ONLY) != 0) {
                combo.add(value);
            }
            combo.setText(value);
        } else if (control instanceof Text text && !value.equals(text())) {
            text.setText(value);
        }
        refreshing = false;
        typed = false;
        refused = false;
        refusal.hide();
    }

    /** What stands beside the label: the control, or the box that it shares with a button. */
    private Control cell() {
        return control.getParent().equals(label.getParent()) ? control : control.getParent();
    }

    private boolean write() {
        String value = text().strip();
        try {
            typed = false;
            refused = false;
            refusal.hide();
            if (!value.equals(Objects.requireNonNullElse(reader.get(), ""))) {
                writer.accept(value);
            }
            return true;
        } catch (InputException e) {
            typed = true;
            refused = true;
            refusal.setDescriptionText(e.getMessage());
            refusal.show();
            refusal.showHoverText(e.getMessage());
            return false;
        }
    }

    private String text() {
        return control instanceof Combo combo ? combo.getText() : ((Text) control).getText();
    }

    private static Combo combo(Composite parent, int style, List<String> choices) {
        Combo combo = new Combo(parent, style);
        combo.setItems(choices.toArray(String[]::new));
        return combo;
    }
}
