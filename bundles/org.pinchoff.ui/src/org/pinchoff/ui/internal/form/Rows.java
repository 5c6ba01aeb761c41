package org.pinchoff.ui.internal.form;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.CellEditor;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.ColumnViewerToolTipSupport;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.viewers.ComboBoxCellEditor;
import org.eclipse.jface.viewers.EditingSupport;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.jface.viewers.TextCellEditor;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.InputException;
import org.pinchoff.ui.internal.Widgets;

/** A table of objects, with columns that share the width and may be edited in place. */
public final class Rows<R> {
    private final Class<R> kind;
    private final TableViewer viewer;
    private final TableColumnLayout widths = new TableColumnLayout();
    private Consumer<String> refusals;

    /** Fills the room that is left in its parent. The style adds to a table's, such as {@code SWT.MULTI}. */
    public Rows(Composite parent, Class<R> kind, int style) {
        this.kind = kind;
        Composite holder = Widgets.fill(new Composite(parent, SWT.NONE));
        holder.setLayout(widths);
        viewer = new TableViewer(holder, SWT.BORDER | SWT.FULL_SELECTION | style);
        viewer.setContentProvider(ArrayContentProvider.getInstance());
        viewer.getTable().setHeaderVisible(true);
        ColumnViewerToolTipSupport.enableFor(viewer);
        viewer.getTable().addListener(SWT.Paint, new Listener() {
            /** GTK may scroll the first row out of sight while the table has no size yet. */
            @Override
            public void handleEvent(Event event) {
                table().removeListener(SWT.Paint, this);
                if (table().getSelectionCount() == 0 && table().getItemCount() > 0) {
                    table().setTopIndex(0);
                }
            }
        });
        refusals = message -> MessageDialog.openError(parent.getShell(), "Pinchoff", message);
    }

    /** Takes the room of so many rows, instead of all that is left. */
    public Rows<R> lines(int count) {
        GridData place = (GridData) Widgets.across(table().getParent()).getLayoutData();
        place.grabExcessVerticalSpace = false;
        place.heightHint = count * Math.max(23, table().getItemHeight()) + Math.max(34, table().getHeaderHeight()) + 4;
        return this;
    }

    /** Where the message goes when a writer refuses a value. */
    public Rows<R> onRefusal(Consumer<String> listener) {
        refusals = listener;
        return this;
    }

    /** The text may be null for an empty cell. */
    public Cells column(String title, int weight, Function<R, String> text) {
        TableViewerColumn column = new TableViewerColumn(viewer, SWT.NONE);
        column.getColumn().setText(title);
        widths.setColumnData(column.getColumn(), new ColumnWeightData(weight, 50));
        Cells cells = new Cells(column, text);
        column.setLabelProvider(cells);
        return cells;
    }

    /** Replaces the rows, and keeps those selected that stay. */
    public void show(List<? extends R> rows) {
        viewer.setInput(List.copyOf(rows));
    }

    /** Shows the rows' present texts, and leaves a cell that is being edited alone. */
    public void update() {
        viewer.update(Arrays.stream(table().getItems()).map(Widget::getData).toArray(), null);
    }

    public List<R> selected() {
        return Arrays.stream(viewer.getStructuredSelection().toArray())
                .map(kind::cast)
                .toList();
    }

    public void select(R row) {
        viewer.setSelection(new StructuredSelection(row), true);
    }

    public void onSelect(Consumer<List<R>> listener) {
        viewer.addSelectionChangedListener(event -> listener.accept(selected()));
    }

    /** A double click or Enter. */
    public void onOpen(Consumer<R> listener) {
        viewer.addDoubleClickListener(event -> selected().stream().findFirst().ifPresent(listener));
    }

    /** Starts editing a cell, if its column allows that. */
    public void edit(R row, int column) {
        select(row);
        table().setFocus();
        viewer.editElement(row, column);
    }

    public Table table() {
        return viewer.getTable();
    }

    /** The cells of one column. */
    public final class Cells extends ColumnLabelProvider {
        private final TableViewerColumn column;
        private final Function<R, String> text;
        private Function<R, Optional<Image>> image = row -> Optional.empty();

        private Cells(TableViewerColumn column, Function<R, String> text) {
            this.column = column;
            this.text = text;
        }

        public Cells image(Function<R, Optional<Image>> imageOfRow) {
            image = imageOfRow;
            return this;
        }

        /** A click edits the text. The writer refuses a value with an {@link InputException}. */
        public void editable(BiConsumer<R, String> writer) {
            column.setEditingSupport(new Editing(this, List.of(), writer));
        }

        /** A click offers a list. */
        public void choosable(List<String> choices, BiConsumer<R, String> writer) {
            column.setEditingSupport(new Editing(this, choices, writer));
        }

        @Override
        public String getText(Object row) {
            return Objects.requireNonNullElse(text.apply(kind.cast(row)), "");
        }

        @Override
        public @Nullable Image getImage(Object row) {
            return image.apply(kind.cast(row)).orElse(null);
        }

        @Override
        public @Nullable String getToolTipText(Object row) {
            return getText(row).length() > 20 ? Widgets.literal(getText(row)) : null;
        }
    }

    private final class Editing extends EditingSupport {
        private final Cells cells;
        private final List<String> choices;
        private final BiConsumer<R, String> writer;
        private final CellEditor editor;

        Editing(Cells cells, List<String> choices, BiConsumer<R, String> writer) {
            super(viewer);
            this.cells = cells;
            this.choices = choices;
            this.writer = writer;
            if (choices.isEmpty()) {
                editor = new TextCellEditor(table());
            } else {
                ComboBoxCellEditor list =
                        new ComboBoxCellEditor(table(), choices.toArray(String[]::new), SWT.READ_ONLY);
                list.setActivationStyle(ComboBoxCellEditor.DROP_DOWN_ON_MOUSE_ACTIVATION);
                list.getControl().addListener(SWT.Selection, event -> viewer.applyEditorValue());
                editor = list;
            }
        }

        @Override
        protected CellEditor getCellEditor(Object row) {
            return editor;
        }

        @Override
        protected boolean canEdit(Object row) {
            return true;
        }

        @Override
        protected Object getValue(Object row) {
            return choices.isEmpty() ? cells.getText(row) : (Object) choices.indexOf(cells.getText(row));
        }

        @Override
        protected void setValue(Object row, Object value) {
            if (value.equals(getValue(row))) {
                return;
            }
            try {
                writer.accept(
                        kind.cast(row),
                        value instanceof Integer index
                                ? choices.get(index)
                                : value.toString().strip());
                if (!table().isDisposed()) {
                    viewer.refresh();
                }
            } catch (InputException e) {
                refusals.accept(e.getMessage());
            }
        }
    }
}
