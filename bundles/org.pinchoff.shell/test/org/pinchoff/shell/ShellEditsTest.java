package org.pinchoff.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;

class ShellEditsTest {
    private static final Size SMALL = new Size(2, 100);
    private static final Size LARGE = new Size(4, 100);

    private final Shell shell = Shells.of(LayerKind.SERIES_TEE.create());
    private final Element rs = ElementKind.RS.in(shell.getLayers().get(0)).orElseThrow();

    @Test
    void theFirstSizeTakesTheValuesAndTheNextFollowsTheRules() {
        ShellEdits.set(rs, Optional.empty(), 3);
        ShellEdits.addSize(shell, SMALL);
        ShellEdits.addSize(shell, LARGE);
        assertEquals(List.of(SMALL, LARGE), Shells.sizes(shell));
        assertEquals(3, at(SMALL));
        assertEquals(1.5, at(LARGE), 1e-12);
        assertThrows(InputException.class, () -> ShellEdits.addSize(shell, LARGE));

        ShellEdits.removeSize(shell, LARGE);
        ShellEdits.removeSize(shell, SMALL);
        assertEquals(List.of(), Shells.sizes(shell));
        assertEquals(3, at(LARGE));
        assertEquals(List.of(), Shells.problems(shell));
    }

    @Test
    void aValueForAnySizeIsChangedForAllUnlessOneIsMeant() {
        ShellEdits.addSize(shell, SMALL);
        ShellEdits.addSize(shell, LARGE);
        ShellEdits.useForAnySize(rs, Optional.of(SMALL));
        ShellEdits.set(rs, Optional.of(SMALL), 2);
        assertEquals(2, at(LARGE));
        ShellEdits.setAtOnly(shell, rs, SMALL, 5);
        assertEquals(5, at(SMALL));
        assertEquals(2, at(LARGE));
    }

    @Test
    void anImpossibleValueIsRefused() {
        assertThrows(InputException.class, () -> ShellEdits.set(rs, Optional.empty(), -1));
        assertEquals(0, at(SMALL));
    }

    private double at(Size size) {
        return Shells.value(rs, Optional.of(size)).value();
    }
}
