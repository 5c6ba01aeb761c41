package org.pinchoff.ui.internal.shell;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.pinchoff.charts.Axis;
import org.pinchoff.charts.Plot;
import org.pinchoff.charts.PlotView;
import org.pinchoff.charts.Trace;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.extraction.ColdMeasurement;
import org.pinchoff.shell.extraction.ColdState;
import org.pinchoff.shell.extraction.Estimate;
import org.pinchoff.shell.extraction.ExtractedShell;
import org.pinchoff.shell.extraction.Regression;
import org.pinchoff.shell.extraction.ShellExtractor;
import org.pinchoff.ui.internal.Charts;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;
import org.pinchoff.ui.internal.form.Banner;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.workflow.DataSource;
import org.pinchoff.workflow.Previews;

/** Extracts a shell from cold-FET data, and shows each regression and each value's uncertainty on the way. */
@SuppressWarnings("NullAway.Init") // The dialog calls createControl first.
final class ColdWizard extends NewShellWizard {
    private final ColdFilesPage files;
    private Optional<ExtractedShell> result = Optional.empty();

    ColdWizard(Optional<Path> folder) {
        super("New Shell from Cold-FET Data", 940, 440);
        files = new ColdFilesPage(folder);
        addPage(files);
        addPage(new RegressionsPage());
        addPage(new ValuesPage());
    }

    @Override
    public boolean canFinish() {
        return super.canFinish() && getContainer().getCurrentPage() instanceof ValuesPage;
    }

    @Override
    BiFunction<Path, Monitor, Shell> maker() {
        ExtractedShell extracted = result.orElseThrow();
        Map<String, Path> fileOfName = new HashMap<>();
        files.folder().entries().forEach(entry -> fileOfName.put(entry.name(), entry.file()));
        Map<String, String> options = files.options();
        return (target, monitor) -> {
            Shell shell = extracted.shell();
            Set<Size> shown = new HashSet<>();
            // A pinched-off device is the one whose intrinsic capacitances should be flat.
            for (ExtractedShell.Refit refit : extracted.refits()) {
                Path file = fileOfName.get(refit.name());
                if (file != null && refit.state() == ColdState.PINCHED_OFF && shown.add(refit.size())) {
                    shell.getPreviews()
                            .add(Previews.of(target, new DataSource(file, options), Optional.of(refit.size())));
                }
            }
            return shell;
        };
    }

    private final class RegressionsPage extends WizardPage {
        private Rows<Regression> rows;
        private PlotView chart;
        private Banner banner;
        private List<ColdMeasurement> extracted = List.of();
        private Optional<Work<?>> running = Optional.empty();

        RegressionsPage() {
            super("regressions", "Check the regressions", null);
            setDescription(
                    "Each line is read where it meets the vertical axis. Points that leave their line show a bad measurement.");
            setPageComplete(false);
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 2);
            rows = new Rows<>(sheet, Regression.class, SWT.SINGLE);
            GridDataFactory.fillDefaults()
                    .grab(false, true)
                    .hint(300, 100)
                    .applyTo(rows.table().getParent());
            rows.column("Regression", 3, Regression::title);
            rows.column(
                    "Intercept",
                    2,
                    line -> Quantities.format(line.intercept(), line.y().unit()));
            chart = Charts.view(sheet);
            rows.onSelect(selected -> selected.forEach(line -> chart.show(plot(line))));
            Widgets.note(
                    sheet,
                    "The lines only give a start. One fit to all the measurements then gives the values on the next page.");
            banner = new Banner(sheet);
            setControl(sheet);
        }

        @Override
        public void setVisible(boolean visible) {
            super.setVisible(visible);
            if (!visible) {
                running.ifPresent(Work::cancel);
            } else if (result.isEmpty() || !extracted.equals(files.folder().measurements())) {
                extract(files.folder().measurements());
            }
        }

        private void extract(List<ColdMeasurement> measurements) {
            result = Optional.empty();
            extracted = measurements;
            setPageComplete(false);
            rows.show(List.of());
            chart.setVisible(false);
            // The doubts have their place on the next page.
            Work<ExtractedShell> work = new Work<>(
                    "Extracting the shell",
                    getControl(),
                    monitor -> ShellExtractor.extract(measurements, monitor.withWarningsTo(doubt -> {})));
            running = Optional.of(work);
            banner.run(work.onDone(found -> {
                if (extracted.equals(measurements)) {
                    show(found);
                }
            }));
        }

        private void show(ExtractedShell found) {
            result = Optional.of(found);
            rows.show(found.regressions());
            found.regressions().stream()
                    .findFirst()
                    .ifPresentOrElse(
                            rows::select,
                            () -> banner.show(
                                    Banner.Tone.WARNING,
                                    "The data has too few sizes and biases for any line, so the fit had a rough start."));
            chart.setVisible(!found.regressions().isEmpty());
            setPageComplete(true);
        }

        private Plot plot(Regression line) {
            double[] x =
                    line.x().values().stream().mapToDouble(Double::doubleValue).toArray();
            double[] y =
                    line.y().values().stream().mapToDouble(Double::doubleValue).toArray();
            double end = 1.05 * Arrays.stream(x).max().orElse(1);
            return Plot.xy(
                    line.title(),
                    new Axis(line.x().label(), line.x().unit()),
                    new Axis(line.y().label(), line.y().unit()),
                    List.of(
                            Trace.of("Fitted line", new double[] {0, end}, new double[] {line.at(0), line.at(end)}),
                            Trace.of("Measured", x, y).style(Trace.Style.RINGS).color(1),
                            Trace.of("Intercept", new double[] {0}, new double[] {line.intercept()})
                                    .style(Trace.Style.MARKER)
                                    .color(2)));
        }
    }

    private final class ValuesPage extends WizardPage {
        private Composite holder;
        private Text remarks;

        ValuesPage() {
            super("values", "Check the values and save the shell", null);
            setPageComplete(false);
        }

        @Override
        public void createControl(Composite parent) {
            Composite sheet = sheet(parent, 3);
            holder = Widgets.across(Widgets.grid(sheet, 1));
            remarks = Widgets.across(
                    Widgets.fill(new Text(sheet, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.BORDER | SWT.V_SCROLL)));
            addTarget(sheet, () -> setPageComplete(target().isPresent()));
            setControl(sheet);
        }

        @Override
        public void setVisible(boolean visible) {
            if (visible) {
                result.ifPresent(this::show);
                Path folder = files.folder().folder();
                propose(folder, Places.name(folder));
            }
            super.setVisible(visible);
        }

        private void show(ExtractedShell found) {
            setMessage(
                    "The fit gives the S-parameters back to " + Quantities.digits(found.rmsError(), 2) + " rms. "
                            + (found.doubts().isEmpty()
                                    ? "± is one standard deviation."
                                    : "Read the doubts below. ? marks what the data cannot fix."),
                    found.doubts().isEmpty() ? NONE : WARNING);
            Widgets.clear(holder);
            List<ElementKind> kinds = found.estimates().values().iterator().next().stream()
                    .map(Estimate::kind)
                    .toList();
            Rows<ElementKind> rows = new Rows<>(holder, ElementKind.class, SWT.SINGLE).lines(kinds.size());
            Size first = found.estimates().firstKey();
            rows.column(
                    "Element",
                    1,
                    kind -> kind.symbol()
                            + found.estimate(first, kind).toString().replaceFirst(".* (\\S+)$", " ($1)"));
            for (Size size : found.estimates().keySet()) {
                rows.column(size.toString(), 2, kind -> cell(found.estimate(size, kind)));
            }
            // With many sizes the table scrolls, and cuts no number short.
            TableColumnLayout widths =
                    (TableColumnLayout) rows.table().getParent().getLayout();
            Arrays.stream(rows.table().getColumns())
                    .forEach(column -> widths.setColumnData(
                            column, new ColumnWeightData(1, rows.table().indexOf(column) == 0 ? 80 : 136)));
            rows.show(kinds);
            remarks.setText(Stream.concat(
                            found.doubts().stream().map("Doubt: "::concat),
                            found.assumptions().stream().map("Assumed: "::concat))
                    .collect(Collectors.joining("\n")));
            Widgets.reflow(rows.table());
        }

        /** The unit stands in the first column, so that more sizes fit side by side. */
        private String cell(Estimate estimate) {
            return (estimate.isFixed() ? "" : "? ") + estimate.toString().replaceFirst(" \\S+$", "");
        }
    }
}
