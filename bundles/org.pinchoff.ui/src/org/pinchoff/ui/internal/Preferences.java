package org.pinchoff.ui.internal;

import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.preference.IntegerFieldEditor;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.eclipse.ui.preferences.ScopedPreferenceStore;

/** The user's choices, and the page on which they are made. */
public final class Preferences extends FieldEditorPreferencePage implements IWorkbenchPreferencePage {
    static final String ADMITTANCE_GRID = "admittanceGrid";
    private static final String CONTOURS = "contours";
    private static final String OPEN_MODELS = "openModels";
    private static final IPreferenceStore STORE = new ScopedPreferenceStore(InstanceScope.INSTANCE, "org.pinchoff.ui");

    static {
        STORE.setDefault(CONTOURS, 5);
    }

    public Preferences() {
        super(GRID);
        setPreferenceStore(STORE);
    }

    /** How many contours are drawn of each figure. */
    public static int contours() {
        return STORE.getInt(CONTOURS);
    }

    public static boolean opensModelsAfterBuild() {
        return STORE.getBoolean(OPEN_MODELS);
    }

    static IPreferenceStore store() {
        return STORE;
    }

    @Override
    public void init(IWorkbench workbench) {}

    @Override
    protected void createFieldEditors() {
        addField(new BooleanFieldEditor(OPEN_MODELS, "Open the &models after a build", getFieldEditorParent()));
        IntegerFieldEditor contours =
                new IntegerFieldEditor(CONTOURS, "&Contours of each figure:", getFieldEditorParent());
        contours.setValidRange(1, 7);
        addField(contours);
        addField(new BooleanFieldEditor(
                ADMITTANCE_GRID, "Show the &admittance grid on new Smith charts", getFieldEditorParent()));
    }
}
