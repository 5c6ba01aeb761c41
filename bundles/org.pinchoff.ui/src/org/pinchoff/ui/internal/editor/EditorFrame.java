package org.pinchoff.ui.internal.editor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Banner;

/** What every editor has: a title with a summary and buttons, a {@link Banner}, and pages under tabs. */
public final class EditorFrame {
    private final Composite root;
    private final Label title;
    private final Label summary;
    private final Composite buttons;
    private final Banner banner;
    private final CTabFolder tabs;
    private final Map<String, Runnable> unbuilt = new HashMap<>();

    EditorFrame(Composite parent, String name) {
        root = Widgets.fill(Widgets.grid(parent, 1));
        Composite header = Widgets.grid(root, 3);
        title = Widgets.label(header, name);
        title.setFont(Widgets.font(title, SWT.BOLD, 3));
        summary = Widgets.note(header, "");
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(100, SWT.DEFAULT)
                .applyTo(summary);
        buttons = new Composite(header, SWT.NONE);
        buttons.setBackground(header.getBackground());
        RowLayoutFactory.fillDefaults().wrap(false).spacing(6).applyTo(buttons);
        buttons.setLayoutData(new GridData(SWT.END, SWT.CENTER, false, false));
        banner = new Banner(root);
        tabs = Widgets.fill(new CTabFolder(root, SWT.TOP | SWT.FLAT));
        tabs.setBackground(root.getBackground());
        tabs.addListener(SWT.Selection, event -> showPage(tabs.getSelection().getText()));
    }

    /** Lives as long as this content does, so it can own jobs and listeners. */
    public Composite control() {
        return root;
    }

    /** One line beside the title. */
    public void setSummary(String text) {
        summary.setText(Widgets.literal(text));
        summary.requestLayout();
    }

    /** A button at the right of the title. */
    public Button addButton(String text, @Nullable Icons icon, String help, Runnable action) {
        Button button = Widgets.button(buttons, text, action);
        button.setToolTipText(help);
        button.setImage(icon == null ? null : icon.image());
        return button;
    }

    public Banner banner() {
        return banner;
    }

    /** Adds a tab, and returns its page: a grid of one column. */
    public Composite addPage(String name) {
        CTabItem tab = new CTabItem(tabs, SWT.NONE);
        tab.setText(name);
        Composite page = Widgets.grid(tabs, 1);
        page.setBackground(root.getBackground());
        ((GridLayout) page.getLayout()).marginTop = 8;
        tab.setControl(page);
        return page;
    }

    /** Adds a tab whose content is made when it is first shown. */
    public void addPage(String name, Consumer<Composite> content) {
        Composite page = addPage(name);
        unbuilt.put(name, () -> {
            content.accept(page);
            page.layout(true, true);
        });
    }

    /** Shows the named page, or the first if there is none of that name. */
    public void showPage(String name) {
        CTabItem[] all = tabs.getItems();
        CTabItem tab = Arrays.stream(all)
                .filter(item -> item.getText().equals(name))
                .findFirst()
                .orElse(all[0]);
        Optional.ofNullable(unbuilt.remove(tab.getText())).ifPresent(Runnable::run);
        tabs.setSelection(tab);
        if (all.length == 1) {
            tabs.setTabHeight(0);
        }
    }

    String pageName() {
        return tabs.getSelection() == null ? "" : tabs.getSelection().getText();
    }
}
