package org.pinchoff.behavioral.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pinchoff.bench.spectral.SpectralMap;
import org.pinchoff.bench.spectral.Spectrum;
import org.pinchoff.data.Conditions;

/** One way to make a {@link Spectrum} of load-pull data. It is run again on less data to judge it. */
@FunctionalInterface
interface Method {
    Spectrum fit(List<LoadPullData> data);

    /** The spectrum of some of the conditions, given that of all. Tables that were fitted apart are simply kept. */
    default Spectrum restricted(Spectrum whole, List<LoadPullData> data) {
        Set<Conditions> kept = data.stream().map(LoadPullData::conditions).collect(Collectors.toSet());
        return whole instanceof SpectralMap map && !map.isIntrinsic()
                ? new SpectralMap(
                        map.layout(),
                        map.tables().stream()
                                .filter(table -> kept.contains(table.conditions()))
                                .toList())
                : fit(data);
    }
}
