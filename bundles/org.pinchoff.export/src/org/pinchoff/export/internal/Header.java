package org.pinchoff.export.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pinchoff.bench.spectral.Resampling;
import org.pinchoff.data.Quantities;
import org.pinchoff.data.Size;
import org.pinchoff.export.Exporter;

/** The comment at the top of an export. Its lines are plain ASCII that cannot end the comment, whatever was put in. */
final class Header {
    private static final int WIDTH = 110;
    private static final Map<String, String> SPELLINGS = Map.of(
            "Ω", "ohm", "°C", "degC", "°", " deg", "µ", "u", "Γ", "Gamma", "×", "x", "−", "-", "\\", "/", "`", "'");

    private final List<String> lines = new ArrayList<>();

    /** Starts with what the file is and where the model came from. */
    Header(String title, List<String> origin) {
        add(title);
        origin.forEach(this::add);
    }

    /** Starts with what the file is, where the model came from, and its size. */
    Header(String title, Exporter.Job job) {
        this(title, job.origin());
        Optional<Size> size = job.size().or(job.model()::size);
        add("Size: " + size.map(each -> each + " um").orElse("not stated")
                + job.model()
                        .size()
                        .filter(fitted -> !size.equals(Optional.of(fitted)))
                        .map(fitted -> ", scaled from " + fitted)
                        .orElse("")
                + ". Everything is at the outer plane of the shell.");
    }

    Header add(String text) {
        String rest = plain(text);
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 2) {
            int cut = rest.lastIndexOf(' ', WIDTH);
            lines.add(rest.substring(0, cut));
            rest = "  " + rest.substring(cut + 1);
        }
        lines.add(rest);
        return this;
    }

    Header addRange(Map<String, String> range) {
        add("Valid range:");
        range.forEach((label, value) -> add("  " + label + ": " + value));
        return this;
    }

    Header addResampling(Resampling resampling) {
        return resampling.worstErrorDb() == 0
                ? this
                : add("Resampled: output power is within " + Quantities.digits(resampling.worstErrorDb(), 2)
                        + " dB of the model.");
    }

    List<String> lines() {
        return List.copyOf(lines);
    }

    static String plain(String text) {
        String spelt = text.replace("°C", "degC");
        for (Map.Entry<String, String> spelling : SPELLINGS.entrySet()) {
            spelt = spelt.replace(spelling.getKey(), spelling.getValue());
        }
        return Normalizer.normalize(spelt, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[\\p{Cntrl}\\s]", " ")
                .replaceAll("[^ -~]|[\\\\`]", "?")
                .replace("/*", "/ *")
                .replace("*/", "* /")
                .stripTrailing();
    }
}
