package org.pinchoff.compact.internal.spacemap;

import java.util.List;
import java.util.Optional;
import org.pinchoff.bench.Figure;
import org.pinchoff.bench.circuit.Bias;
import org.pinchoff.compact.internal.electrothermal.BiasData.Sweep;
import org.pinchoff.data.Quantities;

/** Tells the user what a fit found, what it assumed, and which measurement each skipped step lacks. */
record Account(Assembly assembly, Curves curves, Options options, Journal journal) {
    private static final double POOR_CURRENT_PCT = 1;
    private static final double POOR_NETWORK_PCT = 5;

    void beforeFitting(List<Sweep> sweeps) {
        if (!curves.spansTemperature()) {
            journal.lacks("The I-V curves have one temperature, so step 1 skips its mapping over temperature. "
                    + (options.rth().isPresent() && curves.hasDc()
                            ? "The effect of the ambient is taken from the self-heating of the DC curves."
                            : "That the current goes as 1/T is assumed, and the thermal resistance rests on that.")
                    + " Add pulsed I-V curves at a second temperature.");
        }
        if (!options.baseline()) {
            checkQuiescentPoints();
        }
        if (sweeps.isEmpty()) {
            journal.lacks(
                    "The data has no S-parameters, so step 3 is skipped and the model has no charges: it holds only at DC and in pulses."
                            + " Add pulsed S-parameters over vgs and vds.");
        } else if (sweeps.size() < ChargeFit.LEAST_BIASES) {
            journal.lacks("The S-parameters have " + sweeps.size() + (sweeps.size() == 1 ? " bias" : " biases")
                    + ", so step 3 is skipped and the capacitances are constant. Add S-parameters at "
                    + ChargeFit.LEAST_BIASES
                    + " or more biases, over both vgs and vds.");
        }
    }

    private void checkQuiescentPoints() {
        if (curves.trapped().isEmpty()) {
            journal.lacks((curves.base().isEmpty()
                            ? "The I-V curves are not pulsed"
                            : "The pulsed I-V curves have one quiescent point")
                    + ", so step 2 is skipped and the model has no traps: its output power will be too hopeful."
                    + " Add pulsed I-V curves from other quiescent points (vgq, vdq).");
        } else if (!curves.varies(Bias::restingDrainV, Bias::drainV)) {
            journal.lacks(
                    "All quiescent points have one drain voltage, so drain lag is not measured. Add pulsed I-V curves from another vdq.");
        } else if (!curves.varies(Bias::restingGateV, Bias::gateV)) {
            journal.lacks(
                    "All quiescent points have one gate voltage, so gate lag is not measured. Add pulsed I-V curves from another vgq.");
        }
    }

    void ofCurrent(Weights weights) {
        journal.note("Drain current: " + options.coarse().description() + ", with " + networks(weights) + "."
                + (options.baseline() ? " This static mapping is the baseline, and has no traps." : ""));
        journal.note(assembly.leakage().description());
        String rth = "Thermal resistance: "
                + Quantities.digits(assembly.channel().rth(weights).value(), 3) + " K/W, ";
        if (options.rth().isPresent()) {
            journal.note(rth + "as given.");
        } else if (curves.base().isEmpty()) {
            journal.lacks(rth
                    + "a rough guess from the droop of the DC curves. Add pulsed I-V curves from 0 V, or give rth.");
        } else if (curves.hasDc()) {
            journal.note(rth + "from the DC curves.");
        } else if (weights.has(Channel.HEATING)) {
            journal.lacks(rth + "from the little heat of the quiescent points alone. Add DC curves, or give rth.");
        } else {
            journal.lacks(
                    "No row of the data heats the device, so the model has no self-heating. Add DC curves, or give rth.");
        }
    }

    void ofCharges(ChargeFit fit, Weights weights) {
        Charges charges = fit.charges();
        if (!options.baseline() && !fit.spansFrequency()) {
            journal.lacks(
                    "The S-parameters have fewer than " + Admittances.LEAST_FREQUENCIES
                            + " frequencies at a bias, so step 3 is skipped and the charges stay coarse. Add S-parameters over frequency.");
        }
        if (!charges.arePositive(weights)) {
            journal.lacks("A capacitance is negative at some voltages, so a transient may diverge there. " + advice());
        }
        if (fit.heldOut().isEmpty()) {
            journal.note("With fewer than " + HoldOut.LEAST_BIASES
                    + " biases no S-parameters are held out, so the charges have not been judged.");
        }
        int sections = Delays.sections(weights);
        journal.note("Charges: Rgs = "
                + rounded(weights.positive(Charges.CHARGING).value() * charges.delayS() / charges.farads(), "Ω")
                + " and a transit time of "
                + rounded(weights.positive(Charges.TRANSIT).value() * charges.delayS(), "s")
                + ", with " + networks(weights)
                + (sections == 0 ? "." : " and " + Quantities.count(sections, "delay section") + "."));
    }

    void ofJudging(List<Figure> scores) {
        journal.note(
                "The time constants are not fitted: " + rounded(options.states().heatS(), "s") + " for heat, and "
                        + rounded(options.states().captureS(), "s") + " to fill and "
                        + rounded(options.states().releaseS(), "s") + " to empty the traps.");
        Optional<Bias> spared = curves.part(options.seed(), true).lagging().stream()
                .map(each -> each.bias())
                .filter(each -> curves.sparesPoint())
                .findFirst();
        if (scores.isEmpty()) {
            return;
        }
        journal.note("The errors are on a fifth of the I-V points"
                + (scores.stream().anyMatch(each -> each.name().equals(Journal.NETWORK_ERROR))
                        ? " and S-parameter biases"
                        : "")
                + spared.map(at -> ", and on all pulses from " + rounded(at.restingGateV(), "V") + " / "
                                + rounded(at.restingDrainV(), "V"))
                        .orElse("")
                + ", before a last training took those in too.");
    }

    void ofPoorScores(List<Figure> scores) {
        for (Figure score : scores) {
            if ((score.name().equals(Journal.CURRENT_ERROR) && score.value() > POOR_CURRENT_PCT)
                    || (score.name().equals(Journal.NETWORK_ERROR) && score.value() > POOR_NETWORK_PCT)) {
                journal.lacks("The model fits poorly. " + score.label() + ": " + score.text() + ". " + advice());
            }
        }
    }

    private String advice() {
        return options.baseline()
                ? "The static mapping is only a baseline: set the mapping to branches."
                : "Check that the shell, the size and all files belong to one device.";
    }

    private static String networks(Weights weights) {
        int size = weights.networks().values().stream()
                .mapToInt(each -> each.size())
                .sum();
        return size == 0
                ? "no network"
                : Quantities.count(weights.networks().size(), "network") + " of " + size + " weights";
    }

    private static String rounded(double value, String unit) {
        return Quantities.format(Double.parseDouble(Quantities.digits(value, 3)), unit);
    }
}
