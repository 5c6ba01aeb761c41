package org.pinchoff.shell;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.pinchoff.data.InputException;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.model.shells.Element;
import org.pinchoff.model.shells.Layer;
import org.pinchoff.model.shells.MeasuredFourPort;
import org.pinchoff.model.shells.MeasuredLayer;
import org.pinchoff.model.shells.MeasuredTwoPort;
import org.pinchoff.model.shells.Shell;
import org.pinchoff.model.shells.SizedValue;
import org.pinchoff.model.shells.Subcircuit;

/** Finds the problems of a shell. */
final class ShellValidation {
    private final List<ShellProblem> problems = new ArrayList<>();
    private final Layer layer;
    private final String place;

    private ShellValidation(Layer layer, int number) {
        this.layer = layer;
        place = "Layer " + number + " of the shell (" + Shells.label(layer) + ")";
    }

    static List<ShellProblem> of(Shell shell) {
        List<ShellProblem> problems = new ArrayList<>();
        if (shell.getLayers().isEmpty()) {
            problems.add(new ShellProblem(shell, false, "The shell has no layers, so it changes nothing."));
        }
        for (int k = 0; k < shell.getLayers().size(); k++) {
            ShellValidation validation = new ShellValidation(shell.getLayers().get(k), k + 1);
            validation.checkElements();
            if (validation.layer instanceof MeasuredLayer measured) {
                validation.checkData(measured);
            } else if (validation.layer instanceof Subcircuit subcircuit) {
                SubcircuitChecks.check(subcircuit, validation::error);
            }
            problems.addAll(validation.problems);
        }
        return problems;
    }

    private void checkElements() {
        List<ElementKind> expected = LayerKind.of(layer).elements();
        Set<ElementKind> seen = EnumSet.noneOf(ElementKind.class);
        for (Element element : layer.getElements()) {
            Optional<ElementKind> kind = ElementKind.of(element).filter(expected::contains);
            if (kind.isEmpty()) {
                String known = expected.stream().map(ElementKind::symbol).collect(Collectors.joining(", "));
                error(
                        element,
                        "\"" + element.getName() + "\" is not one of its elements. It has "
                                + (known.isEmpty() ? "none" : known) + ".");
            } else if (!seen.add(kind.get())) {
                error(element, element.getName() + " is there twice. Remove one.");
            } else {
                checkValues(element, kind.get());
            }
        }
        for (ElementKind kind : expected) {
            if (!seen.contains(kind)) {
                error(layer, kind.symbol() + " is missing. Add it, with the value 0 if there is no such element.");
            }
        }
    }

    private void checkValues(Element element, ElementKind kind) {
        if (element.getValues().isEmpty()) {
            error(element, kind.symbol() + " has no value. Give it one.");
        }
        Set<Optional<Size>> seen = new HashSet<>();
        for (SizedValue value : element.getValues()) {
            try {
                Optional<Size> size = Size.parseOptional(value.getSize());
                String at = size.map(given -> "At " + given + ", ").orElse("");
                if (!seen.add(size)) {
                    error(value, at + kind.symbol() + " has two values. Remove one.");
                }
                Optional<String> objection = kind.objection(value.getValue());
                if (objection.isPresent()) {
                    error(value, at + objection.get());
                } else if (value.getValue() < 0) {
                    doubt(
                            value,
                            at + kind.symbol()
                                    + " is negative, which is right only if it is meant to move the reference plane outwards.");
                }
            } catch (InputException e) {
                error(value, e.problem());
            }
        }
    }

    private void checkData(MeasuredLayer measured) {
        try {
            SampledMatrix samples = MeasuredFixture.samples(measured);
            if (measured instanceof MeasuredFourPort || measured instanceof MeasuredTwoPort) {
                checkScattering(samples, measured instanceof MeasuredFourPort ? 4 : 2);
            }
        } catch (InputException e) {
            error(layer, e.problem());
        }
    }

    private void checkScattering(SampledMatrix s, int ports) {
        s.firstGain()
                .ifPresent(frequencyHz -> doubt(
                        layer,
                        "It has gain at " + Quantities.format(frequencyHz, "Hz")
                                + ", but a shell is passive. Check that it is the right file."));
        double excess = 0;
        for (int k = 0; ports == 4 && k < s.count(); k++) {
            excess += Math.max(s.get(k, 1, 0).abs(), s.get(k, 3, 0).abs())
                    - s.get(k, 2, 0).abs();
        }
        if (excess > 0) {
            doubt(
                    layer,
                    "Port 1 leads to port 2 or 4 more than to port 3. Ports 1 and 2 must be the outer gate and drain, and 3 and 4 the inner ones.");
        }
    }

    private void doubt(EObject where, String problem) {
        problems.add(new ShellProblem(where, false, place + ": " + problem));
    }

    private void error(EObject where, String problem) {
        problems.add(new ShellProblem(where, true, place + ": " + problem));
    }
}
