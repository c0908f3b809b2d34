/** The commands that plan one problem and show topics. */
@NullMarked
package relot.app.plan;

import org.jspecify.annotations.NullMarked;
