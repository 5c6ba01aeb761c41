package org.pinchoff.learn;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A genetic search for weights in [−1, 1]: tournaments, two-point crossover and mutation, with the worst tenth of each
 * generation replaced by the best parents.
 */
final class Genetic {
    private static final int WORKERS = 8;
    private static final double MUTATIONS_PER_CHILD = 2;

    private final List<Objective> judges;
    private final Random random;
    private final int genes;

    private static final class Individual {
        final double[] unknowns;
        double cost;

        Individual(double[] unknowns) {
            this.unknowns = unknowns;
        }
    }

    /** Only the first {@code genes} unknowns are searched. */
    Genetic(Supplier<Objective> judge, int genes, Random random) {
        judges = Stream.generate(judge).limit(WORKERS).toList();
        this.genes = genes;
        this.random = random;
    }

    double[] best(double[] template, Search search, Progress progress) {
        List<Individual> parents = ranked(search.population(), () -> {
            double[] unknowns = template.clone();
            IntStream.range(0, genes).forEach(gene -> unknowns[gene] = 2 * random.nextDouble() - 1);
            return unknowns;
        });
        int elite = Math.max(1, search.population() / 10);
        for (int generation = 1; generation < search.generations(); generation++) {
            progress.reached(generation / (double) search.generations());
            List<Individual> old = parents;
            List<Individual> children = ranked(old.size(), () -> child(winner(old), winner(old)));
            parents = sorted(
                    Stream.concat(old.stream().limit(elite), children.stream().limit(old.size() - elite)));
        }
        return parents.get(0).unknowns;
    }

    private double[] winner(List<Individual> ranked) {
        return ranked.get(Math.min(random.nextInt(ranked.size()), random.nextInt(ranked.size()))).unknowns;
    }

    private double[] child(double[] mother, double[] father) {
        int first = random.nextInt(genes + 1);
        int second = random.nextInt(genes + 1);
        double[] child = mother.clone();
        System.arraycopy(father, Math.min(first, second), child, Math.min(first, second), Math.abs(first - second));
        for (int gene = 0; gene < genes; gene++) {
            if (random.nextDouble() * genes < MUTATIONS_PER_CHILD) {
                child[gene] = 2 * random.nextDouble() - 1;
            }
        }
        return child;
    }

    private List<Individual> ranked(int count, Supplier<double[]> birth) {
        List<Individual> born = IntStream.range(0, count)
                .mapToObj(i -> new Individual(birth.get()))
                .toList();
        IntStream.range(0, WORKERS).parallel().forEach(worker -> {
            for (int i = worker; i < count; i += WORKERS) {
                born.get(i).cost = judges.get(worker).cost(born.get(i).unknowns);
            }
        });
        return sorted(born.stream());
    }

    private static List<Individual> sorted(Stream<Individual> all) {
        return all.sorted(Comparator.comparingDouble(each -> each.cost)).toList();
    }
}
