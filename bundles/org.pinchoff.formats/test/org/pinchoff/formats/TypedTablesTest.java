package org.pinchoff.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pinchoff.data.InputException;
import org.pinchoff.data.RealColumn;
import org.pinchoff.data.Table;

/** Tables as designers type them and as analysers, field solvers and scripts export them. */
class TypedTablesTest {
    private static final String WAVES = "v1_1,i1_1,v2_1,i2_1,freq_hz\n";

    @TempDir
    Path folder;

    @Test
    void cellsMayHaveUnitsOfTheirOwn() {
        Table expected = Table.of(
                new RealColumn("freq_hz", 5e9, 9e8, 2e9),
                new RealColumn("id", 0.05, 0.002, Double.NaN),
                new RealColumn("pavs_dbm", 10, 30, -3),
                new RealColumn("temp_c", 25, 25, 70),
                new RealColumn("unit_width_um", 80, 100, 200));
        Reading reading = read("""
                freq_hz,Id (mA),pavs_dbm,temp,unit_width_um
                5GHz,50,10,25 °C,80um
                900 mhz,2m,1 W,298.15K,0.1 mm
                2G,,-3 dBm,70,200
                """);
        Reading.assertSameTable(expected, reading.table(), 1e-15, "cells with units");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vds\n1,28\n2,5 mA",
                "pavs_dbm\n1,0\n2,5m",
                "unit_width_um\n1,80\n2,80u",
                "vds\n1,2\n2,\"1,234 V\""
            })
    void aCellOfAnotherQuantityIsRefusedWithItsLine(String text) {
        String message = assertThrows(InputException.class, () -> read("n," + text + "\n"))
                .getMessage();
        assertTrue(message.contains("line 3") && message.contains("is not a number"), message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S11 Log Mag(dB),S11 Phase(°)\n1e9,-20,90",
                "S11 Lin Mag,S11 Phase\n1e9,0.1,90",
                "\"dB(S(1,1)) []\",\"ang_deg(S(1,1)) [deg]\"\n1e9,-20,90",
                "\"re(S(1,1)) []\",\"im(S(1,1)) []\"\n1e9,0,0.1",
                "\"mag(S(1,1)) []\",\"ang_rad(S(1,1)) [rad]\"\n1e9,0.1,1.5707963267948966",
                "S11 Mag,S11 Ang (rad)\n1e9,0.1,1.5707963267948966",
                "|S11|,<S11\n1e9,0.1,90",
                "|S11| (dB),∠S11 (deg)\n1e9,-20,90",
                "s11\n1e9,(0+0.1j)",
                "s11\n1e9,0.1j",
                "S11\n1e9,0 + 1e-1i",
                "Y11 re (mS),Y11 im (mS)\n1e9,19.603960396039604,-3.9603960396039604",
                "Z11 re (Ohm),Z11 im (Ohm)\n1e9,49.00990099009901,9.900990099009901"
            })
    void oneReflectionInManySpellings(String text) {
        Reading reading = read("freq_hz," + text + "\n");
        Reading.assertNear(0, 0.1, reading.table().complex("s11").get(0), 1e-12);
        assertEquals(List.of(), reading.warnings());
    }

    @Test
    void decibelsThatPassForMagnitudesAreNamed() {
        read("freq,S11 Mag,S11 Phase\n1e9,-3,45\n").assertWarned("line 2: The magnitude");
        read("# GHz S MA R 50\n1 0.5 45\n2 -3 45\n").assertWarned("line 3: A magnitude is negative");
    }

    @Test
    void oneReferenceColumnServesAllPorts() {
        Reading reading = read("freq_hz,s11_re,s11_im,Z0 (ohm)\n1e9,0,0,75\n");
        reading.assertWarned("75 Ω");
        Reading.assertNear(75, 0, reading.table().complex("z0_1").get(0), 0);
        Table line = read("freq_hz,s11_re,s11_im,Z0\n1e9,0,0,48\n2e9,0,0,49\n").table();
        assertFalse(line.has("z0_1"), "An impedance that changes is a result, not a reference");
    }

    @Test
    void aBipolarBiasIsThatOfThePorts() {
        Table table = read("Vbe,Ib (uA),VCE [V],Ic_mA," + WAVES + "1.3,200,5,20,1+0j,0.02+0j,-3+0j,0.03+0j,9e8\n")
                .table();
        assertArrayEquals(
                new double[] {1.3, 2e-4, 5, 0.02},
                Stream.of("v1_0", "i1_0", "v2_0", "i2_0")
                        .mapToDouble(name -> table.real(name).get(0))
                        .toArray());
    }

    @Test
    void milliamperesThatPassForAmperesAreNamed() {
        read("v1_0,i1_0,v2_0,i2_0," + WAVES + "1.3,0,5,20,1+0j,0.02+0j,-3+0j,0.03+0j,9e8\n")
                .assertWarned("may be in mA");
    }

    @Test
    void aDecimalCommaStaysOneBesideDecimalPoints() {
        Reading reading = read("Cgsp;Rg;Rd\n3.3e-14;1,35;6,875\n");
        assertEquals(6.875, reading.table().real("Rd").get(0));
        reading.assertWarned("both decimal points and decimal commas");
    }

    @Test
    void renamingReachesAnIndexAndItsFiles() {
        Reading.save(folder.resolve("a.csv"), "x,vds\n3,1\n");
        Path index = Reading.save(folder.resolve("index.csv"), "name,gate\na.csv,8\n");
        List<String> warnings = new ArrayList<>();
        Table merged = new Merger(Map.of("columns", "name=file,gate=ig[mA],x=id[mA]"), warnings::add)
                .byIndex(index)
                .table();
        Reading.assertSameTable(
                Table.of(new RealColumn("ig", 0.008), new RealColumn("id", 0.003), new RealColumn("vds", 1)),
                merged,
                0,
                "index");
        assertEquals(List.of(), warnings);
    }

    private Reading read(String text) {
        return Reading.of(Reading.save(folder.resolve("data"), text));
    }
}
