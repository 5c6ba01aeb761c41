package org.pinchoff.shell.extraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pinchoff.data.Size;

/** Says in words what a cold-FET fit rests on, given the data that it had. */
final class Assumptions {
    private Assumptions() {}

    static List<String> of(List<ColdSweep> sweeps) {
        List<String> said = new ArrayList<>();
        said.add("The shell is a Π of pads around a T of leads, and no element changes with bias or frequency.");
        addForSizes(sweeps.stream().map(ColdSweep::size).distinct().toList(), said);
        addIfLacking(
                sweeps,
                ColdState.PINCHED_OFF,
                "pinched-off",
                "the pads rest on the other states, where the channel hides them",
                said);
        addIfLacking(
                sweeps,
                ColdState.OPEN_CHANNEL,
                "open-channel",
                "Rs + Rd is told from the channel only by how the other states vary with frequency and gate current",
                said);
        addIfLacking(
                sweeps,
                ColdState.FORWARD_GATE,
                "forward-bias",
                "the leads are seen only through the gate's capacitance, and Rg and the split of Rs + Rd rest on the cold FET's circuit",
                said);
        if (sweeps.stream().anyMatch(sweep -> sweep.state() == ColdState.OPEN_CHANNEL)) {
            said.add("The open channel's conductance goes as Vgs − Vt, unless the data shows otherwise.");
        }
        List<ColdSweep> forward = sweeps.stream()
                .filter(sweep -> sweep.state() == ColdState.FORWARD_GATE)
                .toList();
        if (forward.stream().anyMatch(sweep -> Double.isNaN(sweep.currentDensity()))) {
            said.add("Where no gate current (ig) is given, the gate diodes' conductance is free in each measurement.");
        } else if (!forward.isEmpty()) {
            said.add("The gate diodes' conductance goes as Ig, unless the data shows otherwise.");
        }
        return said;
    }

    private static void addForSizes(List<Size> sizes, List<String> said) {
        if (sizes.size() == 1) {
            said.add("With one size, the pads cannot be found against width. They are told from the device's own"
                    + " capacitances only by lying outside the leads. Other sizes get the same pads and inductances.");
            return;
        }
        said.add("The cold FET is the same per millimetre for all sizes; pads go by finger count, Rs and Rd as 1/width,"
                + " and Rg as a constant plus unit width/fingers. Each law holds as tightly as the data bears out.");
        Map<Integer, Long> widths =
                sizes.stream().collect(Collectors.groupingBy(Size::fingers, TreeMap::new, Collectors.counting()));
        if (widths.size() == 1) {
            said.add(
                    "With one finger count, other counts get the same pads, and the same inductances at the same unit width.");
        } else if (widths.values().stream().allMatch(count -> count == 1)) {
            said.add("With one unit width for each finger count, the pads cannot be found against width. They are told"
                    + " from the device's own capacitances only by lying outside the leads.");
        }
    }

    private static void addIfLacking(
            List<ColdSweep> sweeps, ColdState state, String name, String consequence, List<String> said) {
        Set<Size> having = sweeps.stream()
                .filter(sweep -> sweep.state() == state)
                .map(ColdSweep::size)
                .collect(Collectors.toSet());
        List<String> lacking = sweeps.stream()
                .map(ColdSweep::size)
                .distinct()
                .filter(size -> !having.contains(size))
                .map(Size::toString)
                .toList();
        if (having.isEmpty()) {
            said.add("With no " + name + " data, " + consequence + ".");
        } else if (!lacking.isEmpty()) {
            said.add("With no " + name + " data of " + String.join(", ", lacking)
                    + ", the laws over size stand in for it.");
        }
    }
}
