package org.pinchoff.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A genetic search for weights in [−1, 1]: tournaments, two-point crossover and mutation, with the worst tenth of each
 * generation replaced by the best parents.
 */
final class Genetic {
    private static final int MOST_WORKERS = 8;
    private static final int INDIVIDUALS_PER_WORKER = 16;
    private static final Comparator<Individual> BY_COST = Comparator.comparingDouble(each -> each.cost);
    private static final int MUTATIONS_PER_CHILD = 2;

    private final Supplier<Objective> judge;
    private final List<Objective> judges = new ArrayList<>();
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
        this.judge = judge;
        this.genes = genes;
        this.random = random;
    }

    double[] best(double[] template, Search search, Progress progress) {
        List<Individual> parents = new ArrayList<>();
        for (int i = 0; i < search.population(); i++) {
            double[] unknowns = template.clone();
            for (int gene = 0; gene < genes; gene++) {
                unknowns[gene] = 2 * random.nextDouble() - 1;
            }
            parents.add(new Individual(unknowns));
        }
        rank(parents);
        int elite = Math.max(1, search.population() / 10);
        for (int generation = 1; generation < search.generations(); generation++) {
            progress.reached(generation / (double) search.generations());
            List<Individual> children = new ArrayList<>();
            for (int i = 0; i < parents.size(); i++) {
                children.add(new Individual(child(winner(parents), winner(parents))));
            }
            rank(children);
            children.subList(children.size() - elite, children.size()).clear();
            children.addAll(0, parents.subList(0, elite));
            children.sort(BY_COST);
            parents = children;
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
        for (int mutation = 0; mutation < MUTATIONS_PER_CHILD; mutation++) {
            child[random.nextInt(genes)] = 2 * random.nextDouble() - 1;
        }
        return child;
    }

    private void rank(List<Individual> born) {
        int workers = Math.max(1, Math.min(MOST_WORKERS, born.size() / INDIVIDUALS_PER_WORKER));
        while (judges.size() < workers) {
            judges.add(judge.get());
        }
        if (workers == 1) {
            judge(born, 0, 1);
        } else {
            IntStream.range(0, workers).parallel().forEach(worker -> judge(born, worker, workers));
        }
        born.sort(BY_COST);
    }

    private void judge(List<Individual> born, int worker, int workers) {
        for (int i = worker; i < born.size(); i += workers) {
            born.get(i).cost = judges.get(worker).cost(born.get(i).unknowns);
        }
    }
}
