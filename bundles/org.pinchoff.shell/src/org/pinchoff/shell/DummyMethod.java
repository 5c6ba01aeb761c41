package org.pinchoff.shell;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pinchoff.data.InputException;

/** The ways to remove a fixture that was measured with an open, a short or a thru in place of the device. */
public enum DummyMethod {
    /** {@code Y = Ym − Yo}: the fixture is all in parallel. */
    OPEN("open"),
    /** {@code Z = Zm − Zs}: the fixture is all in series. */
    SHORT("short"),
    /** {@code Z = (Ym − Yo)⁻¹ − (Ys − Yo)⁻¹}: pads around leads. */
    OPEN_SHORT("open-short"),
    /** {@code Y = (Zm − Zs)⁻¹ − (Zo − Zs)⁻¹}: leads around pads. */
    SHORT_OPEN("short-open"),
    /** The thru is a symmetric Π, cut through its series arm. */
    SPLIT_PI("split-pi"),
    /** The thru is a symmetric T, cut through its shunt arm. */
    SPLIT_TEE("split-tee"),
    /** The Y of {@code Tm·Tthru⁻¹}, averaged with its mirror image. */
    ADMITTANCE_CANCEL("admittance-cancel"),
    /** The Z of {@code Tm·Tthru⁻¹}, averaged with its mirror image. */
    IMPEDANCE_CANCEL("impedance-cancel"),
    /** Open-short on the device and the thru, then split-Π with what is left of the thru. */
    OPEN_SHORT_THRU("open-short-thru");

    /** What stands in place of the device. */
    public enum Dummy {
        OPEN,
        SHORT,
        THRU;

        /** "open", "short" or "thru". */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final String word;

    DummyMethod(String word) {
        this.word = word;
    }

    public static DummyMethod parse(String text) {
        for (DummyMethod method : values()) {
            if (method.word.equalsIgnoreCase(text.strip())) {
                return method;
            }
        }
        throw new InputException(
                "There is no method \"" + text + "\". The methods are " + words(Arrays.stream(values())) + ".");
    }

    /** The chosen method, which must take exactly the given dummies, or else the usual one for them. */
    public static DummyMethod choose(Optional<DummyMethod> chosen, Set<Dummy> given) {
        if (chosen.isPresent() && !chosen.get().dummies().equals(given)) {
            throw new InputException("The method " + chosen.get().word + " takes "
                    + listed(chosen.get().dummies()) + ", but was given " + listed(given) + ".");
        }
        return chosen.or(() -> Arrays.stream(values())
                        .filter(method -> method.dummies().equals(given))
                        .findFirst())
                .orElseThrow(() -> new InputException("No method takes " + listed(given)
                        + ". Give an open, a short, both, a thru alone, or all three."));
    }

    /** As the user types it, such as {@code open-short}. */
    public String word() {
        return word;
    }

    /** The dummies that it takes. */
    public Set<Dummy> dummies() {
        return switch (this) {
            case OPEN -> EnumSet.of(Dummy.OPEN);
            case SHORT -> EnumSet.of(Dummy.SHORT);
            case OPEN_SHORT, SHORT_OPEN -> EnumSet.of(Dummy.OPEN, Dummy.SHORT);
            case SPLIT_PI, SPLIT_TEE, ADMITTANCE_CANCEL, IMPEDANCE_CANCEL -> EnumSet.of(Dummy.THRU);
            case OPEN_SHORT_THRU -> EnumSet.allOf(Dummy.class);
        };
    }

    /** Whether it finds the fixture itself, and so can embed, move waves and noise, and be kept as a shell. */
    public boolean findsFixture() {
        return this != ADMITTANCE_CANCEL && this != IMPEDANCE_CANCEL;
    }

    private static String words(Stream<DummyMethod> methods) {
        return methods.map(DummyMethod::word).collect(Collectors.joining(", "));
    }

    private static String listed(Set<Dummy> dummies) {
        return dummies.isEmpty()
                ? "no dummy"
                : dummies.stream().sorted().map(dummy -> "the " + dummy.word()).collect(Collectors.joining(" and "));
    }
}
