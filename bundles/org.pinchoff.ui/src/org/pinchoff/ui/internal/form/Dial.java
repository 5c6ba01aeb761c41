package org.pinchoff.ui.internal.form;

import java.util.function.DoubleConsumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Scale;
import org.pinchoff.data.Quantities;
import org.pinchoff.math.Interval;
import org.pinchoff.ui.internal.Widgets;

/** A quantity that can be typed or slid. The slider covers a range, and is hidden if that is a single value. */
public final class Dial {
    private static final int STEPS = 200;

    private final Composite box;
    private final Field field;
    private final Scale slider;
    private final DoubleConsumer listener;
    private Interval range = new Interval(0, 0);
    private String unit;
    private double value = Double.NaN;
    private boolean held;
    private int digits = 4;

    /** Adds itself to a grid of one column. A typed value may lie outside the range. */
    public Dial(Composite parent, String label, String unit, DoubleConsumer listener) {
        this.unit = unit;
        this.listener = listener;
        box = Widgets.grid(parent, 2);
        ((GridLayout) box.getLayout()).verticalSpacing = 0;
        ((GridLayout) box.getLayout()).makeColumnsEqualWidth = true;
        field = Field.text(box, label, this::text, typed -> choose(Quantities.parse(typed, this.unit)));
        slider = Widgets.across(Widgets.wide(new Scale(box, SWT.HORIZONTAL)));
        slider.setToolTipText(label);
        slider.setMaximum(STEPS);
        slider.setPageIncrement(STEPS / 10);
        slider.addListener(SWT.MouseDown, event -> held = true);
        slider.addListener(SWT.MouseUp, event -> held = false);
        slider.addListener(SWT.Selection, event -> {
            double slid = range.min() + range.width() * slider.getSelection() / STEPS;
            choose(range.clamp(Double.parseDouble(Quantities.digits(slid, slidDigits()))));
            field.refresh();
        });
        Widgets.show(slider, false);
    }

    /** Shows so many significant digits. */
    public Dial digits(int count) {
        digits = count;
        return this;
    }

    /** Three, or as many more as a narrow range needs, short of the last that is shown. */
    private int slidDigits() {
        double steps = STEPS * Math.max(Math.abs(range.min()), Math.abs(range.max())) / range.width();
        return Math.max(3, Math.min(digits - 1, (int) Math.ceil(Math.log10(steps)) + 1));
    }

    /** Shows a value without telling the listener. A slider that the user holds is not moved. */
    public void show(double shown, String shownUnit, Interval slidable) {
        value = shown;
        unit = shownUnit;
        range = slidable;
        if (!field.isTyped()) {
            field.refresh();
        }
        if (slider.getVisible() != (range.width() > 0)) {
            Widgets.show(slider, range.width() > 0);
        }
        if (!held && range.width() > 0) {
            slider.setSelection((int) Math.round(STEPS * (range.clamp(shown) - range.min()) / range.width()));
        }
    }

    private void choose(double chosen) {
        listener.accept(chosen);
        value = chosen;
    }

    private String text() {
        return Double.isNaN(value) ? "" : Quantities.format(value, unit, digits);
    }
}
