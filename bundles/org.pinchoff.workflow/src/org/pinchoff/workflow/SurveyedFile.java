package org.pinchoff.workflow;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Names;
import org.pinchoff.data.Networks;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.data.Waves;
import org.pinchoff.formats.DataFile;
import org.pinchoff.formats.ReadSettings;
import org.pinchoff.math.Interval;

/** One file of a {@link FolderSurvey}: what was recognised, and the user's corrections. */
public final class SurveyedFile {
    private static final Pattern SIZE =
            Pattern.compile("(?<![\\d.x])([1-9]\\d{0,2}) ?[xX×] ?([1-9]\\d{0,3}(?:[.p]\\d+)?)(?![\\dx])");

    private final Path file;
    private final String content;
    private final boolean holdsWaves;
    private final Map<Bias, String> ownBias = new EnumMap<>(Bias.class);
    private final Map<Bias, Double> addedBias = new EnumMap<>(Bias.class);
    private Map<String, String> readOptions = Map.of();
    private List<String> doubts = List.of();
    private boolean holdsGeometries;
    private Optional<Size> size = Optional.empty();
    private Devices.Use use = Devices.Use.KEEP;

    /** A DC voltage at the device. */
    public enum Bias {
        GATE("vgs", "v1_0"),
        DRAIN("vds", "v2_0");

        private final String column;
        private final String waveColumn;

        Bias(String column, String waveColumn) {
            this.column = column;
            this.waveColumn = waveColumn;
        }
    }

    private SurveyedFile(Path file, String content, boolean holdsWaves) {
        this.file = file;
        this.content = content;
        this.holdsWaves = holdsWaves;
    }

    static SurveyedFile unreadable(Path file, String problem) {
        SurveyedFile surveyed = new SurveyedFile(file, "Cannot be read: " + problem, false);
        surveyed.use = Devices.Use.LEAVE_OUT;
        return surveyed;
    }

    /** A passive part has no size and no bias. */
    static SurveyedFile ofGeometries(Path file, String format) {
        SurveyedFile surveyed = new SurveyedFile(file, "S-parameters over geometry, " + format, false);
        surveyed.holdsGeometries = true;
        return surveyed;
    }

    /** The file's columns count first, then its line of an index, then its name and its comments. */
    static SurveyedFile of(Path folder, Path file, DataFile data, Map<String, String> indexed) {
        Table table = data.table();
        if (Parts.isSweep(table)) {
            return ofGeometries(file, data.format());
        }
        String kind = Waves.isIn(table)
                ? "Waves"
                : Networks.isIn(table) ? "S-parameters" : table.has("id") ? "I-V curves" : "Table";
        SurveyedFile surveyed = new SurveyedFile(file, kind + ", " + data.format(), Waves.isIn(table));
        String comments = String.join("\n", table.comments());
        Function<String, Optional<String>> known = name -> range(table, name)
                .filter(range -> range.width() == 0)
                .map(range -> Quantities.exact(range.min()))
                .or(() -> Optional.ofNullable(indexed.get(name)));
        surveyed.size = known.apply(Names.FINGERS)
                .flatMap(fingers -> known.apply(Names.UNIT_WIDTH).flatMap(width -> sizeIn(fingers + "x" + width)))
                .or(() -> sizeIn(String.valueOf(file.getFileName())))
                .or(() -> sizeIn(comments))
                .or(() -> sizeIn(folder.getFileName() + "/" + folder.relativize(file)));
        for (Bias bias : Bias.values()) {
            Optional<Interval> own = range(table, surveyed.columnOf(bias));
            Matcher comment = Pattern.compile("(?i)\\b" + bias.column + "\\s*[=:]\\s*([+-]?\\d+(?:\\.\\d+)?)\\s*V\\b")
                    .matcher(comments);
            if (own.isPresent()) {
                surveyed.ownBias.put(bias, Quantities.format(own.get(), "V"));
            } else if (indexed.containsKey(bias.column) || comment.find()) {
                surveyed.setBias(bias, Objects.requireNonNullElseGet(indexed.get(bias.column), () -> comment.group(1)));
            }
        }
        return surveyed;
    }

    /** The first size that a name or a comment holds, such as the 4x100 in {@code LP_4x100_DS3.mdf}. */
    public static Optional<Size> sizeIn(String text) {
        Matcher matcher = SIZE.matcher(text);
        return matcher.find()
                ? Optional.of(
                        Size.parse(matcher.group(1) + "x" + matcher.group(2).replace('p', '.')))
                : Optional.empty();
    }

    SurveyedFile readWith(Map<String, String> options, List<String> warnings) {
        readOptions = Map.copyOf(options);
        doubts = List.copyOf(warnings);
        return this;
    }

    /** What the reader had to assume, or found odd. */
    public List<String> doubts() {
        return doubts;
    }

    public Path file() {
        return file;
    }

    /** The kind of data and its format, or why the file cannot be read. */
    public String content() {
        return content;
    }

    public Optional<Size> size() {
        return size;
    }

    public void setSize(Optional<Size> corrected) {
        size = corrected;
    }

    public Devices.Use use() {
        return use;
    }

    public void setUse(Devices.Use chosen) {
        use = chosen;
    }

    /** A voltage or a range of them; empty if it is not known. */
    public String bias(Bias bias) {
        Double added = addedBias.get(bias);
        return added == null ? ownBias.getOrDefault(bias, "") : Quantities.format(added, "V");
    }

    /** Gives a bias that the file leaves out; a blank takes it away. */
    public void setBias(Bias bias, String volts) {
        if (ownBias.containsKey(bias)) {
            throw new InputException(
                    file,
                    "It holds this bias itself, in the column " + columnOf(bias) + ", so it cannot be changed here.");
        }
        if (volts.isBlank()) {
            addedBias.remove(bias);
        } else {
            addedBias.put(bias, Quantities.parse(volts, "V"));
        }
    }

    boolean holdsWaves() {
        return holdsWaves;
    }

    boolean holdsGeometries() {
        return holdsGeometries;
    }

    boolean isNamedAsCheck() {
        return Devices.stem(file).matches("(?i)(.*[^a-z])?(check|verify|validation)([^a-z].*)?");
    }

    /** How to read the file so that it has the added biases. */
    Map<String, String> options() {
        Map<String, String> options = new TreeMap<>(readOptions);
        addedBias.forEach((bias, volts) -> options.merge(
                ReadSettings.ADD_COLUMNS.name(),
                columnOf(bias) + "=" + Quantities.exact(volts),
                (given, added) -> given + "," + added));
        return options;
    }

    private String columnOf(Bias bias) {
        return holdsWaves ? bias.waveColumn : bias.column;
    }

    private static Optional<Interval> range(Table table, String name) {
        return table.has(name) && !(table.column(name) instanceof TextColumn)
                ? Interval.around(table.real(name).toArray())
                : Optional.empty();
    }
}
