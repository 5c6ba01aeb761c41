package org.pinchoff.bench.spectral;

import java.util.List;
import org.pinchoff.bench.Wave;
import org.pinchoff.data.Conditions;

/** Port phasors as a function of port phasors, over frequency, temperature and bias, however that is held. Immutable. */
public interface Spectrum {
    /** The highest harmonic. */
    int harmonics();

    /** The incident harmonics that are inputs. The others keep the terminations of the measurement. */
    List<Wave> tones();

    ConditionGrid grid();

    Slice at(Conditions conditions);

    /** Whether it describes the device inside its shell, and not with it. */
    default boolean isIntrinsic() {
        return false;
    }
}
