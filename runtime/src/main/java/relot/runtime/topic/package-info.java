/** Reading and writing the catalogue's topics, outside any consumer group. */
@NullMarked
package relot.runtime.topic;

import org.jspecify.annotations.NullMarked;
