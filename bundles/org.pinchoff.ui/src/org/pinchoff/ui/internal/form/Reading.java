package org.pinchoff.ui.internal.form;

import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.workflow.DataFiles;

/** A wizard's row that shows the readers' options, and changes them in a {@link ReadingDialog}. */
public final class Reading {
    private Map<String, String> options;

    public Reading() {
        this(Map.of());
    }

    public Reading(Map<String, String> options) {
        this.options = options;
    }

    /** Only the values that the user has set. */
    public Map<String, String> options() {
        return options;
    }

    /** Adds the row to a grid of three columns. */
    public void create(Composite sheet, String subject, Runnable changed) {
        Widgets.label(sheet, "Reading");
        Label summary = Widgets.note(sheet, describe(options));
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(100, SWT.DEFAULT)
                .applyTo(summary);
        Button change = Widgets.button(
                sheet,
                "Change…",
                () -> ReadingDialog.ask(sheet, subject, options, chosen -> {
                    options = chosen;
                    Widgets.say(summary, describe(chosen));
                    changed.run();
                }));
        change.setLayoutData(new GridData(SWT.FILL, SWT.CENTER, false, false));
        change.setToolTipText("Say which column is which, peak or RMS waves, °C or K, or the order of the ports.");
    }

    /** Such as {@code Wave amplitude: rms}. */
    public static String describe(Map<String, String> options) {
        return options.isEmpty()
                ? "Columns, units and ports as the files state them."
                : DataFiles.readSettings().stream()
                        .filter(setting -> options.containsKey(setting.name()))
                        .map(setting -> setting.label() + ": " + options.get(setting.name()))
                        .collect(Collectors.joining(";  "));
    }
}
