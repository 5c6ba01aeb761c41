package org.pinchoff.app.help;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.TextLayout;
import org.eclipse.swt.graphics.TextStyle;
import org.eclipse.swt.widgets.Control;

/** A page's blocks, laid out at one width. It must be disposed. */
final class Typesetting {
    private static final int GAP = 10;
    private static final int CELL = 6;
    private static final int INDENT = 22;

    private final Control owner;
    private final Look look;
    private final int width;
    private final List<Words> words = new ArrayList<>();
    private final Map<Rectangle, Color> fills = new LinkedHashMap<>();
    private final Map<Rectangle, Image> pictures = new LinkedHashMap<>();
    private final Map<String, Integer> anchors = new HashMap<>();
    private int y;

    /** The fonts, from the largest heading's down, and the colours. */
    record Look(
            List<Font> headings,
            Font bold,
            Font italic,
            Font code,
            boolean dark,
            Predicate<String> leads,
            List<String> sought) {
        Color pick(int light, int onDark) {
            int rgb = dark ? onDark : light;
            return new Color(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF);
        }

        Color ink() {
            return pick(0x24292E, 0xE2E4E6);
        }

        Color shade() {
            return pick(0xF1F3F5, 0x3D4145);
        }

        Color rule() {
            return pick(0xD5D9DE, 0x585D63);
        }
    }

    private record Words(TextLayout layout, Rectangle box) {}

    /** Code stands in controls of the owner's, from which it can be copied. */
    Typesetting(
            Control owner,
            Look look,
            int width,
            List<Block> blocks,
            Map<String, ImageData> images,
            Iterator<Control> codes) {
        this.owner = owner;
        this.look = look;
        this.width = width;
        for (Block block : blocks) {
            switch (block.kind()) {
                case HEADING -> heading(block);
                case PARAGRAPH -> y += put(layout(block.text(), owner.getFont()), 0, width);
                case ITEM -> {
                    put(layout(block.mark(), owner.getFont()), INDENT * block.level() - 18, 40);
                    y += put(
                                    layout(block.text(), owner.getFont()),
                                    INDENT * block.level(),
                                    width - INDENT * block.level())
                            - GAP / 2;
                }
                case QUOTE -> y += put(layout(block.text(), look.italic()), INDENT, width - INDENT);
                case CODE -> {
                    Control code = codes.next();
                    code.setBounds(PageView.MARGIN, PageView.MARGIN + y, width, code.computeSize(width, SWT.DEFAULT).y);
                    y += code.getSize().y;
                }
                case TABLE -> table(block.rows());
                case PICTURE -> {
                    Optional.ofNullable(images.get(block.mark())).ifPresent(this::picture);
                    y += put(layout(block.text(), look.italic()), 0, width);
                }
            }
            y += GAP;
        }
    }

    int height() {
        return y;
    }

    /** The top of a heading, or of the page if there is none of that name. */
    int top(String anchor) {
        return anchors.getOrDefault(anchor, 0);
    }

    Optional<String> linkAt(int atX, int atY) {
        return words.stream()
                .filter(each -> each.box().contains(atX, atY))
                .findFirst()
                .map(each -> {
                    int offset = each.layout().getOffset(atX - each.box().x, atY - each.box().y, null);
                    return offset < each.layout().getText().length()
                            ? each.layout().getStyle(offset)
                            : null;
                })
                .map(style -> (String) style.data);
    }

    void paint(GC gc, Rectangle damaged, int margin) {
        Predicate<Rectangle> seen = box -> damaged.intersects(box.x + margin, box.y + margin, box.width, box.height);
        fills.forEach((box, color) -> {
            if (seen.test(box)) {
                gc.setBackground(color);
                gc.fillRectangle(box.x + margin, box.y + margin, box.width, box.height);
            }
        });
        pictures.forEach((box, image) -> {
            if (seen.test(box)) {
                gc.drawImage(image, box.x + margin, box.y + margin);
            }
        });
        gc.setForeground(look.ink());
        words.stream()
                .filter(each -> seen.test(each.box()))
                .forEach(each -> each.layout().draw(gc, each.box().x + margin, each.box().y + margin));
    }

    void dispose() {
        words.forEach(each -> each.layout().dispose());
        pictures.values().forEach(Image::dispose);
    }

    private void heading(Block block) {
        y += y == 0 ? 0 : GAP;
        anchors.putIfAbsent(block.anchor(), y);
        y += put(
                layout(
                        block.text(),
                        look.headings()
                                .get(Math.min(block.level(), look.headings().size()) - 1)),
                0,
                width);
    }

    private void picture(ImageData data) {
        Rectangle box = new Rectangle(
                0, y, Math.min(width, data.width), Math.max(1, data.height * Math.min(width, data.width) / data.width));
        Image whole = new Image(owner.getDisplay(), data);
        Image fitted = new Image(owner.getDisplay(), box.width, box.height);
        GC gc = new GC(fitted);
        gc.setInterpolation(SWT.HIGH);
        gc.drawImage(whole, 0, 0, data.width, data.height, 0, 0, box.width, box.height);
        gc.dispose();
        whole.dispose();
        pictures.put(box, fitted);
        y += box.height + GAP / 2;
    }

    private void table(List<List<String>> rows) {
        List<List<TextLayout>> cells = new ArrayList<>();
        int[] wanted = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            Font font = cells.isEmpty() ? look.bold() : owner.getFont();
            List<TextLayout> line = row.stream().map(cell -> layout(cell, font)).toList();
            for (int column = 0; column < line.size(); column++) {
                wanted[column] = Math.max(wanted[column], line.get(column).getBounds().width + 2 * CELL + 2);
            }
            cells.add(line);
        }
        int[] widths = shared(wanted, width);
        int across = Arrays.stream(widths).sum();
        for (List<TextLayout> line : cells) {
            int top = y;
            int height = 0;
            y += CELL / 2;
            for (int column = 0; column < line.size(); column++) {
                height = Math.max(
                        height,
                        put(
                                line.get(column),
                                Arrays.stream(widths, 0, column).sum() + CELL,
                                widths[column] - 2 * CELL));
            }
            y += height + CELL / 2 + 1;
            if (line.equals(cells.get(0))) {
                fills.put(new Rectangle(0, top, across, y - top), look.shade());
            }
            fills.put(new Rectangle(0, y - 1, across, 1), look.rule());
        }
    }

    /** Columns that fit get what they want. The others wrap, and share the rest by the root of their wish. */
    private static int[] shared(int[] wanted, int room) {
        IntFunction<int[]> at = level -> Arrays.stream(wanted)
                .map(wish -> (int) Math.min(wish, level * Math.sqrt(wish) / 10))
                .toArray();
        int level = 10;
        while (level < room && Arrays.stream(at.apply(level + 1)).sum() <= room) {
            level++;
        }
        return at.apply(level);
    }

    /** Places words at the present height, and gives their own. */
    private int put(TextLayout layout, int x, int room) {
        layout.setWidth(Math.max(1, room));
        Rectangle box = new Rectangle(x, y, Math.max(1, room), layout.getBounds().height);
        words.add(new Words(layout, box));
        return box.height;
    }

    private TextLayout layout(String markdown, Font font) {
        TextLayout layout = new TextLayout(owner.getDisplay());
        layout.setFont(font);
        layout.setSpacing(2);
        layout.setText(Run.plain(markdown));
        int start = 0;
        for (Run run : Run.of(markdown)) {
            TextStyle style = new TextStyle(
                    run.code() ? look.code() : run.bold() ? look.bold() : run.italic() ? look.italic() : null,
                    null,
                    null);
            if (!run.link().isEmpty() && look.leads().test(run.link())) {
                style.foreground = look.pick(0x0B62C4, 0x6CB6FF);
                style.underline = true;
                style.data = run.link();
            }
            layout.setStyle(style, start, start + run.text().length() - 1);
            mark(layout, style, run.text(), start);
            start += run.text().length();
        }
        return layout;
    }

    /** Highlights the words that are searched for. */
    private void mark(TextLayout layout, TextStyle style, String text, int start) {
        for (String word : look.sought()) {
            TextStyle lit = new TextStyle(style);
            lit.data = style.data;
            lit.background = look.pick(0xFFE98A, 0x6B5A12);
            Pattern.compile(Pattern.quote(word), Pattern.CASE_INSENSITIVE)
                    .matcher(text)
                    .results()
                    .forEach(hit -> layout.setStyle(lit, start + hit.start(), start + hit.end() - 1));
        }
    }
}
