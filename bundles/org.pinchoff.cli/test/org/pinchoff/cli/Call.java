package org.pinchoff.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of the command line, inside this process. */
record Call(int status, String out, String err) {
    /** Takes texts, paths and numbers. */
    static Call of(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Call(status, out.toString(), err.toString());
    }

    /** Runs a command that must succeed. */
    static Call ok(Object... args) {
        Call call = of(args);
        assertEquals(0, call.status(), call.err());
        return call;
    }

    /** Requires the status, and an error message that has each part and no stack trace. */
    void assertRefused(int expected, String... parts) {
        assertEquals(expected, status, err);
        for (String part : parts) {
            assertTrue(err.contains(part), () -> "\"" + part + "\" is not in: " + err);
        }
        assertFalse(err.contains("Exception") || err.contains("\tat "), err);
    }

    /** The first number with this key in the JSON that was printed. */
    double figure(String key) {
        Matcher matcher = Pattern.compile("\"" + key + "\" : ([-+.\\dE]+)").matcher(out);
        assertTrue(matcher.find(), () -> key + " is not in: " + out);
        return Double.parseDouble(matcher.group(1));
    }
}
