/** The plant's past months beside their plans, and its coming ones. */
@NullMarked
package relot.desk.review;

import org.jspecify.annotations.NullMarked;
