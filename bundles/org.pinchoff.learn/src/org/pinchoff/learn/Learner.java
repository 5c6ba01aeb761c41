package org.pinchoff.learn;

/** A way to learn a real function from samples. The same samples and seed give the same bits on any number of cores. */
public interface Learner {
    Learned learn(Samples samples, long seed, Progress progress);
}
