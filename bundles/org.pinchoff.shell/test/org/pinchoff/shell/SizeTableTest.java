package org.pinchoff.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pinchoff.shell.Samples.assertMentions;
import static org.pinchoff.shell.Samples.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Origin;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.data.TextColumn;
import org.pinchoff.model.DocumentXml;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.SizedValue;

class SizeTableTest {
    private static final String[] NINE = {"2x80", "2x100", "2x200", "4x80", "4x100", "4x200", "8x80", "8x100", "8x200"};

    private final List<String> warnings = new ArrayList<>();

    /** A process that obeys the rules exactly. */
    private static double truth(ElementKind kind, Size size) {
        double base = Samples.SMALL[kind.ordinal()];
        return switch (kind.unit()) {
            case "F" -> base * (1 + 0.25 * size.fingers());
            case "H" -> base * (1 - 0.02 * size.fingers() + 2e-4 * size.unitWidthUm());
            default ->
                kind == ElementKind.RG
                        ? 0.35 + 0.025 * size.unitWidthUm() / size.fingers()
                        : base * 160 / size.totalWidthUm();
        };
    }

    private static List<ElementKind> kinds() {
        return List.copyOf(EnumSet.range(ElementKind.CGSP, ElementKind.RS));
    }

    private static Table table(ToDoubleBiFunction<ElementKind, Size> value, String... texts) {
        List<Size> sizes = Arrays.stream(texts).map(Size::parse).toList();
        return Table.of(
                        RealColumn.of(
                                "fingers", texts.length, row -> sizes.get(row).fingers()),
                        RealColumn.of(
                                "unit_width_um",
                                texts.length,
                                row -> sizes.get(row).unitWidthUm()))
                .with(kinds().stream()
                        .map(kind -> RealColumn.of(
                                kind.symbol(), texts.length, row -> value.applyAsDouble(kind, sizes.get(row))))
                        .toList())
                .withOrigin(new Origin(
                        Path.of("t.csv"), IntStream.range(2, 2 + texts.length).toArray()));
    }

    private static Table table(String... sizes) {
        return table(SizeTableTest::truth, sizes);
    }

    private Table at(Table table, String size) {
        return SizeTable.toTable(Shells.atSize(SizeTable.toShell(table), Optional.of(Size.parse(size)), warnings::add));
    }

    @Test
    void aTableSurvivesTheDocumentExactly() {
        byte[] xml = DocumentXml.write(SizeTable.toShell(table(NINE)));
        Shell shell = DocumentXml.read(Path.of("a.shell"), xml, Shell.class);
        Samples.assertClose(table(NINE), SizeTable.toTable(shell), 0);
        assertTrue(Shells.dependsOnSize(shell));
        Samples.assertClose(table("4x100"), at(table(NINE), "4x100"), 0);
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource({"6x150,interpolate", "3x90,interpolate", "12x250,extrapolate", "1x50,extrapolate"})
    void rulesRecoverAProcessThatObeysThem(String size, String word) {
        Table found = at(table(NINE), size);
        for (ElementKind kind : kinds()) {
            assertEquals(1, found.real(kind.symbol()).get(0) / truth(kind, Size.parse(size)), 1e-9, kind.symbol());
        }
        assertMentions(warnings, size, word);
    }

    @Test
    void oneSizeKeepsItsPadsAndScalesItsResistances() {
        Table found = at(table("2x80"), "4x200");
        assertEquals(table("2x80").real("Cgsp").get(0), found.real("Cgsp").get(0));
        assertEquals(6.875 / 5, found.real("Rd").get(0), 1e-12);
        assertEquals(1.35 * 50 / 40, found.real("Rg").get(0), 1e-12);
        assertMentions(warnings, "only 2x80");
        assertFalse(Shells.dependsOnSize(SizeTable.toShell(table("2x80"))));
    }

    @Test
    void rulesNeverGiveANegativeElement() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            String[] sizes = random.ints(1 + trial % 4, 0, NINE.length)
                    .distinct()
                    .mapToObj(k -> NINE[k])
                    .toArray(String[]::new);
            Table noisy = table((kind, size) -> truth(kind, size) * random.nextInt(3) * random.nextDouble(), sizes);
            Table found = at(noisy, (1 + random.nextInt(40)) + "x" + (5 + random.nextInt(900)));
            kinds().forEach(kind -> assertTrue(found.real(kind.symbol()).get(0) >= 0));
        }
    }

    @Test
    void aValueSaysWhereItComesFrom() {
        Element rd = ElementKind.RD
                .in(SizeTable.toShell(table(NINE)).getLayers().get(1))
                .orElseThrow();
        assertEquals(
                ElementValue.Source.LISTED,
                Shells.value(rd, Optional.of(new Size(2, 80))).source());
        assertEquals(
                ElementValue.Source.INTERPOLATED,
                Shells.value(rd, Optional.of(new Size(6, 150))).source());
        assertEquals("1.1 Ω·mm / total width", Shells.rule(rd));
    }

    @Test
    void severalSizesNeedAChoice() {
        assertRefused(
                () -> Shells.fixture(SizeTable.toShell(table(NINE)), Optional.empty(), Monitor.SILENT),
                "--size",
                "8x200");
    }

    @Test
    void unitsMayStandInATitleOrACell() {
        Table table = table("2x80")
                .without(List.of("Cgsp"))
                .with(new RealColumn("cgsp (fF)", 33), new TextColumn("Lg", List.of("106.5 pH")));
        assertEquals(33e-15, at(table, "2x80").real("Cgsp").get(0));
        assertEquals(106.5e-12, at(table, "2x80").real("Lg").get(0));
    }

    @Test
    void mistakesAreRefusedWithTheirPlace() {
        Table good = table("2x80", "4x80");
        assertRefused(
                () -> SizeTable.toShell(good.without(List.of("Cgsp")).with(new RealColumn("Cgs", 0, 0))),
                "no column Cgsp",
                ": Cgs.");
        assertRefused(
                () -> SizeTable.toShell(good.with(new RealColumn("Cdsp", 21e-15, 29))), "t.csv, line 3", "33e-15");
        assertRefused(() -> SizeTable.toShell(good.with(new RealColumn("Ls", 0.05, 0))), "line 2", "Ls");
        assertRefused(() -> SizeTable.toShell(good.with(new RealColumn("Rs", 1, Double.NaN))), "line 3", "no value");
        assertRefused(() -> SizeTable.toShell(good.with(new RealColumn("Rs", -1, 1))), "line 2", "passive");
        assertRefused(() -> SizeTable.toShell(good.with(new RealColumn("fingers", 2, 2))), "line 3", "twice");
        assertRefused(() -> SizeTable.toShell(good.with(new RealColumn("fingers", 2, 2.5))), "line 3", "whole");
        assertRefused(() -> SizeTable.toTable(Shells.of(Samples.leads(), Samples.pads())), ".shell or .s4p");
    }

    @Test
    void problemsPointAtTheObjectToMend() {
        Shell shell = Shells.of(Samples.pads(), Samples.leads(), LayerKind.FOUR_PORT.create());
        shell.getLayers().get(0).getElements().remove(0);
        SizedValue wrong =
                shell.getLayers().get(1).getElements().get(0).getValues().get(0);
        wrong.setSize("big");
        assertEquals(
                List.of(shell.getLayers().get(0), wrong, shell.getLayers().get(2)),
                Shells.problems(shell).stream().map(ShellProblem::where).toList());
    }
}
