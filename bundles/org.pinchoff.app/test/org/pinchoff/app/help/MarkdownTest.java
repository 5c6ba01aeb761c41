package org.pinchoff.app.help;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MarkdownTest {
    @Test
    void blocksAreToldApart() {
        List<Block> blocks = Markdown.parse("""
                # A `b` c!

                One line ends in
                2. Then more.

                - an item
                  that goes on
                  - inside

                ```sh
                # no heading
                ```

                | x | y |
                |---|--:|
                | `a\\|b` | |

                    code

                      more
                ![Words](images/a.png)
                """);
        assertEquals(
                List.of("A `b` c!", "One line ends in 2. Then more.", "an item that goes on", "inside", "# no heading"),
                blocks.stream().limit(5).map(Block::text).toList());
        assertEquals("a-b-c", blocks.get(0).anchor());
        assertEquals(2, blocks.get(3).level());
        assertEquals(
                List.of(List.of("x", "y"), List.of("`a|b`", "")), blocks.get(5).rows());
        assertEquals(
                List.of(
                        new Block(Block.Kind.CODE, "code\n\n  more"),
                        new Block(Block.Kind.PICTURE, 0, "images/a.png", "Words")),
                blocks.subList(6, blocks.size()));
    }

    @Test
    void marksNestAndArithmeticStays() {
        assertEquals(List.of(new Run("a*b*", true, false, true, "x.md#y")), Run.of("**[`a*b*`](x.md#y)**"));
        assertEquals("2*a*b + a2* * c_1_d, *", Run.plain("2*a*b + a2* * c_1_d, \\*"));
        assertEquals(List.of(new Run("so", false, true, false, "")), Run.of("*so*"));
    }

    @Test
    void linksAndSearchesFindTheirSections() {
        Manual.Page first = new Manual.Page(
                "a.md", Markdown.parse("# The first\n\n## Model editor\n\nPads and leads\n\n## Other\n\nPads"));
        Manual.Page second = new Manual.Page("sub/b.md", Markdown.parse("# Second"));
        Manual manual = new Manual(List.of(first, second));
        assertEquals(
                Optional.of(new Manual.Place(first, "other", "The first")), manual.follow(second, "../a.md#other"));
        assertEquals(second, manual.follow(first, "sub/b.md").orElseThrow().page());
        assertEquals(first, manual.follow(first, "#other").orElseThrow().page());
        assertEquals(Optional.empty(), manual.follow(first, "../README.md"));
        assertEquals(List.of(manual.about("Model Editor").orElseThrow()), first.sections(List.of("leads", "pads")));
    }
}
