/** The consumer loop for work that can take minutes, with its failure handling. */
@NullMarked
package relot.runtime.work;

import org.jspecify.annotations.NullMarked;
