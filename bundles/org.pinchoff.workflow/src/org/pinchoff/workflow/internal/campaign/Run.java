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
    /**
     * The reflection coefficient at the fundamental.
     *
     * @param broadband whether it is a resistor behind a line, which reflects the harmonics too; otherwise they see 50 Ω
     */
    record Load(double magnitude, double degrees, boolean broadband) {
        static final Load MATCHED = new Load(0, 0, false);
    }

    /** A small wave towards the device. */
    record Tone(int port, int harmonic, double dbm, int degrees) {}

    Run with(Tone added) {
        return new Run(conditions, driveDbm, load, Optional.of(added));
    }

    Run withBroadbandLoad() {
        return new Run(conditions, driveDbm, new Load(load.magnitude, load.degrees, true), tone);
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
