package org.pinchoff.workflow;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.pinchoff.workflow.internal.cluster.Slurm;

/** How a build runs. None of this changes its results. */
public final class BuildOptions {
    /** On this machine, with no outside program, and skipping what is up to date. */
    public static final BuildOptions PLAIN = new BuildOptions(Set.of(), false, Optional.empty());

    private final Set<String> programs;
    private final boolean forced;
    private final Optional<List<String>> sbatchOptions;

    private BuildOptions(Set<String> programs, boolean forced, Optional<List<String>> sbatchOptions) {
        this.programs = Set.copyOf(programs);
        this.forced = forced;
        this.sbatchOptions = sbatchOptions;
    }

    /** With the outside programs that the user has agreed to. */
    public BuildOptions agreeingTo(Set<String> agreed) {
        return new BuildOptions(agreed, forced, sbatchOptions);
    }

    /** Whether models that are up to date are fitted again. A campaign's finished runs are kept either way. */
    public BuildOptions forced(boolean again) {
        return new BuildOptions(programs, again, sbatchOptions);
    }

    /** As Slurm job arrays. The text holds further options for sbatch, such as {@code --partition=long}. */
    public BuildOptions onSlurm(String options) {
        List<String> words = Pattern.compile("\\s+")
                .splitAsStream(options.strip())
                .filter(word -> !word.isEmpty())
                .toList();
        return new BuildOptions(programs, forced, Optional.of(words));
    }

    boolean allows(String program) {
        return programs.contains(program);
    }

    boolean isForced() {
        return forced;
    }

    Optional<Slurm> cluster() {
        return sbatchOptions.map(Slurm::new);
    }
}
