/** Numbers and tables as a planner reads them in a terminal. */
@NullMarked
package relot.app.text;

import org.jspecify.annotations.NullMarked;
