package org.pinchoff.shell.extraction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.Monitor;
import org.pinchoff.data.Size;
import org.pinchoff.data.Table;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.shell.ElementKind;
import org.pinchoff.shell.SizeTable;

class ShellOptimiserTest {
    private static final Size SIZE = new Size(4, 100);
    private final SyntheticProcess process = new SyntheticProcess(5);

    private Shell spoilt() {
        Shell shell = IntrinsicsTest.changed(process.shell(SIZE), ElementKind.LG, value -> value / 2);
        IntrinsicsTest.changed(shell, ElementKind.LD, value -> value + 25e-12);
        return IntrinsicsTest.changed(shell, ElementKind.CGSP, value -> value * 1.5);
    }

    private static List<Element> named(Shell shell, String... names) {
        return ShellOptimiser.elements(shell).stream()
                .filter(element -> List.of(names).contains(element.getName()))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mendsTheUnlockedElementsAndNoOthers(boolean cold) {
        Shell shell = spoilt();
        Table measured = cold ? process.coldNetwork(SIZE, 0, 0) : process.hot(SIZE, true);
        OptimisedShell result = ShellOptimiser.optimise(
                shell, Optional.empty(), measured, named(shell, "Lg", "Ld", "Cgsp"), Assertions::fail);
        assertEquals(cold, result.isCold());
        assertTrue(result.errorBefore() > 0.003 && result.errorAfter() < 2e-4, result.toString());
        assertTrue(EcoreUtil.equals(spoilt(), shell));
        Table values = SizeTable.toTable(result.shell());
        for (Parasitic element : Parasitic.values()) {
            assertEquals(
                    1,
                    values.real(element.label()).get(0) / process.truth(SIZE, element.kind()),
                    0.01,
                    element.label());
        }
    }

    @Test
    void withEverythingUnlockedItsUncertaintiesHoldTheTruth() {
        Shell shell = spoilt();
        List<String> warnings = new ArrayList<>();
        OptimisedShell result = ShellOptimiser.optimise(
                shell,
                Optional.empty(),
                process.coldNetwork(SIZE, 1.5, 0),
                ShellOptimiser.elements(shell),
                warnings::add);
        assertTrue(result.errorAfter() < 2e-4);
        result.changes()
                .forEach(change -> assertEquals(
                        process.truth(SIZE, change.after().kind()),
                        change.after().value(),
                        4 * change.after().uncertainty(),
                        change.toString()));
        assertTrue(String.join("", warnings).contains("cannot fix R"), warnings.toString());
    }

    @Test
    void stopsWhenCancelled() {
        Shell shell = spoilt();
        Monitor cancelled = new Monitor() {
            @Override
            public void warn(String warning) {
                fail(warning);
            }

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThrows(
                CancellationException.class,
                () -> ShellOptimiser.optimise(
                        shell, Optional.empty(), process.hot(SIZE, true), named(shell, "Lg"), cancelled));
    }
}
