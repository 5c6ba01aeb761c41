package org.pinchoff.workflow.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pinchoff.bench.Figure;
import org.pinchoff.workflow.BuildSummary;

/**
 * What a build leaves in its folder so that the next one can skip it: the hashes of what went in and what came out, and
 * the figures and warnings to repeat. It is a cache, so a missing or damaged one only means a new build.
 */
public final class BuildRecord {
    private static final String NAME = ".build-record";
    private static final String PROGRAM = program();

    private final Path folder;
    private final Properties entries = new Properties();

    /** An empty record, for a build with inputs of this hash. */
    public BuildRecord(Path folder, String inputs) {
        this.folder = folder;
        entries.setProperty("program", PROGRAM);
        entries.setProperty("inputs", inputs);
    }

    /** The folder's record, if this very program wrote it. Another one may fit differently. */
    public static Optional<BuildRecord> in(Path folder) {
        BuildRecord record = new BuildRecord(folder, "");
        try {
            String text = Files.readString(record.file());
            int seal = text.lastIndexOf("\n#");
            if (seal < 0 || !text.substring(seal + 2).strip().equals(Hashes.of(text.substring(0, seal)))) {
                return Optional.empty();
            }
            record.entries.load(new StringReader(text));
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
        return Optional.of(record).filter(found -> PROGRAM.equals(found.entries.getProperty("program")));
    }

    public Path file() {
        return folder.resolve(NAME);
    }

    public boolean hasInputs(String hash) {
        return hash.equals(entries.getProperty("inputs"));
    }

    public void addFile(Path file, String hash) {
        add("files", folder.relativize(file).toString());
        add("hashes", hash);
    }

    /** Whether the file is still as the build wrote it. */
    public boolean vouchesFor(Path file) {
        int index = files().indexOf(file);
        return index >= 0
                && Files.isRegularFile(file)
                && Hashes.of(file).equals(list("hashes").get(index));
    }

    public List<Path> files() {
        return list("files").stream().map(folder::resolve).toList();
    }

    public void addWarnings(String topic, Collection<String> warnings) {
        warnings.forEach(warning -> add("warnings." + topic, warning));
    }

    public List<String> warnings(String topic) {
        return list("warnings." + topic);
    }

    public void addFigures(BuildSummary.Figures figures) {
        String key = "figures." + list("recipes").size();
        add("recipes", figures.recipe());
        add("bases", figures.basis().name());
        add("names", figures.name());
        for (Figure figure : figures.figures()) {
            Stream.of(figure.name(), figure.label(), Double.toString(figure.value()), figure.unit())
                    .forEach(part -> add(key, part));
        }
    }

    public List<BuildSummary.Figures> figures() {
        return IntStream.range(0, list("recipes").size())
                .mapToObj(k -> new BuildSummary.Figures(
                        list("recipes").get(k),
                        BuildSummary.Basis.valueOf(list("bases").get(k)),
                        list("names").get(k),
                        figuresOf(list("figures." + k))))
                .toList();
    }

    /** Sorted and without the date that {@link Properties} adds, and sealed with its own hash. */
    public String text() {
        StringWriter out = new StringWriter();
        try {
            entries.store(out, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String body = out.toString()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .sorted()
                .collect(Collectors.joining("\n"));
        return body + "\n#" + Hashes.of(body) + "\n";
    }

    private static List<Figure> figuresOf(List<String> parts) {
        return IntStream.range(0, parts.size() / 4)
                .mapToObj(k -> new Figure(
                        parts.get(4 * k),
                        parts.get(4 * k + 1),
                        Double.parseDouble(parts.get(4 * k + 2)),
                        parts.get(4 * k + 3)))
                .toList();
    }

    private void add(String key, String value) {
        entries.setProperty(key + "." + list(key).size(), value);
    }

    private List<String> list(String key) {
        return IntStream.iterate(0, k -> entries.containsKey(key + "." + k), k -> k + 1)
                .mapToObj(k -> entries.getProperty(key + "." + k))
                .toList();
    }

    /** This bundle's version, which holds the time of its build. Bare classes have none. */
    private static String program() {
        String own = String.valueOf(BuildRecord.class.getResource("BuildRecord.class"));
        String root = own.substring(0, Math.max(0, own.lastIndexOf("org/pinchoff/")));
        try (InputStream in = new URL(root + "META-INF/MANIFEST.MF").openStream()) {
            return String.valueOf(new Manifest(in).getMainAttributes().getValue("Bundle-Version"));
        } catch (IOException e) {
            return "unversioned";
        }
    }
}
