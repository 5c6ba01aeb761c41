package org.pinchoff.ui.internal.device;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.pinchoff.bench.Figure;
import org.pinchoff.data.Size;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Icons;
import org.pinchoff.ui.internal.Places;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.form.Rows;
import org.pinchoff.workflow.BuildFolder;
import org.pinchoff.workflow.DeviceBuild;

/** What the builds have written, and how the last one's models fared on their checks. */
final class ResultsPage {
    private final Composite page;
    private final BuildFolder folder;

    private record Line(String recipe, String check, String size, List<Figure> figures) {}

    ResultsPage(Composite page, BuildFolder folder) {
        this.page = page;
        this.folder = folder;
    }

    /** Takes the files that exist, and the build of this editor if there was one. */
    void show(List<Path> files, Optional<DeviceBuild> build) {
        Widgets.clear(page);
        if (files.isEmpty()) {
            Widgets.note(
                    page,
                    "Nothing has been built yet. Build writes the models, the exports and a report into "
                            + folder.path() + ".");
        } else {
            List<Path> main = files.stream()
                    .filter(file ->
                            file.equals(folder.report()) || Places.name(file).endsWith(".rfmodel"))
                    .limit(6)
                    .toList();
            Composite buttons = Widgets.grid(page, Math.max(1, main.size()));
            for (Path file : main) {
                boolean isReport = file.equals(folder.report());
                Widgets.button(
                                buttons,
                                isReport ? "Open Report" : "Open Model " + Widgets.literal(Places.stem(file)),
                                () -> Editors.open(file))
                        .setImage((isReport ? Icons.DATA : Icons.MODEL).image());
            }
            build.ifPresent(this::showChecks);
            Widgets.heading(page, "Files");
            Widgets.note(page, "In " + folder.path() + ". A double click opens one.");
            Rows<Path> list = new Rows<>(page, Path.class, SWT.SINGLE);
            list.table().setHeaderVisible(false);
            list.column("File", 1, Places::name);
            list.onOpen(Editors::open);
            list.show(files);
        }
        page.layout(true, true);
    }

    private void showChecks(DeviceBuild build) {
        List<Line> lines = new ArrayList<>();
        for (DeviceBuild.Outcome outcome : build.recipes()) {
            lines.add(new Line(
                    outcome.name(),
                    "Rows held out of the fit",
                    outcome.model().model().size().map(Size::toString).orElse(""),
                    outcome.model().scores()));
            outcome.checks()
                    .forEach(check -> lines.add(new Line(
                            outcome.name(),
                            check.name(),
                            check.size().map(Size::toString).orElse(""),
                            check.comparison().figures())));
        }
        Widgets.heading(page, "Errors on data that the fit never saw");
        Rows<Line> table = new Rows<>(page, Line.class, SWT.SINGLE).lines(Math.min(9, lines.size()));
        table.column("Recipe", 2, Line::recipe);
        table.column("Data", 4, Line::check);
        table.column("Size", 2, Line::size);
        table.column("Errors", 14, line -> summary(line.figures()));
        table.show(lines);
    }

    /** The mean errors if the model has any, and else its first figures. */
    private static String summary(List<Figure> figures) {
        return figures.stream()
                .filter(figure -> !figure.unit().isEmpty())
                .sorted(Comparator.comparing(figure -> !figure.name().contains("_mae_")))
                .limit(2)
                .map(figure -> figure.label() + ": " + figure.text())
                .collect(Collectors.joining(";  "));
    }
}
