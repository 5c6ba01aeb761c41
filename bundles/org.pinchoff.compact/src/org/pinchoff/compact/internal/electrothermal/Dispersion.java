package org.pinchoff.compact.internal.electrothermal;

import org.pinchoff.data.Quantities;

/**
 * What makes RF differ from DC.
 *
 * @param rth the thermal resistance in K/W
 * @param exponent n, where the current goes as the absolute channel temperature to the power −n
 * @param trapping the trap branch's conductance over the channel current, in 1/V
 */
record Dispersion(double rth, double exponent, double trapping) {
    String description(double baseC) {
        return "KT is " + Quantities.digits(exponent * rth / (baseC + Topology.KELVIN), 3) + "/W: Rth is "
                + Quantities.digits(rth, 3) + " K/W with a current that goes as T^-" + Quantities.digits(exponent, 3)
                + ". The trap branch has " + Quantities.digits(1000 * trapping, 3)
                + " mS for each ampere of channel current.";
    }
}
