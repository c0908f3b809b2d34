/** What services share: settings, Kafka clients, health, metrics and the work loop. */
@NullMarked
package relot.runtime;

import org.jspecify.annotations.NullMarked;
