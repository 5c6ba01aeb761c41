package org.pinchoff.app.help;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.IPath;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

/** The pages of {@code docs/}, which the build puts into this bundle. */
record Manual(List<Page> pages) {
    private static final String FOLDER = "/docs/";
    private static final List<String> FIRST = List.of("workbench.md", "tutorial.md");

    /**
     * A page.
     *
     * @param path inside {@code docs/}
     */
    record Page(String path, List<Block> blocks) {
        String title() {
            return blocks.stream()
                    .filter(block -> block.kind() == Block.Kind.HEADING)
                    .findFirst()
                    .map(block -> Run.plain(block.text()))
                    .orElse(path);
        }

        /** The page's top and its sections, where they hold all the words. */
        List<Place> sections(List<String> words) {
            Map<Place, StringBuilder> texts = new LinkedHashMap<>();
            Place place = new Place(this, "", title());
            for (Block block : blocks) {
                if (block.kind() == Block.Kind.HEADING && block.level() == 2) {
                    place = new Place(this, block.anchor(), Run.plain(block.text()));
                }
                texts.computeIfAbsent(place, key -> new StringBuilder())
                        .append(block.text().toLowerCase(Locale.ROOT))
                        .append(' ');
            }
            texts.values().removeIf(text -> words.stream().anyMatch(word -> text.indexOf(word) < 0));
            return List.copyOf(texts.keySet());
        }

        /** Where a link of this page leads, as a path from {@code docs/}. */
        String resolve(String link) {
            return link.isEmpty()
                    ? path
                    : IPath.forPosix(path).removeLastSegments(1).append(link).toString();
        }
    }

    /**
     * A heading of a page.
     *
     * @param anchor empty for the top
     */
    record Place(Page page, String anchor, String title) {}

    /** Call it in a job. */
    static Manual read() {
        Enumeration<URL> found = bundle().findEntries(FOLDER, "*.md", true);
        return new Manual((found == null ? List.<URL>of() : Collections.list(found))
                .stream()
                        .map(url -> url.getPath().substring(FOLDER.length()))
                        .map(path -> new Page(
                                path, Markdown.parse(new String(bytes(path).orElseThrow(), StandardCharsets.UTF_8))))
                        .sorted(Comparator.comparing((Page page) ->
                                        FIRST.contains(page.path()) ? FIRST.indexOf(page.path()) : FIRST.size())
                                .thenComparing(page -> withoutArticle(page.title())))
                        .toList());
    }

    /** A file in {@code docs/}. Call it in a job. */
    static Optional<byte[]> bytes(String path) {
        URL entry = bundle().getEntry(FOLDER + path);
        if (entry == null) {
            return Optional.empty();
        }
        try (InputStream in = entry.openStream()) {
            return Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The page, or else the section, that is named after something such as an editor. */
    Optional<Place> about(String name) {
        return pages.stream()
                .flatMap(page -> page.sections(List.of()).stream())
                .filter(place -> withoutArticle(place.title()).equals(withoutArticle(name)))
                .min(Comparator.comparing(place -> !place.anchor().isEmpty()));
    }

    /** Nothing if the link leaves the manual. */
    Optional<Place> follow(Page from, String link) {
        String[] parts = link.split("#", 2);
        return pages.stream()
                .filter(page -> page.path().equals(from.resolve(parts[0])))
                .findFirst()
                .map(page -> new Place(page, parts.length > 1 ? parts[1] : "", page.title()));
    }

    private static String withoutArticle(String title) {
        return title.toLowerCase(Locale.ROOT).replaceFirst("^the ", "");
    }

    private static Bundle bundle() {
        return FrameworkUtil.getBundle(Manual.class);
    }
}
