/** How to reach a Kafka cluster, and what its errors mean. */
@NullMarked
package relot.runtime.cluster;

import org.jspecify.annotations.NullMarked;
