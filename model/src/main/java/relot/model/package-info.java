/** The planning problem and its one cost function. Periods are indexed from 0 and shown from 1. */
@NullMarked
package relot.model;

import org.jspecify.annotations.NullMarked;
