package org.pinchoff.ui.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Widget;
import org.eclipse.ui.PlatformUI;

/** Makes plain widgets with the product's spacing and fonts. */
public final class Widgets {
    /** GTK complains of a scroll bar with fewer pixels. */
    private static final int LEAST_BAR = 50;

    private Widgets() {}

    /** Runs on the UI thread, unless the widget is gone by then. Any thread may call it. */
    public static void later(Display display, Widget owner, Runnable action) {
        try {
            display.asyncExec(() -> {
                if (!owner.isDisposed()) {
                    action.run();
                }
            });
        } catch (SWTException e) {
            if (e.code != SWT.ERROR_DEVICE_DISPOSED) {
                throw e;
            }
        }
    }

    /** The shell of the workbench's window. */
    public static Shell window() {
        return PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell();
    }

    /** A grid that fills its cell's width. */
    public static Composite grid(Composite parent, int columns) {
        Composite grid = new Composite(parent, SWT.NONE);
        grid.setBackground(parent.getBackground());
        GridLayoutFactory.fillDefaults().numColumns(columns).spacing(8, 5).applyTo(grid);
        return wide(grid);
    }

    /** Makes a control fill its cell's width, if its parent is a grid. */
    public static <C extends Control> C wide(C control) {
        if (control.getParent().getLayout() instanceof GridLayout) {
            control.setLayoutData(new GridData(SWT.FILL, SWT.TOP, true, false));
        }
        return control;
    }

    /** Makes a control take all the room that is left, however little it asks for. */
    public static <C extends Control> C fill(C control) {
        if (control.getParent().getLayout() instanceof GridLayout) {
            GridDataFactory.fillDefaults().grab(true, true).hint(100, 60).applyTo(control);
        }
        return control;
    }

    /** Makes a control reach across its grid. */
    public static <C extends Control> C across(C control) {
        if (control.getLayoutData() == null) {
            control.setLayoutData(new GridData());
        }
        ((GridData) control.getLayoutData()).horizontalSpan =
                ((GridLayout) control.getParent().getLayout()).numColumns;
        return control;
    }

    /** Its bars show whenever there is more to see, where GTK's own would wait for the mouse. */
    public static ScrolledComposite scroller(Composite parent, int bars) {
        ScrolledComposite scroller = new ScrolledComposite(parent, bars);
        scroller.setScrollbarsMode(SWT.NONE);
        scroller.setBackground(parent.getBackground());
        return scroller;
    }

    /** A column that scrolls when it is too tall. Call {@link #reflow} when its content changes. */
    public static Composite scrolling(Composite parent, int columns) {
        ScrolledComposite scroller = fill(scroller(parent, SWT.V_SCROLL));
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.setShowFocusedControl(true);
        Composite content = grid(scroller, columns);
        ((GridLayout) content.getLayout()).marginRight = 8;
        scroller.setContent(content);
        scroller.addListener(SWT.Resize, event -> reflow(content));
        content.addPaintListener(event -> {
            // GTK tells the room that a new bar leaves only a frame later.
            if (content.getSize().x > scroller.getClientArea().width) {
                reflow(content);
            }
        });
        return content;
    }

    /** Lays out again around a control whose size has changed. */
    public static void reflow(Control changed) {
        changed.requestLayout();
        for (Control control = changed; control != null; control = control.getParent()) {
            if (control instanceof ScrolledComposite scroller
                    && scroller.getContent() != null
                    && scroller.getSize().y >= LEAST_BAR) {
                scroller.setMinHeight(scroller.getContent().computeSize(scroller.getClientArea().width, SWT.DEFAULT).y);
            }
        }
    }

    /** Shows a control of a grid, or takes it out with its room. */
    public static void show(Control control, boolean shown) {
        control.setVisible(shown);
        ((GridData) control.getLayoutData()).exclude = !shown;
        reflow(control);
    }

    public static void clear(Composite parent) {
        Arrays.stream(parent.getChildren()).forEach(Control::dispose);
    }

    public static Label label(Composite parent, String text) {
        Label label = new Label(parent, SWT.NONE);
        label.setText(literal(text));
        return label;
    }

    /** A bold line across the grid. */
    public static Label heading(Composite parent, String text) {
        Label label = across(wide(label(parent, text)));
        ((GridData) label.getLayoutData()).verticalIndent = parent.getChildren().length > 1 ? 8 : 0;
        label.setFont(font(label, SWT.BOLD, 0));
        return label;
    }

    /** Grey sentences that wrap across the grid. */
    public static Label note(Composite parent, String text) {
        Label label = paragraph(parent, text);
        shade(label);
        // The theme may change while it is on show.
        label.addPaintListener(event -> shade(label));
        return label;
    }

    private static void shade(Label note) {
        int grey = isDark(note.getParent()) ? 0xBC : 0x62;
        String style = "color: rgb(" + grey + ", " + grey + ", " + grey + ")";
        if (!style.equals(note.getData("style"))) {
            note.setForeground(new Color(grey, grey, grey));
            // A theme would otherwise set its own colour.
            note.setData("style", style);
        }
    }

    /** A theme colours a dialog only after its content is made, so the window is asked too. */
    public static boolean isDark(Control control) {
        return control.getBackground().getGreen() < 128
                || window().getBackground().getGreen() < 128;
    }

    /** Sentences that wrap across the grid. */
    public static Label paragraph(Composite parent, String text) {
        Label label = across(wide(new Label(parent, SWT.WRAP)));
        ((GridData) label.getLayoutData()).widthHint = 100;
        label.setText(literal(text));
        return label;
    }

    /** Changes the sentences of a note or paragraph. Laying out is slow, so that is done only if they need other room. */
    public static void say(Label label, String text) {
        String before = label.getText();
        if (before.equals(literal(text))) {
            return;
        }
        label.setText(literal(text));
        if (lines(label, before) != lines(label, label.getText())) {
            show(label, !text.isEmpty());
        }
    }

    private static int lines(Label label, String text) {
        TextLayout layout = new TextLayout(label.getDisplay());
        layout.setFont(label.getFont());
        layout.setWidth(Math.max(1, label.getSize().x));
        layout.setText(text);
        int count = text.isEmpty() ? 0 : layout.getLineCount();
        layout.dispose();
        return count;
    }

    /** A grey name and its value, in a grid of two columns. */
    public static void fact(Composite parent, String name, String value) {
        note(parent, name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1))
                .setLayoutData(new GridData(SWT.BEGINNING, SWT.TOP, false, false));
        ((GridData) paragraph(parent, value).getLayoutData()).horizontalSpan = 1;
    }

    public static Button button(Composite parent, String text, Runnable action) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(text);
        button.addListener(SWT.Selection, event -> action.run());
        return button;
    }

    public static Button check(Composite parent, String text, boolean checked, Consumer<Boolean> listener) {
        Button button = new Button(parent, SWT.CHECK);
        button.setText(literal(text));
        button.setSelection(checked);
        button.addListener(SWT.Selection, event -> listener.accept(button.getSelection()));
        return button;
    }

    public static Link link(Composite parent, String text, Runnable action) {
        Link link = new Link(parent, SWT.NONE);
        link.setText("<a>" + literal(text).replace('<', '‹') + "</a>");
        link.addListener(SWT.Selection, event -> action.run());
        return link;
    }

    /** The control's font in another style and some points larger. It lives as long as the control. */
    public static Font font(Control control, int style, int larger) {
        return new LocalResourceManager(JFaceResources.getResources(), control)
                .create(FontDescriptor.createFrom(control.getFont())
                        .withStyle(style)
                        .increaseHeight(larger));
    }

    /** Text for a label, in which an ampersand would otherwise mark a key. */
    public static String literal(String text) {
        return text.replace("&", "&&");
    }
}
