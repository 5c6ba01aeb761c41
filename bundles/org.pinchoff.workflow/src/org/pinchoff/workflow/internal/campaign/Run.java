package org.pinchoff.workflow.internal.campaign;

import java.util.Optional;
import org.pinchoff.data.Conditions;
import org.pinchoff.data.Quantities;

/**
 * One transient run of a campaign.
 *
 * @param driveDbm the available power of the 50 Ω source
 */
record Run(Conditions conditions, double driveDbm, Load load, Optional<Tone> tone) {
    /** The reflection coefficient at the fundamental. */
    record Load(double magnitude, double degrees) {}

    /** A small wave towards the device. */
    record Tone(int port, int harmonic, double dbm, int degrees) {}

    Run with(Tone added) {
        return new Run(conditions, driveDbm, load, Optional.of(added));
    }

    @Override
    public String toString() {
        return conditions + ", " + Quantities.format(driveDbm, "dBm")
                + (load.magnitude == 0
                        ? ""
                        : ", load " + Quantities.digits(load.magnitude, 4) + "@" + Quantities.digits(load.degrees, 4))
                + tone.map(small -> ", tone a" + small.port + "_" + small.harmonic + " at " + small.degrees + "°")
                        .orElse("");
    }
}
