package org.pinchoff.ui.internal.form;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.workflow.DataFiles;

/** Asks for the options that the readers declare. */
@SuppressWarnings("NullAway.Init") // The dialog makes its area first.
public final class ReadingDialog extends Dialog {
    private final String subject;
    private final Map<String, String> options;
    private final Consumer<Map<String, String>> listener;
    private Collection<Field> fields;
    private Label help;
    private Banner banner;

    private ReadingDialog(
            Control owner, String subject, Map<String, String> options, Consumer<Map<String, String>> listener) {
        super(owner.getShell());
        this.subject = subject;
        this.options = new HashMap<>(options);
        this.listener = chosen -> {
            if (!owner.isDisposed()) {
                listener.accept(chosen);
            }
        };
        setBlockOnOpen(false);
    }

    /** Returns at once. The listener gets the values that are set, if the user accepts them. */
    public static void ask(
            Control owner, String subject, Map<String, String> options, Consumer<Map<String, String>> listener) {
        new ReadingDialog(owner, subject, options, listener).open();
    }

    @Override
    protected void configureShell(Shell shell) {
        super.configureShell(shell);
        shell.setText("How to Read");
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        Composite sheet = TaskWizard.sheet(parent, 2);
        GridDataFactory.fillDefaults().grab(true, true).hint(520, SWT.DEFAULT).applyTo(sheet);
        Widgets.heading(sheet, "How to read " + subject);
        Map<String, Field> byName = SettingsForm.create(
                sheet,
                DataFiles.readSettings(),
                () -> options,
                (name, value) -> options.compute(name, (same, old) -> value.isEmpty() ? null : value));
        fields = byName.values();
        help = Widgets.note(sheet, "");
        ((GridData) help.getLayoutData()).heightHint = 4 * help.computeSize(SWT.DEFAULT, SWT.DEFAULT).y;
        // The readers' messages call a setting by its option.
        byName.forEach((name, field) -> field.control()
                .addListener(
                        SWT.FocusIn,
                        event -> help.setText(field.control().getToolTipText() + " Messages call it --" + name + ".")));
        banner = new Banner(sheet);
        return sheet;
    }

    @Override
    protected void okPressed() {
        fields.forEach(Field::commit);
        Optional<String> problem = Field.objection(() -> DataFiles.checkOptions(options));
        if (problem.isPresent()) {
            banner.error(problem.get());
            getShell().setSize(getShell().computeSize(getShell().getClientArea().width, SWT.DEFAULT));
        } else if (fields.stream().noneMatch(Field::isTyped)) {
            super.okPressed();
            listener.accept(Map.copyOf(options));
        }
    }
}
