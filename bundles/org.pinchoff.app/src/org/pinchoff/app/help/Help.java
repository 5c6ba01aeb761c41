package org.pinchoff.app.help;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IEditorPart;
import org.pinchoff.app.Examples;
import org.pinchoff.app.FixedEditor;
import org.pinchoff.app.FixedInput;
import org.pinchoff.ui.internal.Editors;
import org.pinchoff.ui.internal.Latest;
import org.pinchoff.ui.internal.Widgets;
import org.pinchoff.ui.internal.Work;

/** The manual, with its contents and a search beside the page. */
@SuppressWarnings("NullAway.Init") // The workbench calls createPartControl first.
public final class Help extends FixedEditor {
    private static final FixedInput INPUT = new FixedInput("Help");
    private static final String EXAMPLES = "../examples/";

    private final List<Manual.Place> visited = new ArrayList<>();
    private Manual manual = new Manual(List.of());
    private String subject = "";
    private Composite root;
    private Text search;
    private Button back;
    private Tree contents;
    private PageView view;
    private Latest loads;

    /** Opens it at the page or section that is named after the editor in front. */
    public static void open() {
        IEditorPart front = Editors.page().getActiveEditor();
        if (open(INPUT, "org.pinchoff.app.help").orElse(null) instanceof Help help && !help.equals(front)) {
            help.subject = front == null ? "" : front.getSite().getRegisteredName();
            help.showSubject();
        }
    }

    /** The words of the page on show. */
    public String text() {
        return view.text();
    }

    @Override
    public void createPartControl(Composite parent) {
        root = new Composite(parent, SWT.NONE);
        root.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
        GridLayoutFactory.fillDefaults()
                .numColumns(2)
                .extendedMargins(8, 0, 8, 4)
                .applyTo(root);
        Composite side = Widgets.grid(root, 2);
        GridDataFactory.fillDefaults().grab(false, true).hint(260, 100).applyTo(side);
        search = Widgets.wide(new Text(side, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL));
        search.setMessage("Search");
        search.addListener(SWT.Modify, event -> list());
        search.addListener(
                SWT.DefaultSelection, event -> places().limit(1).forEach(item -> go((Manual.Place) item.getData())));
        back = Widgets.button(side, "Back", () -> {
            visited.remove(visited.size() - 1);
            show();
        });
        back.setEnabled(false);
        contents = Widgets.across(Widgets.fill(new Tree(side, SWT.SINGLE)));
        contents.addListener(SWT.Selection, event -> {
            if (event.item != null && event.item.getData() instanceof Manual.Place place) {
                go(place);
            }
        });
        view = new PageView(
                root, link -> action(link).isPresent(), link -> action(link).ifPresent(Runnable::run));
        loads = new Latest(root);
        new Work<>("Reading the manual", root, monitor -> Manual.read())
                .onDone(read -> {
                    manual = read;
                    list();
                    showSubject();
                })
                .quiet()
                .start();
    }

    @Override
    public void setFocus() {
        view.focus();
    }

    private void showSubject() {
        manual.about(subject)
                .or(() -> manual.pages().stream()
                        .findFirst()
                        .filter(page -> visited.isEmpty())
                        .map(Help::top))
                .ifPresent(this::go);
    }

    private static Manual.Place top(Manual.Page page) {
        return new Manual.Place(page, "", page.title());
    }

    private List<String> words() {
        return Arrays.stream(search.getText().toLowerCase(Locale.ROOT).split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private void list() {
        contents.removeAll();
        for (Manual.Page page : manual.pages()) {
            List<Manual.Place> found = page.sections(words());
            if (!found.isEmpty()) {
                TreeItem item = fill(
                        new TreeItem(contents, SWT.NONE),
                        new Manual.Place(page, found.get(0).anchor(), page.title()));
                found.stream()
                        .filter(place -> !place.anchor().isEmpty())
                        .forEach(place -> fill(new TreeItem(item, SWT.NONE), place));
                item.setExpanded(!words().isEmpty());
            }
        }
        if (contents.getItemCount() == 0) {
            new TreeItem(contents, SWT.NONE).setText("No section has these words.");
        }
    }

    private static TreeItem fill(TreeItem item, Manual.Place place) {
        item.setText(place.title());
        item.setData(place);
        return item;
    }

    private Stream<TreeItem> places() {
        return Arrays.stream(contents.getItems())
                .flatMap(page -> Stream.concat(Stream.of(page), Arrays.stream(page.getItems())))
                .filter(item -> item.getData() != null);
    }

    private void go(Manual.Place place) {
        if (!here().equals(Optional.of(place))) {
            visited.add(place);
        }
        show();
    }

    private Optional<Manual.Place> here() {
        return visited.stream().reduce((earlier, later) -> later);
    }

    private void show() {
        Manual.Place place = here().orElseThrow();
        back.setEnabled(visited.size() > 1);
        if (Arrays.stream(contents.getSelection()).noneMatch(item -> place.equals(item.getData()))) {
            places().filter(item -> item.getData() instanceof Manual.Place listed
                            && listed.page().equals(place.page())
                            && (listed.anchor().isEmpty() || listed.anchor().equals(place.anchor())))
                    .reduce((page, section) -> section)
                    .ifPresent(contents::setSelection);
        }
        loads.request(new Work<>("Reading the pictures", root, monitor -> pictures(place.page()))
                .onDone(pictures -> view.show(place.page().blocks(), pictures, words(), place.anchor())));
    }

    private static Map<String, ImageData> pictures(Manual.Page page) {
        Map<String, ImageData> pictures = new HashMap<>();
        page.blocks().stream()
                .filter(block -> block.kind() == Block.Kind.PICTURE)
                .forEach(block -> Manual.bytes(page.resolve(block.mark()))
                        .ifPresent(
                                bytes -> pictures.put(block.mark(), new ImageData(new ByteArrayInputStream(bytes)))));
        return pictures;
    }

    /** Nothing for a link into the sources, which the product does not have. */
    private Optional<Runnable> action(String link) {
        if (link.matches("https?://.*")) {
            return Optional.of(() -> Program.launch(link));
        }
        if (link.startsWith(EXAMPLES)) {
            return Optional.of(
                    () -> Examples.open(link.substring(EXAMPLES.length()).replaceFirst("#.*", "")));
        }
        return here().flatMap(from -> manual.follow(from.page(), link)).map(place -> () -> go(place));
    }
}
