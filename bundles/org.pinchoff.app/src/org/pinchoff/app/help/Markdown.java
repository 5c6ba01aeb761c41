package org.pinchoff.app.help;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a page into its blocks. It knows the Markdown that the docs use. */
final class Markdown {
    private static final Pattern HEADING = Pattern.compile("(#{1,6}) +(.*)");
    private static final Pattern ITEM = Pattern.compile("( *)([-*+]|\\d+\\.) +(.*)");
    private static final Pattern PICTURE = Pattern.compile("!\\[([^\\]]*)\\]\\(([^)\\s]+)\\)");
    private static final String INDENT = "    ";

    private final List<Block> blocks = new ArrayList<>();
    private boolean afterBlank = true;

    private Markdown() {}

    static List<Block> parse(String text) {
        Markdown page = new Markdown();
        Iterator<String> lines = text.replaceAll("(?ms)^<!--.*?-->", "").lines().iterator();
        while (lines.hasNext()) {
            String line = lines.next().stripTrailing();
            if (line.strip().startsWith("```")) {
                page.fenced(lines);
            } else if (!line.isEmpty()) {
                page.add(line);
            }
            page.afterBlank = line.isEmpty() || line.strip().startsWith("```");
        }
        return List.copyOf(page.blocks);
    }

    private void fenced(Iterator<String> lines) {
        StringJoiner code = new StringJoiner("\n");
        while (lines.hasNext()) {
            String line = lines.next();
            if (line.strip().startsWith("```")) {
                break;
            }
            code.add(line);
        }
        blocks.add(new Block(Block.Kind.CODE, code.toString().stripIndent()));
    }

    private void add(String line) {
        Matcher heading = HEADING.matcher(line);
        Matcher item = ITEM.matcher(line);
        Matcher picture = PICTURE.matcher(line.strip());
        if (line.startsWith(INDENT) && (afterBlank || follows(Block.Kind.CODE))) {
            extend(
                    follows(Block.Kind.CODE),
                    Block.Kind.CODE,
                    afterBlank ? "\n\n" : "\n",
                    line.substring(INDENT.length()));
        } else if (heading.matches()) {
            blocks.add(new Block(Block.Kind.HEADING, heading.group(1).length(), "", heading.group(2)));
        } else if (picture.matches()) {
            blocks.add(new Block(Block.Kind.PICTURE, 0, picture.group(2), picture.group(1)));
        } else if (line.strip().startsWith("|")) {
            extend(continues(Block.Kind.TABLE), Block.Kind.TABLE, "\n", line);
        } else if (line.startsWith(">")) {
            extend(
                    continues(Block.Kind.QUOTE),
                    Block.Kind.QUOTE,
                    " ",
                    line.substring(1).strip());
        } else if (item.matches()
                && !(continues(Block.Kind.PARAGRAPH) && item.group(2).matches("(?!1\\.)\\d+\\."))) {
            // A number that ends a sentence may start a line, and makes no list.
            blocks.add(new Block(
                    Block.Kind.ITEM,
                    item.group(1).isEmpty() ? 1 : 2,
                    item.group(2).length() > 1 ? item.group(2) : "•",
                    item.group(3)));
        } else {
            extend(
                    continues(Block.Kind.PARAGRAPH) || continues(Block.Kind.ITEM),
                    Block.Kind.PARAGRAPH,
                    " ",
                    line.strip());
        }
    }

    private void extend(boolean goesOn, Block.Kind otherwise, String separator, String line) {
        blocks.add(goesOn ? blocks.remove(blocks.size() - 1).continued(separator, line) : new Block(otherwise, line));
    }

    private boolean follows(Block.Kind kind) {
        return !blocks.isEmpty() && blocks.get(blocks.size() - 1).kind() == kind;
    }

    private boolean continues(Block.Kind kind) {
        return !afterBlank && follows(kind);
    }
}
