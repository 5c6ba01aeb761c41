package org.pinchoff.formats.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.formats.Lines;
import org.pinchoff.formats.Source;

/**
 * Where a CSV file's table starts, below any title, and how it is written.
 *
 * @param header the header's cells as they stand; empty if the file has none
 * @param names the columns, each with its unit if a row of units follows the header
 * @param firstLine the first line below the header and the units
 * @param sample cells of the first rows
 */
record CsvLayout(char delimiter, List<String> header, List<String> names, int firstLine, List<String> sample) {
    private static final int SAMPLE_LINES = 300;
    private static final int SAMPLE_CHARACTERS = 1 << 17;

    private record Row(int line, List<String> cells, long numbers) {

        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    /** Whether a line is a comment, or a mark that an analyser puts round its table. */
    static boolean isRemark(Lines lines) {
        char first = lines.peek();
        if (first == '!' || first == '#' || first == '%' || first == '/') {
            return !lines.text().matches("(?is)#(?:N/?[AV]|[A-Z/0]+[!?])(?:[,;|\\t].*)?|/[^/].*|#\\s*[,;].*");
        }
        return (first == 'B' || first == 'E') && lines.text().matches("BEGIN(?: \\w+)?|END");
    }

    static CsvLayout of(Source source) {
        Map<Integer, String> content = new LinkedHashMap<>();
        NavigableMap<Integer, String> remarks = new TreeMap<>();
        try (Lines lines = source.rawLines()) {
            for (int size = 0;
                    content.size() < SAMPLE_LINES
                            && (size < SAMPLE_CHARACTERS || content.size() < 4)
                            && lines.next(); ) {
                String text = lines.text(0, lines.length());
                if (!isRemark(lines) && !text.matches("(?i)\"?sep=.\"?\\s*")) {
                    String row = withContinuation(lines);
                    content.put(lines.number(), row);
                    size += row.length();
                } else if (content.isEmpty()) {
                    remarks.clear();
                    remarks.put(lines.number(), text.strip().substring(1));
                }
            }
        }

        char delimiter = delimiterOf(content.values());
        CsvCells cells = new CsvCells(delimiter);
        List<Row> rows = rowsOf(content, cells, CsvNumbers::isNumber);
        if (rows.stream().skip(rows.size() / 2).allMatch(row -> row.numbers() == 0)) {
            rows = rowsOf(content, cells, cell -> CsvNumbers.isNumber(cell) || TypedCells.isTyped(cell));
        }
        if (rows.isEmpty()) {
            throw source.error(0, "The file has no table: no line has a value.");
        }
        return of(
                source,
                delimiter,
                rows,
                remarks.isEmpty() ? List.of() : cells.split(remarks.lastEntry().getValue()));
    }

    private static List<Row> rowsOf(Map<Integer, String> content, CsvCells splitter, Predicate<String> isNumber) {
        List<Row> rows = new ArrayList<>();
        content.forEach((line, text) -> {
            List<String> cells = splitter.split(text);
            rows.add(new Row(line, cells, cells.stream().filter(isNumber).count()));
        });
        return rows.stream().filter(row -> row.width() > 0).toList();
    }

    private static CsvLayout of(Source source, char delimiter, List<Row> rows, List<String> lastRemark) {
        int width = commonest(rows.stream().filter(row -> row.numbers() > 0).map(Row::width))
                .orElse(rows.get(0).width());
        int data = IntStream.range(0, rows.size())
                .filter(k -> isData(rows, k, width))
                .findFirst()
                .orElse(1);
        // The header is the nearest of the fullest rows above the data, unless that row holds units.
        int top = fullest(rows, data);
        boolean hasUnits = top > 0
                && isUnits(rows.get(top))
                && rows.get(top - 1).filled() >= rows.get(top).filled();
        top -= hasUnits ? 1 : 0;
        List<String> sample =
                rows.stream().skip(data).flatMap(row -> row.cells.stream()).toList();
        if (top < 0) {
            List<String> names = lastRemark;
            if (names.size() != width) {
                source.warn(
                        rows.get(0).line,
                        "The table has no header, so its columns are named column1, column2 and so on. Name them with --columns.");
                names = Collections.nCopies(width, "");
            }
            return new CsvLayout(delimiter, List.of(), named(names, List.of(), delimiter), rows.get(0).line, sample);
        }
        Row header = rows.get(top);
        Row last = top + 1 < data && isUnits(rows.get(top + 1)) ? rows.get(top + 1) : header;
        rows.subList(0, top).forEach(title -> source.addComment(String.join(" ", title.cells)));
        List<String> titles = header.cells.subList(0, Math.max(header.width(), Math.min(width, header.cells.size())));
        return new CsvLayout(
                delimiter,
                header.cells,
                named(titles, last.line == header.line ? List.of() : last.cells, delimiter),
                last.line + 1,
                sample);
    }

    /** A spreadsheet writes a cell with a line break, such as a title above its unit, over several lines. */
    private static String withContinuation(Lines lines) {
        StringBuilder text = new StringBuilder(lines.text(0, lines.length()));
        int first = lines.number();
        while (endsInQuotes(text)
                && lines.number() - first < CsvCells.LINES_IN_A_ROW
                && text.length() < SAMPLE_CHARACTERS
                && lines.nextEvenIfBlank()) {
            text.append(' ').append(lines.text(0, lines.length()));
        }
        return text.toString();
    }

    /** Only a quote at the start of a cell opens anything: that in 4" wafer does not. */
    private static boolean endsInQuotes(CharSequence text) {
        boolean open = false;
        boolean mayOpen = true;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean closes = c == '"' && open;
            open = c == '"' ? !open && mayOpen : open;
            mayOpen = closes || ",;\t|".indexOf(c) >= 0;
        }
        return open;
    }

    /** A row of data has numbers, and is no title such as {@code Wafer,7} with a wider or a wordier row below it. */
    private static boolean isData(List<Row> rows, int index, int width) {
        Row row = rows.get(index);
        boolean headerFollows = rows.stream()
                .skip(index + 1L)
                .limit(30)
                .takeWhile(next -> next.width() < width || next.numbers() < row.numbers() || next.numbers() == 0)
                .anyMatch(next -> next.numbers() == 0 && next.filled() >= width && width > 1);
        boolean belowHeader = rows.subList(0, index).stream()
                .anyMatch(above -> above.numbers() == 0 && above.filled() >= width && width > 1);
        return row.numbers() > 0 && (belowHeader || (!headerFollows && (row.width() >= width || width == 1)));
    }

    private static int fullest(List<Row> rows, int end) {
        int best = -1;
        for (int k = 0; k < Math.min(end, rows.size()); k++) {
            best = best < 0 || rows.get(k).filled() >= rows.get(best).filled() ? k : best;
        }
        return best;
    }

    private static boolean isUnits(Row row) {
        List<String> units = row.cells.stream()
                .map(CsvLayout::bare)
                .filter(unit -> !unit.matches("-?|(?i)units?"))
                .toList();
        return 2 * units.stream().filter(Title::isUnit).count() >= units.size()
                || row.cells.stream().allMatch(cell -> cell.isEmpty() || !cell.equals(bare(cell)));
    }

    private static String bare(String unit) {
        return unit.strip().replaceFirst("^[(\\[](.*)[)\\]]$", "$1");
    }

    private static List<String> named(List<String> titles, List<String> units, char delimiter) {
        List<String> names = new ArrayList<>();
        for (String title : titles) {
            int k = names.size();
            String unit = k < units.size() ? bare(units.get(k)) : "";
            if (delimiter == ' ' && k > 0 && !title.equals(bare(title))) {
                names.set(k - 1, names.get(k - 1) + " " + title);
            } else {
                names.add((title.isBlank() ? "column" + (k + 1) : CsvWriter.unguarded(title.strip()))
                        + (unit.matches("-?") ? "" : " [" + unit + "]"));
            }
        }
        return names;
    }

    /** The delimiter that parts most lines alike and leaves the fewest cells that are not numbers. */
    private static char delimiterOf(Collection<String> lines) {
        char best = ',';
        double bestScore = 0;
        for (char delimiter : ";\t|, ".toCharArray()) {
            CsvCells cells = new CsvCells(delimiter);
            List<List<String>> rows = lines.stream()
                    .limit(60)
                    .map(cells::split)
                    .filter(row -> row.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
                    .toList();
            int width = commonest(rows.stream().map(List::size).filter(size -> size > 1))
                    .orElse(0);
            double score = rows.stream()
                    .filter(row -> row.size() == width && width > 1)
                    .mapToDouble(row -> (delimiter == ' ' ? 0 : 0.5)
                            + row.stream()
                                            .filter(cell -> cell.isEmpty()
                                                    || CsvNumbers.isNumber(cell)
                                                    || TypedCells.isTyped(cell))
                                            .count()
                                    / (double) width)
                    .sum();
            if (score > bestScore) {
                best = delimiter;
                bestScore = score;
            }
        }
        return best;
    }

    private static Optional<Integer> commonest(Stream<Integer> values) {
        return values.collect(Collectors.groupingBy(value -> value, Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey);
    }
}
