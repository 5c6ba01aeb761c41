package org.pinchoff.data;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Where long work reports to, and how it learns that it should stop. It may be called from any thread. */
@FunctionalInterface
public interface Monitor {
    /** Ignores everything. For trial runs whose warnings the real run repeats. */
    Monitor SILENT = warning -> {};

    /** The work goes on, but the user should read this. Whole sentences. */
    void warn(String warning);

    /** Names the step that starts now. */
    default void step(String description) {}

    default boolean isCancelled() {
        return false;
    }

    /** Throws a {@link CancellationException} if the user has cancelled. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }

    /** The same steps and cancelling, with the warnings sent elsewhere. */
    default Monitor withWarningsTo(Consumer<String> warnings) {
        Monitor outer = this;
        return new Monitor() {
            @Override
            public void warn(String warning) {
                warnings.accept(warning);
            }

            @Override
            public void step(String description) {
                outer.step(description);
            }

            @Override
            public boolean isCancelled() {
                return outer.isCancelled();
            }
        };
    }
}
