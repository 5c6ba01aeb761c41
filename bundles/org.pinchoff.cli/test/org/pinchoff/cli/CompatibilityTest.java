package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pinchoff.testing.TestFiles;
import picocli.CommandLine.Model.CommandSpec;

/** A program written against the last release still works. At a release, target/api.txt becomes the record. */
class CompatibilityTest {
    @Test
    void packagesCommandsAndOptionsOfTheLastReleaseRemain() throws Exception {
        Set<String> now = new TreeSet<>(commands(Main.commandLine().getCommandSpec()));
        for (Class<?> type : exportedTypes()) {
            now.addAll(Signatures.of(type));
        }
        Files.write(
                Files.createDirectories(TestFiles.root().resolve("bundles/org.pinchoff.cli/target"))
                        .resolve("api.txt"),
                now);
        List<String> released = Files.readAllLines(TestFiles.sample("released-api.txt"));
        assertTrue(released.contains("pinchoff fit cardiff --shell") && released.contains("data.Table is a class"));
        assertEquals(List.of(), Signatures.breaks(released, now));
    }

    @Test
    void exportedTypesNameNoTypeThatMayChange() throws Exception {
        List<String> exported = exportedPackages().stream()
                .map(name -> name.substring("org.pinchoff.".length()))
                .toList();
        Pattern own = Pattern.compile(
                "(?<![.\\w])(?!java|org\\.|function\\.|stream\\.|concurrent\\.)[a-z][a-z.]*(?=\\.[A-Z])");
        assertEquals(
                List.of(),
                exportedTypes().stream()
                        .flatMap(type -> Signatures.of(type).stream())
                        .filter(line -> !own.matcher(line)
                                .results()
                                .map(MatchResult::group)
                                .allMatch(exported::contains))
                        .toList());
    }

    @Test
    void aChangedMethodAndANewDemandAreBreaks() {
        assertEquals(List.of(), breaks(Grown.class));
        assertEquals(
                List.of("No longer true: T has double at(double)", "New: T demands double at(int)"),
                breaks(Changed.class));
    }

    public interface Released {
        double at(double x);
    }

    public interface Grown extends Released {
        default int order() {
            return 1;
        }
    }

    public interface Changed {
        double at(int x);
    }

    private static List<String> breaks(Class<?> later) {
        return Signatures.breaks(asOneType(Released.class), asOneType(later));
    }

    private static List<String> asOneType(Class<?> type) {
        return Signatures.of(type).stream()
                .map(line -> line.replaceFirst("\\S+", "T"))
                .toList();
    }

    private static List<String> commands(CommandSpec command) {
        List<String> lines = new ArrayList<>(List.of(command.qualifiedName()));
        command.options().stream()
                .flatMap(option -> Arrays.stream(option.names()))
                .forEach(name -> lines.add(command.qualifiedName() + " " + name));
        command.subcommands().values().forEach(each -> lines.addAll(commands(each.getCommandSpec())));
        return lines;
    }

    /** Those that a manifest exports to everyone. */
    private static List<String> exportedPackages() throws IOException {
        List<String> packages = new ArrayList<>();
        try (Stream<Path> bundles = Files.list(TestFiles.root().resolve("bundles"))) {
            for (Path bundle : bundles.filter(each -> Files.exists(each.resolve("META-INF")))
                    .toList()) {
                Files.readString(bundle.resolve("META-INF/MANIFEST.MF"))
                        .replace("\n ", "")
                        .replaceAll("\"[^\"]*\"", "")
                        .lines()
                        .filter(line -> line.startsWith("Export-Package:"))
                        .flatMap(line -> Arrays.stream(line.split(":", 2)[1].split(",")))
                        .filter(entry -> !entry.contains("x-friends"))
                        .forEach(entry -> packages.add(entry.split(";")[0].strip()));
            }
        }
        return packages;
    }

    private static List<Class<?>> exportedTypes() throws Exception {
        List<Class<?>> types = new ArrayList<>();
        for (String name : exportedPackages()) {
            List<String> files = classFiles(name.replace('.', '/'));
            assertTrue(!files.isEmpty(), name + " is exported, but is not on the command line's class path.");
            for (String file : files) {
                Class<?> type =
                        Class.forName(name + "." + file.replace(".class", ""), false, Main.class.getClassLoader());
                if (isReachable(type)) {
                    types.add(type);
                }
            }
        }
        return types;
    }

    private static boolean isReachable(Class<?> type) {
        return type.getEnclosingClass() == null
                ? Modifier.isPublic(type.getModifiers())
                : Signatures.isVisible(type.getModifiers()) && isReachable(type.getEnclosingClass());
    }

    private static List<String> classFiles(String folder) throws IOException {
        List<String> names = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path root = Path.of(entry);
            if (Files.isDirectory(root)) {
                names.addAll(classFilesIn(root.resolve(folder)));
            } else if (root.getFileName().toString().startsWith("org.pinchoff.")) {
                try (FileSystem jar = FileSystems.newFileSystem(root)) {
                    names.addAll(classFilesIn(jar.getPath(folder)));
                }
            }
        }
        return names;
    }

    private static List<String> classFilesIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".class"))
                    .toList();
        }
    }
}
