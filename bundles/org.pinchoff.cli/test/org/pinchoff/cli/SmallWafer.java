package org.pinchoff.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Dies whose I-V curves follow a closed form, with a device file in each die's folder and a map of them all. */
record SmallWafer(Path folder) {
    private static final String DEVICE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <documents:Device xmi:version="2.0" xmlns:xmi="http://www.omg.org/XMI" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:documents="urn:pinchoff:documents" formatVersion="1" name="fet">
              <measurements name="dc" path="dc.csv"/>
              <recipes xsi:type="documents:FitRecipe" name="iv" generator="curve" data="//@measurements[name='dc']">
                <settings name="learner" value="gpr"/>
                <settings name="inputs" value="vgs,vds"/>
                <settings name="outputs" value="id"/>
                <exports format="verilog-a"/>
              </recipes>
            </documents:Device>
            """;

    /** Die k carries 1 + k/500 times the current of die 0. */
    static SmallWafer of(Path folder, int dies) throws IOException {
        SmallWafer wafer = new SmallWafer(folder);
        StringBuilder map = new StringBuilder("die,x,y,folder\n");
        for (int k = 0; k < dies; k++) {
            Files.createDirectories(wafer.die(k));
            Files.writeString(wafer.device(k), DEVICE);
            wafer.measure(k, 1 + k / 500.0);
            map.append("d" + k + "," + k % 3 + "," + k / 3 + "," + wafer.die(k).getFileName() + "\n");
        }
        Files.writeString(wafer.map(), map);
        return wafer;
    }

    void measure(int die, double factor) throws IOException {
        StringBuilder rows = new StringBuilder("vgs,vds,id\n");
        for (int row = 0; row < 60; row++) {
            int gate = row / 10;
            double vgs = -2 + 0.4 * gate;
            double vds = row % 10;
            rows.append(vgs + "," + vds + "," + factor * 0.1 * (1 + Math.tanh(vgs + 1)) * Math.tanh(vds / 4) + "\n");
        }
        Files.writeString(die(die).resolve("dc.csv"), rows);
    }

    /** The name would break a script that did not quote it. */
    Path die(int k) {
        return folder.resolve("it's $die " + k);
    }

    Path device(int k) {
        return die(k).resolve("fet.device");
    }

    Path map() {
        return folder.resolve("map.csv");
    }

    /** The text of each file that a user sees in a folder, by its path in there. */
    static Map<String, String> contents(Path out) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> all = Files.walk(out)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                String name = out.relativize(file).toString();
                if (!name.matches("(.*/)?slurm/.*|.*\\.(raw|log|build-record)")) {
                    texts.put(name, Files.readString(file));
                }
            }
        }
        return texts;
    }
}
