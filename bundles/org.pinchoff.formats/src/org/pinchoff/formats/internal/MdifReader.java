package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pinchoff.data.Table;
import org.pinchoff.formats.FormatReader;
import org.pinchoff.formats.Limits;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.formats.Source;
import org.pinchoff.formats.TableBuilder;

/** Generic MDIF, and S2PMDIF with its {@code ACDATA} and {@code NDATA} blocks. */
public final class MdifReader implements FormatReader {

    @Override
    public String name() {
        return "MDIF";
    }

    @Override
    public Match match(Source source) {
        boolean marked = source.hasLine("VAR\\s+[^=,;]+=")
                || (source.hasLine("BEGIN(?:\\s|$)")
                        && (source.hasLine("%") || source.head().size() == 1));
        return marked ? Match.LIKELY : Match.NONE;
    }

    @Override
    public Table read(Source source) {
        List<Group> groups = new ArrayList<>();
        try (Lines lines = source.lines()) {
            List<MdifField.Constant> variables = new ArrayList<>();
            Group last = null;
            while (next(source, lines)) {
                switch (lines.keyword()) {
                    case "VAR" -> variables.add(MdifField.constant(lines.rest().substring(3), lines));
                    case "BEGIN" -> {
                        last = read(source, new MdifBlock(source, lines, variables), groups, last, lines);
                        variables.clear();
                    }
                    default -> skipTitle(source, lines, groups.isEmpty() && variables.isEmpty());
                }
                if (variables.size() > Limits.NESTING) {
                    throw lines.error("The block has more than the limit of " + Limits.NESTING + " variables.");
                }
            }
            if (!variables.isEmpty() || groups.isEmpty()) {
                throw lines.error("The file ends where a block should begin. It is cut short.");
            }
        }
        return chosen(source, groups).table.build();
    }

    /** Moves to the next line that is no {@code REM} comment. */
    static boolean next(Source source, Lines lines) {
        while (lines.next()) {
            if (lines.atDigits() || !lines.text().matches("(?is)REM(?:\\s.*)?")) {
                return true;
            }
            source.addComment(lines.rest().substring(3));
        }
        return false;
    }

    /** The blocks that make one table: those of one name, or with one header. */
    private static final class Group {
        final TableBuilder table;
        final Set<String> names = new LinkedHashSet<>();
        MdifBlock latest;
        int latestRow;

        Group(Source source, MdifBlock first) {
            table = new TableBuilder(source);
            latest = first;
        }
    }

    private static Group read(Source source, MdifBlock block, List<Group> groups, @Nullable Group last, Lines lines) {
        if (block.isNoise()) {
            if (last == null || !last.latest.isNetwork()) {
                throw lines.error("This noise data follows no ACDATA block.");
            }
            block.readNoiseInto(last.table, last.latestRow, last.latest);
            return last;
        }
        String name = block.name.toLowerCase(Locale.ROOT);
        String wanted = source.setting(ReadSettings.BLOCK);
        Group group = groups.stream()
                .filter(other ->
                        other.names.contains(name) || (wanted.isEmpty() && other.latest.header.equals(block.header)))
                .findFirst()
                .orElseGet(() -> new Group(source, block));
        if (group.names.isEmpty()) {
            groups.add(group);
        } else if (!group.latest.names().equals(block.names())) {
            lines.warn(
                    "This block's variables or columns differ from those of the block before. What a block lacks is left empty.");
        }
        lines.limit(groups.size(), Limits.SECTIONS, "kinds of block");
        group.names.add(name);
        group.latest = block;
        group.latestRow = group.table.rows();
        block.readInto(group.table);
        if (block.isNetwork()) {
            source.note("Blocks", "S2PMDIF (" + block.name + ")");
        }
        return group;
    }

    private static void skipTitle(Source source, Lines lines, boolean atTop) {
        if (lines.peek() == '#' || (atTop && lines.isWords() && lines.peek() != '%')) {
            source.addComment(lines.text().replaceFirst("^#", ""));
        } else {
            throw lines.error(
                    Lines.quoted(lines.text())
                            + " stands outside any block, where only VAR and BEGIN may. The line may be cut short, or a BEGIN may be missing.");
        }
    }

    private static Group chosen(Source source, List<Group> groups) {
        String wanted = source.setting(ReadSettings.BLOCK);
        String all = groups.stream()
                .limit(20)
                .map(group -> Lines.quoted(group.latest.name))
                .collect(Collectors.joining(", "));
        if (!wanted.isEmpty()) {
            return groups.stream()
                    .filter(group -> group.names.contains(wanted.toLowerCase(Locale.ROOT)))
                    .findFirst()
                    .orElseThrow(() -> source.error(
                            0, "No block is named " + Lines.quoted(wanted) + ". The blocks are " + all + "."));
        }
        Group largest = Collections.max(
                groups, Comparator.comparingLong(group -> (long) group.table.rows() * group.latest.header.size()));
        if (groups.size() > 1) {
            source.warn(
                    0,
                    "The file has blocks of several kinds: " + all + ". Only the largest, "
                            + Lines.quoted(largest.latest.name) + ", is read. Choose another with --block.");
        }
        return largest;
    }
}
