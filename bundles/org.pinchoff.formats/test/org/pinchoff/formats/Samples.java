package org.pinchoff.formats;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A small made-up file of each format. */
final class Samples {
    static final Map<String, String> TEXTS = new TreeMap<>(Map.of(
            "a.s2p", """
            ! Résumé
            # GHz S MA R 50
            1.5 0.9 -20.5 3.5 160.5 0.02 80.5 0.7 -10.5
            2.5 0.8 -40.5 3.1 140.5 0.04 70.5 0.6 -20.5
            1.5 0.75 0.45 60.5 0.25
            """,
            "a.ts", """
            [Version] 2.0
            # MHz Z RI
            [Number of Ports] 3
            [Number of Frequencies] 1
            [Reference] 50 75 25
            [Matrix Format] Upper
            [Network Data]
            100.5 11.5 1.5 12.5 2.5 13.5 3.5
            22.5 4.5 23.5 5.5
            33.5 6.5
            [End]
            """,
            "a.mdf", """
            VAR vgs(real) = -2.5
            BEGIN data
            % vds(real) id(real) x(complex)
            1.5 1.25e-02 0.5 0.25
            2.5 2.25e-02 0.75 0.5
            END
            """,
            "a.awr", """
            ! Total Sweep Points: 2
            BEGIN HEADER
            % index(0) NHARM(0) Z0(3) GammaS1(3) F1(1)
            1 1 50 0 0 0 2.5e+09
            END
            VAR<> iGammaL1(0)
            BEGIN<> ABWAVES
            % harm(1) a1(3) b1(3) a2(3) b2(3) V1(1) I1(1) V2(1) I2(1)
            V V V V V V V V V
            END<>
            1
            1 0.5 0 0 0 1 0 3 0 -2 0 20 0.45
            2
            1 0.5 0 0 0 0 1 0 2 -2 0 20 0.35
            """,
            "a.cti", """
            CITIFILE A.01.00
            NAME DATA
            VAR FREQ MAG 3
            DATA S[1,1] RI
            SEG_LIST_BEGIN
            SEG 1000000000 2000000000 3
            SEG_LIST_END
            BEGIN
            0.5, 0.25
            0.25, 0.5
            0.125, 0.75
            END
            """,
            "a.mdm", """
            BEGIN_HEADER
             ICCAP_INPUTS
              vd V D GROUND SMU1 0.1 LIN 1 0.5 1.5 2 1
              vg V G GROUND SMU2 0.1 CON 0.5
             ICCAP_OUTPUTS
              id I D GROUND SMU1 B
             ICCAP_VALUES
              TEMP "27"
            END_HEADER
            BEGIN_DB
             ICCAP_VAR vg 0.5
             #vd id
              0.5 1.25e-02
              1.5 2.25e-02
            END_DB
            """,
            "a.csv", """
            vgs,vds,id
            -2.5,1.5,1.25e-02
            -2.5,2.5,2.25e-02
            -1.5,2.5,3.25e-02
            """,
            "a.lpcwave", """
            ! Frequency = 2 GHz
            ! Source Impedance = 50 +j 0 Ohm
            Point Gamma Phase[deg] PoutWaves[dBm] A1reF0 A1imF0 B1reF0 B1imF0 A2reF0 A2imF0 B2reF0 B2imF0 V1[V] V2[V] I1[uA] I2[mA]
            # 001 0.5 0
            34.77 0.1 0 0 0 1 0 2 0 -2 20 1 300.5
            N/A 0.2 0 0 0 1 0 2.5 0 -2 20 1 400.5
            """,
            "a.cst", """
            #FUNDAMENTAL FREQUENCY: 2.0 GHz
            #HARMONICS: 1
            #GAMMASOURCE: 0.5 180
            #BEGIN
            2e9 -2 0 20 0.25 0.4 0 0.2 0 1 0 2 0
            4e9 -2 0 20 0.25 0 0 0 0 0 0 0 0.1
            #END
            """,
            "a.spl", """
            Number of Frequencies = 1
            VAR=<F0 Load Gamma>, Units=<>
            2.0 1 3
            Freq = 2 GHz
            valid gamma_src1 gamma_ld1 Pin_avail_dBm Pout_dBm
            1 0 0 0.1 0.2 10 25.5
            0 0 0 0.1 0.2 11 99.5
            1 0 0 0.1 0.2 12 26.5
            """));

    static {
        TEXTS.put("a.raw", """
            Title: low-pass
            Plotname: Transient Analysis
            Flags: real
            No. Variables: 2
            No. Points: 2
            Variables:
             0 time time
             1 v(out) voltage
            Values:
             0 0.0e+00
               1.5e-02
             1 1.5e-09
               2.5e-02
            """);
        TEXTS.put("a.plt", """
            DF-ISE text
            Info {
              version = 1.0
              type = xyplot
              datasets = [
                "time" "gate OuterVoltage"
                "drain TotalCurrent" ]
              functions = [ Time OuterVoltage TotalCurrent ]
            }
            Data {
              0.0e+00 1.5
              -1.5e-02 1.5e-09 2.5
              2.5e-02
            }
            """);
    }

    private Samples() {}

    static Set<String> names() {
        return TEXTS.keySet();
    }
}
