package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pinchoff.testing.TestFiles;
import picocli.CommandLine.Model.CommandSpec;

/** The manual agrees with the product. releng/try-product.sh runs the commands of the README and the tutorial. */
class ManualTest {
    private static final Path README = TestFiles.root().resolve("README.md");
    private static final Path DOCS = TestFiles.root().resolve("docs");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(DOCS);
                Stream<Path> examples = Files.walk(TestFiles.example(""), 2)) {
            return Stream.of(Stream.of(README), docs, examples)
                    .flatMap(paths -> paths)
                    .filter(path -> path.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : found("]\\((?!https?:)([^)\\s]+)\\)", Files.readString(page))) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
                broken.add(link);
            }
        }
        assertEquals(List.of(), broken);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void commandsHaveTheOptionsShown(Path page) throws IOException {
        CommandSpec top = Main.commandLine().getCommandSpec();
        List<String> unknown = new ArrayList<>();
        String text = Files.readString(page).replace("\\\n", " ");
        for (String line : found("(?m)(?:^\\s*|`)(?:\\./)?pinchoff ([a-z]+ [^`#|\\n]*)", text)) {
            CommandSpec command = top;
            for (String word : line.replaceAll("\"[^\"]*\"|'[^']*'", "").split("[\\s=\\[\\]]+")) {
                if (command.subcommands().containsKey(word)) {
                    command = command.subcommands().get(word).getCommandSpec();
                } else if (!command.subcommands().isEmpty() && word.matches("[a-z][a-z-]*")) {
                    unknown.add(command.qualifiedName() + " " + word);
                } else if (word.matches("--?[a-z][a-z\\d-]*")
                        && !command.optionsMap().containsKey(word)) {
                    unknown.add(command.qualifiedName() + " " + word);
                }
            }
        }
        assertEquals(List.of(), unknown);
    }

    @Test
    void everyPageCommandAndKindOfModelIsListed() throws IOException {
        String readme = Files.readString(README);
        for (Path page : pages()) {
            assertTrue(!page.startsWith(DOCS) || readme.contains("(docs/" + page.getFileName() + ")"), page::toString);
        }
        CommandSpec top = Main.commandLine().getCommandSpec();
        assertListed(top, "command-line.md");
        assertListed(top.subcommands().get("fit").getCommandSpec(), "choosing.md");
    }

    private static void assertListed(CommandSpec group, String page) throws IOException {
        String text = Files.readString(DOCS.resolve(page));
        for (String name : group.subcommands().keySet()) {
            assertTrue(text.contains("`" + name + "`") || text.contains("`" + name + " "), page + " lacks " + name);
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return found("(?m)^#+ (.*)", Files.readString(page)).stream()
                .map(title -> title.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> found(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
