package org.pinchoff.learn;

/**
 * The size of a genetic or particle-swarm search.
 *
 * @param population individuals or particles
 * @param generations generations or steps
 */
public record Search(int population, int generations) {
    public Search {
        if (population < 2 || generations < 1) {
            throw new IllegalArgumentException("A search needs a population of 2 or more, and a generation.");
        }
    }
}
