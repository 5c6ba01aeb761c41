package org.pinchoff.app.help;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.LocalResourceManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.pinchoff.ui.internal.Widgets;

/** Shows a page of the manual. It draws the page itself, since a system may have no browser for SWT. */
final class PageView {
    static final int MARGIN = 16;
    private static final int WIDEST = 940;
    private static final int LINE = 40;

    private final ScrolledComposite scroller;
    private final Canvas canvas;
    private final Predicate<String> leads;
    private final List<Font> headings;
    private final Font italic;
    private final Font code;
    private List<Block> blocks = List.of();
    private Map<String, ImageData> pictures = Map.of();
    private List<String> sought = List.of();
    private Optional<Typesetting> set = Optional.empty();
    private int setWidth;

    /** Only links that lead somewhere are shown as such. */
    PageView(Composite parent, Predicate<String> leads, Consumer<String> follow) {
        this.leads = leads;
        scroller = Widgets.fill(new ScrolledComposite(parent, SWT.V_SCROLL));
        scroller.setAlwaysShowScrollBars(true);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        canvas = new Canvas(scroller, SWT.DOUBLE_BUFFERED);
        canvas.setBackground(parent.getBackground());
        scroller.setContent(canvas);
        headings = IntStream.of(8, 3, 1, 0)
                .mapToObj(larger -> Widgets.font(canvas, SWT.BOLD, larger))
                .toList();
        italic = Widgets.font(canvas, SWT.ITALIC, 0);
        code = new LocalResourceManager(JFaceResources.getResources(), canvas)
                .create(FontDescriptor.createFrom(JFaceResources.getTextFont())
                        .setHeight(canvas.getFont().getFontData()[0].getHeight()));
        canvas.addListener(SWT.Paint, event -> set.ifPresent(page -> page.paint(event.gc, event.getBounds(), MARGIN)));
        canvas.addListener(
                SWT.MouseMove,
                event -> canvas.setCursor(
                        linkAt(event).isPresent() ? canvas.getDisplay().getSystemCursor(SWT.CURSOR_HAND) : null));
        canvas.addListener(SWT.MouseUp, event -> {
            canvas.forceFocus();
            linkAt(event).filter(link -> event.button == 1).ifPresent(follow);
        });
        canvas.addListener(SWT.KeyDown, this::scroll);
        canvas.addListener(
                SWT.Traverse,
                event -> event.doit =
                        event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
        canvas.addListener(SWT.Dispose, event -> set.ifPresent(Typesetting::dispose));
        canvas.getAccessible().addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = text()));
        scroller.addListener(SWT.Resize, event -> {
            if (width() != setWidth) {
                typeset();
            }
        });
    }

    void show(List<Block> shown, Map<String, ImageData> images, List<String> words, String anchor) {
        if (!shown.equals(blocks) || !words.equals(sought)) {
            blocks = shown;
            pictures = images;
            sought = words;
            Widgets.clear(canvas);
            blocks.stream().filter(block -> block.kind() == Block.Kind.CODE).forEach(this::addCode);
            typeset();
        }
        set.ifPresent(page -> scroller.setOrigin(0, page.top(anchor)));
    }

    /** The page's words without their marks. */
    String text() {
        return blocks.stream()
                .map(block -> switch (block.kind()) {
                    case CODE -> block.text();
                    case TABLE ->
                        block.rows().stream()
                                .map(row -> row.stream().map(Run::plain).collect(Collectors.joining("\t")))
                                .collect(Collectors.joining("\n"));
                    default -> Run.plain(block.text());
                })
                .collect(Collectors.joining("\n"));
    }

    void focus() {
        canvas.forceFocus();
    }

    private void addCode(Block block) {
        StyledText text = new StyledText(canvas, SWT.MULTI | SWT.WRAP | SWT.READ_ONLY);
        // A theme would paint it like the page.
        text.setData("org.eclipse.e4.ui.css.disabled", true);
        text.setFont(code);
        text.setCaret(null);
        text.setMargins(10, 6, 10, 6);
        text.setBackground(look().shade());
        text.setForeground(look().ink());
        text.setText(block.text());
    }

    private Typesetting.Look look() {
        return new Typesetting.Look(
                headings, headings.get(headings.size() - 1), italic, code, Widgets.isDark(canvas), leads, sought);
    }

    private int width() {
        return Math.max(200, Math.min(WIDEST, scroller.getClientArea().width - 2 * MARGIN));
    }

    private void typeset() {
        set.ifPresent(Typesetting::dispose);
        setWidth = width();
        Typesetting page = new Typesetting(
                canvas,
                look(),
                setWidth,
                blocks,
                pictures,
                List.of(canvas.getChildren()).iterator());
        set = Optional.of(page);
        scroller.setMinHeight(page.height() + 2 * MARGIN);
        canvas.redraw();
    }

    private Optional<String> linkAt(Event event) {
        return set.flatMap(page -> page.linkAt(event.x - MARGIN, event.y - MARGIN));
    }

    private void scroll(Event event) {
        int screen = scroller.getClientArea().height - LINE;
        int down = switch (event.keyCode) {
            case SWT.ARROW_DOWN -> LINE;
            case SWT.ARROW_UP -> -LINE;
            case SWT.PAGE_DOWN, SWT.SPACE -> screen;
            case SWT.PAGE_UP -> -screen;
            case SWT.END -> canvas.getSize().y;
            case SWT.HOME -> -canvas.getSize().y;
            default -> 0;
        };
        scroller.setOrigin(0, Math.max(0, scroller.getOrigin().y + down));
    }
}
