package org.pinchoff.shell.extraction;

import java.util.List;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Shell;

/**
 * What {@link ShellOptimiser} found.
 *
 * @param shell a changed copy; the shell that was given is as it was
 * @param changes one for each unlocked element, in the shell's order
 * @param isCold whether every bias was fitted as a cold FET, with no gm
 * @param errorBefore the rms of {@code |S − Smodel|} with the best flat intrinsic elements in the given shell
 * @param errorAfter the same in the new shell
 */
public record OptimisedShell(Shell shell, List<Change> changes, boolean isCold, double errorBefore, double errorAfter) {
    /** An element of the shell that was given, its value there at the size, and its new one. */
    public record Change(Element element, double before, Estimate after) {}

    public OptimisedShell {
        changes = List.copyOf(changes);
    }
}
