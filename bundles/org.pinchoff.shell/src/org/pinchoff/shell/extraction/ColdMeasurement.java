package org.pinchoff.shell.extraction;

import org.pinchoff.data.Size;
import org.pinchoff.data.Table;

/**
 * The S-parameters of one device at one bias, with no voltage on the drain.
 *
 * @param name what messages call it, such as its file's name
 * @param size of the device
 * @param gateV the gate voltage; it may be NaN if the gate conducts
 * @param drainV the drain voltage; NaN stands for zero
 * @param gateA the current into the gate, or NaN if it is not known
 * @param network a two-port over frequency
 */
public record ColdMeasurement(String name, Size size, double gateV, double drainV, double gateA, Table network) {}
