/** What was planned for closed periods, beside what happened in them. */
@NullMarked
package relot.live.review;

import org.jspecify.annotations.NullMarked;
