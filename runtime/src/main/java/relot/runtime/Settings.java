package relot.runtime;

import java.nio.file.Path;
import relot.runtime.cluster.Cluster;

/**
 * What an operator chooses for the services of one process.
 *
 * @param threads how many threads each service may work on
 * @param data the data directory, which several processes may share
 */
public record Settings(Cluster cluster, int threads, Path data, HttpSettings http) {}
